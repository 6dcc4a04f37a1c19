import { isDeepStrictEqual } from 'node:util';
import type { LoadedScenario, Scenario, SweepPoint } from '@slotwave/simulator';
import { hashValue, withFileTags, type InputFiles } from './fingerprints.js';

/** One allocator at one sweep point. */
export interface Group {
  /** A hash of all in the scenario that its drops depend on. */
  readonly key: string;
  readonly point: SweepPoint['values'];
  readonly allocator: string;
}

export interface RunnableGroup extends Group {
  readonly scenario: Scenario;
}

/** The keys that say which drops a campaign has, and not what any of them gives. */
const EXTENT_KEYS = ['drops', 'dropTimeout', 'allocators', 'sweep', 'plugins'];

export const settingsOf = (scenario: Scenario): Record<string, unknown> =>
  Object.fromEntries(Object.entries(scenario).filter(([key]) => !EXTENT_KEYS.includes(key)));

/** In the order of the result files. */
export const groupsOf = (
  { points, allocators }: LoadedScenario,
  inputs: InputFiles,
): RunnableGroup[] =>
  points.flatMap(({ values, scenario }) =>
    allocators.map((allocator, index) => {
      const identity = [values, settingsOf(scenario), scenario.allocators[index]];
      const key = hashValue(withFileTags(identity, inputs));
      return { key, point: values, allocator, scenario };
    }),
  );

/** A swept value as one piece of text. */
export const sweptText = (value: unknown): string =>
  typeof value === 'string' ? value : JSON.stringify(value);

/** Such as `sca at baseStation.maxPower = 30 dBm`. */
export function describeGroup({ allocator, point }: Pick<Group, 'allocator' | 'point'>): string {
  const values = Object.entries(point).map(([key, value]) => `${key} = ${sweptText(value)}`);
  return values.length === 0 ? allocator : `${allocator} at ${values.join(', ')}`;
}

/** The groups of each sweep point, which stand next to each other. */
export function groupsByPoint<Kind extends Group>(groups: readonly Kind[]): Kind[][] {
  const points: Kind[][] = [];
  groups.forEach((group, index) => {
    if (!isDeepStrictEqual(group.point, groups[index - 1]?.point)) points.push([]);
    points[points.length - 1].push(group);
  });
  return points;
}
