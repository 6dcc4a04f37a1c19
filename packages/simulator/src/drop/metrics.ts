import { TOLERANCES, type Audit } from '@slotwave/radio';
import type { SlotMetrics, SlotProblem, UserReport } from '@slotwave/sdk';
import type { ReceivedStream } from './reception.js';

/** In the order of the result files. `upperBound` is there only where an allocator gives one. */
export const METRIC_NAMES = [
  'weightedThroughput',
  'throughput',
  'secrecyGuaranteed',
  'secrecyRealised',
  'secrecyOutage',
  'rateOutage',
  'leakage',
  'queuedBits',
  'shortfall',
  'feasible',
  'powerW',
  'noisePowerW',
  'upperBound',
] as const satisfies readonly (keyof SlotMetrics)[];

export const sumOf = <Item>(items: readonly Item[], value: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + value(item), 0);

export function slotMetrics(
  problem: SlotProblem,
  audit: Audit,
  streams: readonly ReceivedStream[],
  users: readonly UserReport[],
): SlotMetrics {
  const shareOfStreams = (test: (stream: ReceivedStream) => boolean) =>
    streams.filter(test).length / Math.max(1, streams.length);
  return {
    weightedThroughput: sumOf(users, ({ weight, rate }) => weight * rate),
    throughput: sumOf(users, ({ rate }) => rate),
    secrecyGuaranteed: sumOf(users, (user) => user.secrecyGuaranteed),
    secrecyRealised: sumOf(users, (user) => user.secrecyRealised),
    secrecyOutage: shareOfStreams(
      ({ direction, user, leakage }) =>
        !(leakage <= problem[direction][user].maxLeakage * (1 + TOLERANCES.leakage)),
    ),
    rateOutage: shareOfStreams(({ decoded }) => !decoded),
    leakage: sumOf(streams, ({ leakage }) => leakage),
    queuedBits: sumOf(users, ({ backlogBits }) => (backlogBits < Infinity ? backlogBits : 0)),
    shortfall: audit.shortfall,
    feasible: audit.status === 'feasible' ? 1 : 0,
    powerW: audit.powerW,
    noisePowerW: audit.noisePowerW,
  };
}
