import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { LoadedScenario } from '@slotwave/simulator';
import {
  printPlugins,
  withFileTags,
  type Build,
  type InputFiles,
  type PluginPrints,
} from '../fingerprints.js';
import { settingsOf } from '../groups.js';
import type { Plan } from '../plan.js';
import { FILES } from './files.js';

export const RESULTS_FORMAT = 'results/1';

/** All that a folder's stored drops depend on, and all that it takes to read them. */
export interface Manifest {
  readonly format: string;
  readonly slotwave: Build;
  readonly settings: Record<string, unknown>;
  readonly sweptKeys: readonly string[];
  /** By label. This and the two below grow when a run adds to the folder. */
  readonly allocators: Record<string, unknown>;
  readonly plugins: PluginPrints;
  readonly inputs: InputFiles;
  /** The latest run's. */
  readonly plan: Plan;
}

export async function createManifest(
  { scenario, allocators, registry, usedPlugins }: LoadedScenario,
  build: Build,
  inputs: InputFiles,
  plan: Plan,
): Promise<Manifest> {
  const sections = allocators.map((label, i) => [label, scenario.allocators[i]] as const);
  const groups = plan.groups.map(({ key, point, allocator }) => ({ key, point, allocator }));
  const manifest: Manifest = {
    format: RESULTS_FORMAT,
    slotwave: build,
    settings: withFileTags(settingsOf(scenario), inputs),
    sweptKeys: Object.keys(scenario.sweep).sort(),
    allocators: withFileTags(Object.fromEntries(sections), inputs),
    plugins: await printPlugins(usedPlugins, registry, build),
    inputs,
    plan: { ...plan, groups },
  };
  // As it will be read back, so that the two compare equal.
  return JSON.parse(JSON.stringify(manifest)) as Manifest;
}

/** Undefined if the folder has none of ours, in any format. */
export function readManifest(folder: string): Manifest | undefined {
  try {
    const text = readFileSync(join(folder, FILES.manifest), 'utf8');
    const manifest = JSON.parse(text.trimStart()) as Manifest;
    return manifest.format.startsWith('results/') && manifest.slotwave.sha256
      ? manifest
      : undefined;
  } catch {
    return undefined;
  }
}

export const joinManifests = (stored: Manifest, current: Manifest): Manifest => ({
  ...current,
  allocators: { ...stored.allocators, ...current.allocators },
  plugins: { ...stored.plugins, ...current.plugins },
  inputs: { ...stored.inputs, ...current.inputs },
});
