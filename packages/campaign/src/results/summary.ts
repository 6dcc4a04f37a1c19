import { groupsByPoint, type Group } from '../groups.js';
import type { CampaignState } from './campaign-state.js';
import { GroupTally, PairTally, type Comparison, type GroupSummary } from './tallies.js';

export interface Summary {
  readonly format: 'summary/1';
  readonly groups: readonly GroupSummary[];
  /** At each point, every allocator against every other, both ways round. */
  readonly comparisons: readonly Comparison[];
}

export interface Outcome {
  readonly summary: Summary;
  /** For each group, the allocator's mean time a slot. It varies, so it is not in the summary. */
  readonly allocateMs: readonly number[];
}

function tallyPoint({ store, metricNames }: CampaignState, groups: readonly Group[]) {
  const singles = groups.map((group) => new GroupTally(group, metricNames));
  const pairs = groups.flatMap((group) =>
    groups.flatMap((other) => (other === group ? [] : new PairTally(group, other, metricNames))),
  );
  for (let drop = 0; drop < groups[0].scenario.drops; drop++) {
    const finished = groups.filter(({ key }) => store.has({ group: key, drop }));
    const totals = new Map(finished.map((each) => [each, store.totals({ group: each.key, drop })]));
    for (const single of singles) {
      const own = totals.get(single.group);
      if (own) single.add(own);
    }
    for (const pair of pairs) {
      const [own, base] = [totals.get(pair.group), totals.get(pair.baseline)];
      if (own && base) pair.add(own, base);
    }
  }
  return { singles, comparisons: pairs.map((pair) => pair.read()) };
}

export function summarise(state: CampaignState): Outcome {
  const failed = new Map<Group, number>();
  for (const { group } of state.failures) failed.set(group, (failed.get(group) ?? 0) + 1);
  const points = groupsByPoint(state.groups).map((groups) => tallyPoint(state, groups));
  const singles = points.flatMap((point) => point.singles);
  return {
    summary: {
      format: 'summary/1',
      groups: singles.map((single) => single.read(failed.get(single.group) ?? 0)),
      comparisons: points.flatMap((point) => point.comparisons),
    },
    allocateMs: singles.map(({ allocateMs }) => allocateMs.mean),
  };
}
