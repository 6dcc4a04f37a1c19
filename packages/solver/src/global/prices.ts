import type { Direction, SlotProblem } from '@slotwave/radio';
import { POWER_ALLOWANCE, requiredRate } from './relaxation/limits.js';
import type { SicUse } from './relaxation/tuples.js';

/** Multipliers on the limits that subcarriers share; all at least 0, in weighted bit/s/Hz. */
export interface SharedPrices {
  /** For the whole of the base station's power. */
  readonly stationPower: number;
  /** For the whole of each uplink user's power. */
  readonly uplinkPower: readonly number[];
  /** For each bit/s/Hz of each user, on top of its weight. */
  readonly rate: Readonly<Record<Direction, readonly number[]>>;
}

export const noPrices = ({ downlink, uplink }: SlotProblem): SharedPrices => ({
  stationPower: 0,
  uplinkPower: uplink.map(() => 0),
  rate: { downlink: downlink.map(() => 0), uplink: uplink.map(() => 0) },
});

export const pricedWeight = (
  problem: SlotProblem,
  prices: SharedPrices,
  direction: Direction,
  user: number,
): number => problem[direction][user].weight + prices.rate[direction][user];

export const priceVector = ({ stationPower, uplinkPower, rate }: SharedPrices): number[] => [
  stationPower,
  ...uplinkPower,
  ...rate.downlink,
  ...rate.uplink,
];

export function pricesFromVector(problem: SlotProblem, vector: readonly number[]): SharedPrices {
  const [stationPower, ...rest] = vector;
  const take = (users: readonly unknown[]) => rest.splice(0, users.length);
  const uplinkPower = take(problem.uplink);
  const downlink = take(problem.downlink);
  return { stationPower, uplinkPower, rate: { downlink, uplink: take(problem.uplink) } };
}

/** The limit that each price is paid on; minimum rates count as negative. */
export const limitVector = ({ downlink, uplink }: SlotProblem): number[] =>
  priceVector({
    stationPower: POWER_ALLOWANCE,
    uplinkPower: uplink.map(() => POWER_ALLOWANCE),
    rate: {
      downlink: downlink.map((user) => -requiredRate(user)),
      uplink: uplink.map((user) => -requiredRate(user)),
    },
  });

/** With the subcarriers' best priced values, this adds up to a bound on the optimum. */
export function worthOfLimits(problem: SlotProblem, prices: SharedPrices): number {
  const limits = limitVector(problem);
  return priceVector(prices).reduce((sum, price, k) => sum + price * limits[k], 0);
}

/** One subcarrier, freed from the others by prices. */
export interface PricedSubcarrier {
  readonly problem: SlotProblem;
  readonly subcarrier: number;
  readonly sic: SicUse;
  readonly prices: SharedPrices;
}
