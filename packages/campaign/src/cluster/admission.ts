import { isDeepStrictEqual } from 'node:util';
import { scenarioNeeds, type PluginRegistry } from '@slotwave/simulator';
import { describeBuild, withSwappedTexts, type Code } from '../fingerprints.js';
import { RunError } from '../run-error.js';
import { PROTOCOL, type GroupOffer, type RunOffer } from './protocol.js';

/** The code that a worker was started with, which is all that it will run. */
export interface Equipment extends Code {
  readonly registry: PluginRegistry;
  readonly pluginFiles: readonly string[];
}

/** Why this worker's numbers might differ from the coordinator's own; undefined if they cannot. */
export function refusalOf(offer: RunOffer, { build, plugins }: Equipment): string | undefined {
  if (offer.protocol !== PROTOCOL || !isDeepStrictEqual(offer.build, build))
    return (
      `the run is from slotwave ${describeBuild(offer.build)}, and the worker has ` +
      `${describeBuild(build)}. Install the same version on both.`
    );
  for (const [name, print] of Object.entries(offer.plugins)) {
    if (!Object.hasOwn(plugins, name))
      return `the worker lacks the plugin ${name}. Start it with --plugin FILE.`;
    if (!isDeepStrictEqual(plugins[name], print))
      return `the worker's code for the plugin ${name} differs. Give it the same files.`;
  }
  return undefined;
}

/**
 * Turns a group from the queue into one that uses this worker's plugins and fetched files alone.
 * @param files The path of each fetched file, by its tag.
 */
export function admitGroup(
  offered: GroupOffer,
  files: ReadonlyMap<string, string>,
  { registry, pluginFiles }: Equipment,
): GroupOffer {
  const { allocator, scenario: sent } = withSwappedTexts(offered, files);
  const scenario = { ...sent, plugins: [...pluginFiles] };
  const fetched = new Set(files.values());
  const foreign = scenarioNeeds(scenario, registry).files.find((file) => !fetched.has(file));
  if (foreign === undefined) return { scenario, allocator };
  throw new RunError(`The job names the path ${foreign}; a worker reads only files sent by hash.`);
}
