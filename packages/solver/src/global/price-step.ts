import { affine, ProgramBuilder, solveConic, type Affine } from '@slotwave/numerics';
import type { Allocation, SlotProblem } from '@slotwave/radio';
import type { ColumnPool } from './column-pool.js';
import { limitVector, pricesFromVector, priceVector, type SharedPrices } from './prices.js';
import { DIRECTIONS } from './relaxation/tuples.js';

export interface PriceStep {
  readonly prices: SharedPrices;
  /** The bound that these prices would give if the known plans were the best. */
  readonly promise: number;
  /** For each subcarrier, the plan that has most of its time when plans may share it. */
  readonly favoured: Allocation;
}

/**
 * Kelley's cutting-plane step: the prices that minimise the bound over the known plans. Each may
 * move by `reach` times itself, and a price of 0 by `reach` times a small share of its usual size.
 */
export function stepPrices(
  problem: SlotProblem,
  pool: ColumnPool,
  centre: SharedPrices,
  reach: number,
): PriceStep {
  const weights = DIRECTIONS.flatMap((direction) => problem[direction].map((user) => user.weight));
  const weight = Math.max(...weights) || 1;
  const powerNudge = 0.1 * weight * problem.subcarriers.length;
  const nudges = priceVector({
    stationPower: powerNudge,
    uplinkPower: problem.uplink.map(() => powerNudge / problem.uplink.length),
    rate: {
      downlink: problem.downlink.map(({ minRate }) => (minRate > 0 ? weight / 4 : 0)),
      uplink: problem.uplink.map(({ minRate }) => (minRate > 0 ? weight / 4 : 0)),
    },
  });

  const builder = new ProgramBuilder();
  const values = pool.columns.map(() => builder.scalar(-Infinity, Infinity).index);
  const prices = nudges.map(() => builder.scalar(-Infinity, Infinity).index);
  const terms = (coefficients: readonly number[]) =>
    coefficients.map((coefficient, k) => [prices[k], -coefficient] as const);
  pool.columns.forEach((columns, subcarrier) => {
    for (const { value, effects } of columns) {
      builder.requireNonNegative(affine([[values[subcarrier], 1], ...terms(effects)], -value));
    }
  });
  priceVector(centre).forEach((price, k) => {
    const move = reach * (price + nudges[k]) + 1e-6 * weight;
    builder.requireNonNegative(affine([[prices[k], 1]], -Math.max(0, price - move / (1 + reach))));
    builder.requireNonNegative(affine([[prices[k], -1]], price + move));
  });
  const negatedBound: Affine = affine([
    ...values.map((value) => [value, -1] as const),
    ...terms(limitVector(problem)),
  ]);
  const { y, value, dual } = solveConic(builder.maximise(negatedBound), { tolerance: 1e-7 });

  let row = 0;
  const favoured = pool.columns.map((columns) => {
    const shares = dual.linear.subarray(row, (row += columns.length));
    return columns[Math.max(0, shares.indexOf(Math.max(...shares)))].plan;
  });
  return {
    prices: pricesFromVector(
      problem,
      prices.map((index) => Math.max(0, y[index]) || 0),
    ),
    promise: -value,
    favoured: { subcarriers: favoured },
  };
}
