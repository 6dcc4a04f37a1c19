import { inspect } from 'node:util';
import type { CampaignLog } from './campaign-log.js';
import type { DropMessage, DropRunner } from './drop-runner.js';
import type { Group } from './groups.js';
import type { Failure } from './results/campaign-state.js';
import type { DropStore } from './store/drop-store.js';

/** Of the drops that this run has to do. A failed drop counts as done. */
export interface Progress {
  readonly drops: number;
  readonly dropsDone: number;
  readonly slots: number;
  readonly slotsDone: number;
}

interface Work {
  readonly groups: readonly Group[];
  readonly store: DropStore;
  readonly log: CampaignLog;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** Drop by drop across the groups, so that a stopped run still compares them on the same draws. */
function* missingDrops({
  groups,
  store,
}: Pick<Work, 'groups' | 'store'>): Generator<[Group, number]> {
  for (let drop = 0; drop < groups[0].scenario.drops; drop++)
    for (const group of groups) if (!store.has({ group: group.key, drop })) yield [group, drop];
}

export function countMissing(
  work: Pick<Work, 'groups' | 'store'>,
): Pick<Progress, 'drops' | 'slots'> {
  const count = { drops: 0, slots: 0 };
  for (const [group] of missingDrops(work)) {
    count.drops++;
    count.slots += group.scenario.slots;
  }
  return count;
}

/** Runs and stores the drops that the store lacks, closes the runner, and returns the failures. */
export async function runMissingDrops(work: Work, runner: DropRunner): Promise<Failure[]> {
  const { store, log, onProgress } = work;
  const progress = { ...countMissing(work), dropsDone: 0, slotsDone: 0 };
  const failures: Failure[] = [];
  // Unlike a failed drop, a store that cannot be written ends the run.
  const storeBroke = new AbortController();
  const stop = AbortSignal.any([storeBroke.signal, ...(work.signal ? [work.signal] : [])]);

  async function runOne(group: Group, drop: number): Promise<void> {
    const { scenario, allocator } = group;
    let slotsLeft = scenario.slots;
    const advance = (slots: number) => {
      slotsLeft -= slots;
      progress.slotsDone += slots;
      onProgress?.({ ...progress });
    };
    const receive = (message: DropMessage) => {
      if (message.kind === 'log') return log.note(message.content);
      try {
        store.add({ group: group.key, drop }, message);
      } catch (error) {
        storeBroke.abort(error);
      }
      if (message.kind === 'slots') advance(message.content.length);
    };
    try {
      await runner.run({ scenario, allocator, drop }, receive);
    } catch (error) {
      if (stop.aborted) return;
      const failure = { group, drop, error: inspect(error) };
      failures.push(failure);
      log.failure(failure);
    }
    progress.dropsDone++;
    advance(slotsLeft);
  }

  const queue = missingDrops(work);
  async function lane(): Promise<void> {
    for (let next; !stop.aborted && !(next = queue.next()).done;) await runOne(...next.value);
  }

  onProgress?.({ ...progress });
  const stopped = new Promise((resolve) => stop.addEventListener('abort', resolve));
  const lanes = Promise.all(Array.from({ length: runner.capacity }, lane));
  try {
    await Promise.race([lanes, stopped]);
  } finally {
    await runner.close();
  }
  await lanes;
  storeBroke.signal.throwIfAborted();
  return failures;
}
