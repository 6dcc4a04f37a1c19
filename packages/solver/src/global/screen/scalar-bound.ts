import type { Range } from '@slotwave/numerics';
import { CellBound, leastEcho, LEVEL, SPEND } from './cell-bound.js';
import type { ScalarModel } from './scalar-model.js';

/** An interference this far under the noise, or a cost this far under the weights, is negligible. */
const NEGLIGIBLE = 1e-3;
/** No floor has more terms than this, and neither has the cost. */
const TERMS = 4;
const MAX_DEPTH = 80;
/** After this many cells the tolerance has grown by a nat, so that a slow search ends. */
const PATIENCE_CELLS = 20_000;

/**
 * Logarithms cannot reach 0, so the level and the quantities stop where they are negligible.
 * Raising an allocation's to there lowers its value by at most 2 · TERMS · NEGLIGIBLE · weight.
 */
function wholeCell(
  { caps, streams, powerNeed, powerPrice, mostPower }: ScalarModel,
  weight: number,
) {
  const links = streams.flatMap((stream) => stream.links);
  // Power beyond the greatest need buys nothing.
  const mostSpend = Math.max(powerNeed, ...links.flatMap(({ echo }) => echo.map((e) => e.need)));
  const mostLevel = mostPower / powerNeed;
  const harmOfLevel = Math.max(
    powerNeed,
    (powerPrice * powerNeed) / weight,
    ...links.map(({ echo }) => leastEcho(echo, powerNeed)),
  );
  const ranges: Range[] = [
    [NEGLIGIBLE / harmOfLevel, mostLevel],
    [powerNeed, mostSpend],
  ];
  caps.forEach(({ perLevel, offset, backsOff, price }, k) => {
    if (!backsOff) return;
    const harm = Math.max(price / weight, ...links.map(({ interference }) => interference[k]));
    ranges.push([Math.min(1, NEGLIGIBLE / (harm * (perLevel * mostLevel + offset))), 1]);
  });
  return [
    ...ranges.map(([least, most]) => Math.log(least * most) / 2),
    ...ranges.map(([least, most]) => Math.log(most / least) / 2),
  ];
}

/** How far above the model's value a bound may stay. */
export interface Precision {
  /** At the streams' weights. */
  readonly toleranceNats: number;
  /** As a multiple of the value's height above the cutoff. */
  readonly looseness: number;
}

/** An upper bound on the model's value, refined no further than the cutoff; NaN if none is found. */
export function scalarBound(
  model: ScalarModel,
  cutoff: number,
  { toleranceNats, looseness }: Precision,
): number {
  const weight = model.streams.reduce((sum, stream) => sum + stream.weight, 0);
  if (weight === 0) return model.allowance;
  const allowance = model.allowance + 2 * TERMS * NEGLIGIBLE * weight;
  const bounds = new CellBound(model);
  const { axes, spread } = bounds;
  const cell = new Float64Array(wholeCell(model, weight));
  const mostLogPower = Math.log(model.mostPower);
  let enough = cutoff - allowance;
  let greatest = -Infinity;
  let cells = 0;

  // Depth first, in place: each call leaves `cell` as it found it.
  const refine = (depth: number): void => {
    const logPower = cell[LEVEL] + cell[SPEND];
    const powerReach = cell[axes + LEVEL] + cell[axes + SPEND];
    if (logPower - powerReach > mostLogPower) return;
    const bound = bounds.over(cell);
    if (logPower <= mostLogPower) {
      const { value } = bounds;
      const excess = Math.min(weight, looseness * (value + allowance - cutoff));
      enough = Math.max(enough, value + Math.max(toleranceNats * weight, excess));
    }
    if (depth === MAX_DEPTH || !(bound > enough + weight * (++cells / PATIENCE_CELLS) ** 2)) {
      greatest = Math.max(greatest, bound);
      return;
    }
    if (logPower + powerReach > mostLogPower) {
      // The bound knows nothing of the power limit, so a cell across it has to shrink.
      for (const k of [LEVEL, SPEND]) spread[k] += 0.1 * weight * cell[axes + k];
    }
    let axis = 0;
    for (let k = 1; k < axes; k++) if (spread[k] > spread[axis]) axis = k;
    const centre = cell[axis];
    const quarter = (cell[axes + axis] /= 2);
    cell[axis] = centre + quarter;
    refine(depth + 1);
    cell[axis] = centre - quarter;
    refine(depth + 1);
    cell[axis] = centre;
    cell[axes + axis] *= 2;
  };
  refine(0);
  return greatest + allowance;
}
