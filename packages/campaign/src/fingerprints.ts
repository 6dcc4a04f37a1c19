import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Plugin } from '@slotwave/sdk';
import { pluginSources, type PluginRegistry } from '@slotwave/simulator';

/** The running copy of slotwave. */
export interface Build {
  readonly version: string;
  /** Of the code that computes results, built-in plugins included. */
  readonly sha256: string;
}

/** By absolute path. */
export type InputFiles = Readonly<Record<string, { readonly sha256: string }>>;

/** By `kind/name`. An outside plugin has the hash of its file and of those that it imports. */
export type PluginPrints = Readonly<
  Record<string, { readonly version: string | null; readonly sha256?: string }>
>;

/** The code that a campaign's numbers come from. */
export interface Code {
  readonly build: Build;
  readonly plugins: PluginPrints;
}

export const describeBuild = ({ version, sha256 }: Build) => `${version}+${sha256.slice(0, 8)}`;

const withSortedKeys = (_: string, value: unknown) =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** Sixteen hex digits that stand for plain data, whatever the order of its keys. */
export const hashValue = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value, withSortedKeys)).digest('hex').slice(0, 16);

export async function hashFiles(paths: readonly string[]): Promise<string> {
  const hash = createHash('sha256');
  for (const path of paths) await pipeline(createReadStream(path), hash, { end: false });
  return hash.digest('hex');
}

export async function hashInputs(paths: readonly string[]): Promise<InputFiles> {
  const inputs: [string, InputFiles[string]][] = [];
  for (const path of paths) inputs.push([path, { sha256: await hashFiles([path]) }]);
  return Object.fromEntries(inputs);
}

export const pluginId = ({ kind, name }: Plugin) => `${kind}/${name}`;

export async function printPlugins(
  plugins: readonly Plugin[],
  registry: PluginRegistry,
  build: Build,
): Promise<PluginPrints> {
  const prints: Record<string, PluginPrints[string]> = {};
  const hashes = new Map<string, string>();
  for (const plugin of plugins) {
    const file = registry.fileOf(plugin);
    if (file && !hashes.has(file)) hashes.set(file, await hashFiles(await pluginSources(file)));
    prints[pluginId(plugin)] = file
      ? { version: plugin.version ?? null, sha256: hashes.get(file) }
      : { version: plugin.version ?? build.version };
  }
  return prints;
}

/** What stands for an input file in place of its path, which differs from machine to machine. */
export const fileTag = (path: string, sha256: string) => `${basename(path)}#${sha256.slice(0, 16)}`;

/** A copy of plain data in which each text that `swaps` has is replaced. */
export const withSwappedTexts = <Tree>(tree: Tree, swaps: ReadonlyMap<unknown, string>): Tree =>
  JSON.parse(JSON.stringify(tree, (_, value: unknown) => swaps.get(value) ?? value)) as Tree;

export const withFileTags = <Tree>(tree: Tree, inputs: InputFiles): Tree =>
  withSwappedTexts(
    tree,
    new Map(Object.entries(inputs).map(([path, { sha256 }]) => [path, fileTag(path, sha256)])),
  );
