import { isDeepStrictEqual } from 'node:util';
import { describeBuild } from '../fingerprints.js';
import type { Manifest } from './manifest.js';

const MOST_LISTED = 8;

type Entries = Record<string, unknown>;

const isMapping = (value: unknown): value is Entries =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function* differences(path: string, stored: unknown, current: unknown): Generator<string> {
  if (isMapping(stored) && isMapping(current)) {
    for (const key of Object.keys({ ...stored, ...current }))
      yield* differences(path ? `${path}.${key}` : key, stored[key], current[key]);
  } else if (!isDeepStrictEqual(stored, current)) {
    const [was, now] = [stored, current].map((value) => JSON.stringify(value) ?? 'not set');
    yield `${path} was ${was} and is now ${now}`;
  }
}

/** The keys that both have, with different values. */
const changedKeys = (stored: Entries = {}, current: Entries) =>
  Object.keys(current).filter(
    (key) => Object.hasOwn(stored, key) && !isDeepStrictEqual(stored[key], current[key]),
  );

/** Why stored drops cannot be mixed with the current run's; empty if they can. */
export function manifestConflicts(stored: Manifest, current: Manifest): string[] {
  if (stored.format !== current.format)
    return [...differences('the format', stored.format, current.format)];
  if (!isDeepStrictEqual(stored.slotwave, current.slotwave)) {
    const [was, now] = [stored.slotwave, current.slotwave].map(describeBuild);
    return [`the build of slotwave was ${was} and is now ${now}`];
  }
  return [
    ...differences('', stored.settings, current.settings),
    ...differences('the list of swept keys', stored.sweptKeys, current.sweptKeys),
    ...changedKeys(stored.allocators, current.allocators).flatMap((label) => [
      ...differences(`allocator ${label}`, stored.allocators[label], current.allocators[label]),
    ]),
    ...changedKeys(stored.inputs, current.inputs).map((file) => `the file ${file} has changed`),
    ...changedKeys(stored.plugins, current.plugins).map(
      (name) => `the plugin ${name} has changed, or a file that it imports`,
    ),
  ];
}

/** The first few of some problems, a line each. */
export function listed(problems: readonly string[]): string {
  const hidden = problems.length - MOST_LISTED;
  const lines = [...problems.slice(0, MOST_LISTED), ...(hidden > 0 ? [`and ${hidden} more`] : [])];
  return lines.map((line) => `  ${line}\n`).join('');
}
