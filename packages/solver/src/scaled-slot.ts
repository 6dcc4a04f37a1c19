import { sinrOfRate, type Direction, type SlotProblem, type UserDemand } from '@slotwave/radio';
import { StepTable } from './decoding.js';
import { reachableRates } from './reachable-rates.js';
import type { Objective, Scheme } from './scheme.js';
import { statisticalLimits, type StatisticalLimit } from './statistical-limit.js';
import { DIRECTIONS, MAX_USERS, type Tuple } from './tuple.js';

/** Above this, a leakage limit is no limit, and its SINR would only overflow. */
const LARGEST_LEAKAGE = 60;

/** ϑ: the SINR that a stream may reach at a wiretap. */
export const leakageSinr = ({ maxLeakage }: UserDemand): number =>
  sinrOfRate(Math.min(maxLeakage, LARGEST_LEAKAGE));

/** The index of the base station's power among the totals. */
export const BASE_POWER = 0;

/**
 * A problem under a scheme, in the solver's units. Subcarriers meet only in the *totals*: the base
 * station's power, each uplink user's power, and each user's rate. A power total is a share of its
 * limit, and weights are divided by the greatest, so that no result depends on the problem's scale.
 */
export class ScaledSlot {
  readonly subcarrierCount: number;
  /** An equal share of the base station's power: the unit of beams and noise. */
  readonly unitPowerW: number;
  /** The greatest weight, where a user who can reach under 1 bit counts in proportion. */
  readonly unitWeight: number;
  /** Totals below this index are powers, and the rest are rates. */
  readonly firstRate: number;
  readonly totalCount: number;
  /** The users who can be sent to or can send. */
  readonly servable: Readonly<Record<Direction, readonly number[]>>;
  /** With weights in the slot's unit. A user who cannot be served asks for nothing. */
  readonly demands: Readonly<Record<Direction, readonly UserDemand[]>>;
  readonly steps: StepTable;
  readonly #statisticalLimits: (readonly StatisticalLimit[] | undefined)[] = [];

  constructor(
    readonly problem: SlotProblem,
    readonly scheme: Scheme,
    readonly objective: Objective = 'throughput',
  ) {
    const { baseStation, downlink, uplink, subcarriers } = problem;
    if (Math.max(downlink.length, uplink.length) > MAX_USERS) {
      throw new RangeError(`The solver takes at most ${MAX_USERS} users in each direction.`);
    }
    this.steps = new StepTable(problem.sicResidual ?? 0);
    this.subcarrierCount = subcarriers.length;
    this.unitPowerW = baseStation.maxPowerW / subcarriers.length;
    this.firstRate = 1 + uplink.length;
    this.totalCount = this.firstRate + downlink.length + uplink.length;

    const reachable = reachableRates(problem);
    const worths = DIRECTIONS.flatMap((direction) =>
      problem[direction].map(({ weight, maxRate = Infinity }, user) =>
        maxRate > 0 ? weight * Math.min(1, reachable[direction][user]) : 0,
      ),
    );
    this.unitWeight = Math.max(0, ...worths) || 1;
    const servable = (direction: Direction) =>
      [...problem[direction].keys()].filter((user) => reachable[direction][user] > 0);
    // Rounded, so that the last bits of the weights' scale do not steer the search.
    const demands = (direction: Direction) =>
      problem[direction].map((demand, user) =>
        reachable[direction][user] > 0
          ? { ...demand, weight: Number((demand.weight / this.unitWeight).toPrecision(7)) }
          : { ...demand, weight: 0, minRate: 0 },
      );
    this.servable = { downlink: servable('downlink'), uplink: servable('uplink') };
    this.demands = { downlink: demands('downlink'), uplink: demands('uplink') };
  }

  /** For each statistical wiretap, under noise that is even over this many axes. */
  statisticalLimits(axes: number): readonly StatisticalLimit[] {
    return (this.#statisticalLimits[axes] ??= statisticalLimits(this.problem, axes));
  }

  uplinkPowerIndex(user: number): number {
    return 1 + user;
  }

  rateIndex(direction: Direction, user: number): number {
    return this.firstRate + user + (direction === 'uplink' ? this.problem.downlink.length : 0);
  }

  /** The user whose rate a total is. */
  userAt(rateIndex: number): { direction: Direction; user: number; demand: UserDemand } {
    const { downlink, uplink } = this.demands;
    const position = rateIndex - this.firstRate;
    const user = position - downlink.length;
    return user < 0
      ? { direction: 'downlink', user: position, demand: downlink[position] }
      : { direction: 'uplink', user, demand: uplink[user] };
  }

  /** Σ weight × rate, over the rates among these totals. */
  weightedRateOf(totals: Float64Array): number {
    let sum = 0;
    for (let index = this.firstRate; index < this.totalCount; index++)
      sum += this.userAt(index).demand.weight * totals[index];
    return sum;
  }

  /** The totals that a tuple adds to: base power, uplink powers, downlink rates, uplink rates. */
  indicesOf({ downlink, uplink }: Tuple): number[] {
    const [users, senders] = [downlink.length, uplink.length];
    const indices = new Array<number>(1 + users + 2 * senders);
    indices[0] = BASE_POWER;
    for (let k = 0; k < users; k++)
      indices[1 + senders + k] = this.rateIndex('downlink', downlink[k]);
    for (let u = 0; u < senders; u++) {
      indices[1 + u] = this.uplinkPowerIndex(uplink[u]);
      indices[1 + senders + users + u] = this.rateIndex('uplink', uplink[u]);
    }
    return indices;
  }
}
