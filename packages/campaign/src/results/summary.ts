import type { Group } from '../groups.js';
import { RunningMean, type Estimate } from '../running-mean.js';
import { finishedDrops, type CampaignState } from './campaign-state.js';

export interface GroupSummary extends Pick<Group, 'point' | 'allocator'> {
  /** Those that finished, and that the metrics cover. */
  readonly drops: number;
  readonly failedDrops: number;
  readonly invalidSlots: number;
  readonly firstFault?: string;
  readonly metrics: Readonly<Record<string, Estimate>>;
}

export interface Summary {
  readonly format: 'summary/1';
  readonly groups: readonly GroupSummary[];
}

export interface Outcome {
  readonly summary: Summary;
  /** For each group, the allocator's mean time a slot. It varies, so it is not in the summary. */
  readonly allocateMs: readonly number[];
}

function summariseGroup({ store, metricNames }: CampaignState, group: Group, failedDrops: number) {
  // A drop's slots share their users' places, so only whole drops are independent.
  const means = metricNames.map(() => new RunningMean());
  const allocateMs = new RunningMean();
  let invalidSlots = 0;
  let firstFault: string | undefined;
  for (const id of finishedDrops(store, group)) {
    const totals = store.totals(id);
    metricNames.forEach((name, i) => {
      if (Number.isFinite(totals.metrics[name])) means[i].add(totals.metrics[name]);
    });
    allocateMs.add(totals.allocateMs / totals.slots);
    invalidSlots += totals.invalidSlots;
    firstFault ??= totals.firstFault;
  }
  const estimates = metricNames.flatMap((name, i) =>
    means[i].count > 0 ? [[name, means[i].estimate()] as const] : [],
  );
  const summary: GroupSummary = {
    point: group.point,
    allocator: group.allocator,
    drops: allocateMs.count,
    failedDrops,
    invalidSlots,
    firstFault,
    metrics: Object.fromEntries(estimates),
  };
  return { summary, allocateMs: allocateMs.mean };
}

export function summarise(state: CampaignState): Outcome {
  const failed = new Map<Group, number>();
  for (const { group } of state.failures) failed.set(group, (failed.get(group) ?? 0) + 1);
  const groups = state.groups.map((group) => summariseGroup(state, group, failed.get(group) ?? 0));
  return {
    summary: { format: 'summary/1', groups: groups.map(({ summary }) => summary) },
    allocateMs: groups.map(({ allocateMs }) => allocateMs),
  };
}
