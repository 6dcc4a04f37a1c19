import { normSquared } from '@slotwave/numerics';
import type { Direction } from '@slotwave/radio';
import { pricedWeight, type PricedSubcarrier } from './prices.js';
import { combinerGain, downlinkChannel } from './relaxation/gains.js';
import { POWER_ALLOWANCE } from './relaxation/limits.js';
import { fullSelections, type Users } from './relaxation/tuples.js';

/** A tuple's place in the two sorted lists. */
export interface Listing {
  readonly downlink: number;
  readonly uplink: number;
}

interface Selection {
  readonly users: readonly number[];
  readonly ceiling: number;
}

/** The greatest weight · log2(1 + gain · share) − price · share, by water-filling. */
function loneStreamValue(weight: number, gain: number, price: number): number {
  if (weight === 0 || gain === 0) return 0;
  const share = Math.min(POWER_ALLOWANCE, Math.max(0, weight / Math.LN2 / price - 1 / gain));
  return (weight * Math.log1p(gain * share)) / Math.LN2 - price * share;
}

function sortedSelections(task: PricedSubcarrier, direction: Direction): Selection[] {
  const { problem, prices } = task;
  const channels = problem.subcarriers[task.subcarrier];
  const values = problem[direction].map((_, user) => {
    const weight = pricedWeight(problem, prices, direction, user);
    if (direction === 'uplink') {
      const gain = combinerGain(problem, channels, user, user);
      return loneStreamValue(weight, gain, prices.uplinkPower[user]);
    }
    const gain = normSquared(downlinkChannel(problem, channels, user));
    return loneStreamValue(weight, gain, prices.stationPower);
  });
  const needed = problem[direction].flatMap(({ minRate }, user) =>
    minRate > 0 && problem.subcarriers.length === 1 ? [user] : [],
  );
  return fullSelections(values.length, task.sic[direction])
    .filter((users) => needed.every((user) => users.includes(user)))
    .map((users) => ({ users, ceiling: users.reduce((sum, user) => sum + values[user], 0) }))
    .sort((a, b) => b.ceiling - a.ceiling);
}

/**
 * One subcarrier's tuples as a tree in which none has a higher ceiling than its parent, so that a
 * search need hold only its frontier. The ceiling ignores all interference and all wiretaps.
 */
export class TupleList {
  readonly #downlink: readonly Selection[];
  readonly #uplink: readonly Selection[];

  constructor(task: PricedSubcarrier) {
    this.#downlink = sortedSelections(task, 'downlink');
    this.#uplink = sortedSelections(task, 'uplink');
  }

  get size(): number {
    return this.#downlink.length * this.#uplink.length;
  }

  /** The root, or nothing where no tuple holds every user who must be served. */
  first(): Listing[] {
    return this.size > 0 ? [{ downlink: 0, uplink: 0 }] : [];
  }

  after({ downlink, uplink }: Listing): Listing[] {
    const next = [];
    if (uplink + 1 < this.#uplink.length) next.push({ downlink, uplink: uplink + 1 });
    if (uplink === 0 && downlink + 1 < this.#downlink.length) {
      next.push({ downlink: downlink + 1, uplink });
    }
    return next;
  }

  tuple({ downlink, uplink }: Listing): Users {
    return { downlink: this.#downlink[downlink].users, uplink: this.#uplink[uplink].users };
  }

  ceiling({ downlink, uplink }: Listing): number {
    return this.#downlink[downlink].ceiling + this.#uplink[uplink].ceiling;
  }
}
