import { maxStreamsOf } from './features.js';
import type { SlotProblem, Wiretap } from './problem.js';

export interface ProblemSize {
  /** The base station's. */
  readonly antennas: number;
  readonly subcarriers: number;
  readonly downlinkUsers: number;
  readonly uplinkUsers: number;
  /** Of each wiretap on a subcarrier. */
  readonly wiretapAntennas: readonly number[];
  /** As in the problem; by default 2 each way. */
  readonly maxStreams?: SlotProblem['maxStreams'];
  /** Of each statistical wiretap. These are not among `wiretapAntennas`. */
  readonly statisticalWiretapAntennas?: readonly number[];
}

/** What any slot may have, in a scenario or in a file. */
export const SIZE_LIMITS = {
  antennas: 256,
  subcarriers: 8192,
  /** In each direction. */
  users: 1000,
  /** On one subcarrier, in each direction. */
  streams: 64,
  /** Of one wiretap. */
  wiretapAntennas: 256,
  channelEntries: 20_000_000,
} as const;

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

const antennasOf = (wiretaps: readonly Wiretap[]) =>
  wiretaps.reduce((total, { L }) => total + L.length, 0);

function largestWiretapsOf(subcarriers: SlotProblem['subcarriers']): readonly Wiretap[] {
  let most: readonly Wiretap[] = [];
  for (const { wiretaps } of subcarriers)
    if (wiretaps.length > 0 && antennasOf(wiretaps) > antennasOf(most)) most = wiretaps;
  return most;
}

/** Where subcarriers differ in their wiretaps, it has those of the one with most antennas. */
export const sizeOf = ({
  antennas,
  downlink,
  uplink,
  subcarriers,
  maxStreams,
  statisticalWiretaps,
}: SlotProblem): ProblemSize => ({
  antennas,
  subcarriers: subcarriers.length,
  downlinkUsers: downlink.length,
  uplinkUsers: uplink.length,
  wiretapAntennas: largestWiretapsOf(subcarriers).map(({ L }) => L.length),
  ...(maxStreams && { maxStreams }),
  ...(statisticalWiretaps && {
    statisticalWiretapAntennas: statisticalWiretaps.map(({ meanGain }) => meanGain.length),
  }),
});

/** The first limit that a slot of this size passes, with the fix; undefined if it keeps them all. */
export function sizeFault(size: ProblemSize): string | undefined {
  const { antennas, subcarriers, downlinkUsers, uplinkUsers, wiretapAntennas } = size;
  const largestWiretap = [...wiretapAntennas, ...(size.statisticalWiretapAntennas ?? [])].reduce(
    (most, each) => Math.max(most, each),
    0,
  );
  const streams = maxStreamsOf(size);
  for (const [count, what, limit] of [
    [antennas, 'antennas', SIZE_LIMITS.antennas],
    [subcarriers, 'subcarriers', SIZE_LIMITS.subcarriers],
    [downlinkUsers, 'downlink users', SIZE_LIMITS.users],
    [uplinkUsers, 'uplink users', SIZE_LIMITS.users],
    [
      Math.min(streams.downlink, downlinkUsers),
      'downlink streams on a subcarrier (maxStreams)',
      SIZE_LIMITS.streams,
    ],
    [
      Math.min(streams.uplink, uplinkUsers),
      'uplink streams on a subcarrier (maxStreams)',
      SIZE_LIMITS.streams,
    ],
    [largestWiretap, 'antennas in one wiretap', SIZE_LIMITS.wiretapAntennas],
  ] as const)
    if (count > limit) return `a slot has ${count} ${what}, and the limit is ${limit}. Use fewer`;

  // The base station and each uplink user reach every receiving antenna.
  const receivers = antennas + downlinkUsers + sum(wiretapAntennas);
  const entries = subcarriers * (antennas + uplinkUsers) * receivers;
  return entries > SIZE_LIMITS.channelEntries
    ? `a slot has ${entries} channel entries, and the limit is ${SIZE_LIMITS.channelEntries}. ` +
        'Use fewer subcarriers, users, antennas or eavesdroppers'
    : undefined;
}
