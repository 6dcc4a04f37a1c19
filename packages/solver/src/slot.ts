import { sinrOfRate, type Direction, type SlotProblem, type UserDemand } from '@slotwave/radio';
import { MAX_USERS, type Scheme, type Tuple } from './scheme.js';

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
export class Slot {
  readonly subcarrierCount: number;
  /** An equal share of the base station's power: the unit of beams and noise. */
  readonly unitPowerW: number;
  readonly unitWeight: number;
  /** Totals below this index are powers, and the rest are rates. */
  readonly firstRate: number;
  readonly totalCount: number;
  /** The users who can be sent to or can send. */
  readonly servable: Readonly<Record<Direction, readonly number[]>>;

  constructor(
    readonly problem: SlotProblem,
    readonly scheme: Scheme,
  ) {
    const { baseStation, downlink, uplink, subcarriers } = problem;
    if (Math.max(downlink.length, uplink.length) > MAX_USERS) {
      throw new RangeError(`The solver takes at most ${MAX_USERS} users in each direction.`);
    }
    this.subcarrierCount = subcarriers.length;
    this.unitPowerW = baseStation.maxPowerW / subcarriers.length;
    this.unitWeight = Math.max(0, ...[...downlink, ...uplink].map(({ weight }) => weight)) || 1;
    this.firstRate = 1 + uplink.length;
    this.totalCount = this.firstRate + downlink.length + uplink.length;
    this.servable = {
      downlink: baseStation.maxPowerW > 0 ? [...downlink.keys()] : [],
      uplink: [...uplink.keys()].filter((user) => uplink[user].maxPowerW > 0),
    };
  }

  uplinkPowerIndex(user: number): number {
    return 1 + user;
  }

  rateIndex(direction: Direction, user: number): number {
    return this.firstRate + user + (direction === 'uplink' ? this.problem.downlink.length : 0);
  }

  /** The user whose rate a total is. */
  userAt(rateIndex: number): { direction: Direction; user: number; demand: UserDemand } {
    const { downlink, uplink } = this.problem;
    const position = rateIndex - this.firstRate;
    const user = position - downlink.length;
    return user < 0
      ? { direction: 'downlink', user: position, demand: downlink[position] }
      : { direction: 'uplink', user, demand: uplink[user] };
  }

  /** The totals that a tuple adds to: base power, uplink powers, downlink rates, uplink rates. */
  indicesOf({ downlink, uplink }: Tuple): number[] {
    const indices = [BASE_POWER];
    for (const user of uplink) indices.push(this.uplinkPowerIndex(user));
    for (const user of downlink) indices.push(this.rateIndex('downlink', user));
    for (const user of uplink) indices.push(this.rateIndex('uplink', user));
    return indices;
  }
}
