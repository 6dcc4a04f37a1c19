import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { LoadedScenario } from '@slotwave/simulator';
import { settingsOf } from '../groups.js';

export const RESULTS_FORMAT = 'results/1';

/** The running copy of slotwave. */
export interface Build {
  readonly version: string;
  /** Of the code that computes results, built-in plugins included. */
  readonly sha256: string;
}

/** All that a folder's stored drops depend on. */
export interface Manifest {
  readonly format: string;
  readonly slotwave: Build;
  readonly settings: Record<string, unknown>;
  readonly sweptKeys: readonly string[];
  /** By label. This and the two below grow when a run adds to the folder. */
  readonly allocators: Record<string, unknown>;
  /** By `kind/name`; an outside plugin has its file's hash. */
  readonly plugins: Record<string, { version: string | null; sha256?: string }>;
  /** By path. */
  readonly inputs: Record<string, { sha256: string }>;
}

async function hashFile(path: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(path), hash);
  return hash.digest('hex');
}

export async function createManifest(loaded: LoadedScenario, build: Build): Promise<Manifest> {
  const { scenario, registry } = loaded;
  const plugins: Manifest['plugins'] = {};
  for (const plugin of loaded.usedPlugins) {
    const file = registry.fileOf(plugin);
    plugins[`${plugin.kind}/${plugin.name}`] = file
      ? { version: plugin.version ?? null, sha256: await hashFile(file) }
      : { version: plugin.version ?? build.version };
  }
  const inputs: Manifest['inputs'] = {};
  for (const file of loaded.inputFiles) inputs[file] = { sha256: await hashFile(file) };
  const manifest: Manifest = {
    format: RESULTS_FORMAT,
    slotwave: build,
    settings: settingsOf(scenario),
    sweptKeys: Object.keys(scenario.sweep).sort(),
    allocators: Object.fromEntries(
      loaded.allocators.map((label, i) => [label, scenario.allocators[i]]),
    ),
    plugins,
    inputs,
  };
  // As it will be read back, so that the two compare equal.
  return JSON.parse(JSON.stringify(manifest)) as Manifest;
}

export const joinManifests = (stored: Manifest, current: Manifest): Manifest => ({
  ...current,
  allocators: { ...stored.allocators, ...current.allocators },
  plugins: { ...stored.plugins, ...current.plugins },
  inputs: { ...stored.inputs, ...current.inputs },
});
