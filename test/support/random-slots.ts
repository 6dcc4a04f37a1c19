import { scaled } from '@slotwave/numerics';
import type { Allocation, SlotProblem, Wiretap } from '@slotwave/radio';
import seedrandom from 'seedrandom';

export const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));

/** Seeded problems and allocations with no physics behind them, to stress the audit. */
export function randomSlots(seed: string | number) {
  const uniform = seedrandom(String(seed));
  const normal = () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  const whole = (least: number, most: number) => least + Math.floor(uniform() * (most - least + 1));
  const decades = (least: number, most: number) => 10 ** (least + uniform() * (most - least));
  const vector = (entries: number, size = 1) =>
    Float64Array.from(times(2 * entries, () => size * normal()));
  /** Zero one time in five; otherwise from a small error to one that swallows the channel. */
  const radius = () => (uniform() < 0.2 ? 0 : decades(-1.5, 0.5));

  const wiretap = (antennas: number, ownAntennas: number, uplinkUsers: number): Wiretap => ({
    L: times(ownAntennas, () => vector(antennas, uniform() < 0.1 ? 0 : 1)),
    radius: radius(),
    noiseW: times(ownAntennas, () => decades(-2, 1)),
    e: times(uplinkUsers, () => vector(ownAntennas, uniform() < 0.1 ? 0 : 1)),
    eRadius: times(uplinkUsers, radius),
  });

  function problem(N: number, K: number, J: number, subcarriers: number): SlotProblem {
    const demand = () => ({ weight: uniform(), minRate: 3 * uniform(), maxLeakage: 100 });
    return {
      antennas: N,
      baseStation: { maxPowerW: 1e9, noiseW: decades(-1, 0), cancellation: decades(-3, -1) },
      downlink: times(K, () => ({ ...demand(), noiseW: decades(-1, 0) })),
      uplink: times(J, () => ({ ...demand(), maxPowerW: 100 })),
      subcarriers: times(subcarriers, () => ({
        h: times(K, () => vector(N)),
        g: times(J, () => vector(N, uniform() < 0.1 ? 0 : 1)),
        f: times(J, () => vector(K)),
        selfInterference: times(N, () => vector(N)),
        wiretaps: times(whole(0, 2), () => wiretap(N, whole(1, 4), J)),
      })),
    };
  }

  function allocation({ antennas, downlink, uplink, subcarriers }: SlotProblem): Allocation {
    const someUsers = (count: number) => {
      const first = whole(0, count);
      return times(Math.min(count, whole(0, 3), 2), (i) => (first + i) % count);
    };
    return {
      subcarriers: subcarriers.map(() => ({
        downlink: someUsers(downlink.length).map((user) => ({ user, beam: vector(antennas) })),
        downlinkSic: uniform() < 0.5,
        uplink: someUsers(uplink.length).map((user) => ({ user, powerW: uniform() })),
        uplinkSic: uniform() < 0.5,
        noise: times(whole(0, antennas + 1), () => scaled(vector(antennas), decades(-4, 2))),
      })),
    };
  }

  return { uniform, whole, decades, vector, wiretap, problem, allocation };
}
