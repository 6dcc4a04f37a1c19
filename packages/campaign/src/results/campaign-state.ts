import type { DropId } from '../drop-record.js';
import type { Group } from '../groups.js';
import type { DropStore } from '../store/drop-store.js';

export interface Failure {
  readonly group: Group;
  readonly drop: number;
  readonly error: string;
}

/** All that the result files are made from. */
export interface CampaignState {
  readonly groups: readonly Group[];
  readonly store: DropStore;
  readonly failures: readonly Failure[];
  /** In the order of the files. */
  readonly metricNames: readonly string[];
}

/** A group's finished drops in rising order, whatever the order in which they were stored. */
export function* finishedDrops(store: DropStore, group: Group): Generator<DropId> {
  for (let drop = 0; drop < group.scenario.drops; drop++) {
    const id = { group: group.key, drop };
    if (store.has(id)) yield id;
  }
}
