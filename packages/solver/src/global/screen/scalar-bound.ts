import type { Range } from '@slotwave/numerics';
import { BoxBound, LEVEL, SPEND } from './box-bound.js';
import { leastSelfInterference } from './box-inequalities.js';
import type { ScalarModel } from './scalar-model.js';

/** An interference this far under the noise, or a cost this far under the weights, is negligible. */
const NEGLIGIBLE = 1e-3;
/** No receiver hears more interfering terms than this, and the cost has no more. */
const TERMS = 4;
const MAX_DEPTH = 80;
/** A box that is trimmed to this share of its volume is bounded again before it is split. */
const WELL_TRIMMED = 0.5;
/** Keeps what is trimmed off under the cutoff, whatever the rounding. */
const TRIM_MARGIN_NATS = 1e-9;
/** After this many boxes the tolerance has grown by a nat, so that a slow search ends. */
const PATIENCE_BOXES = 20_000;

/**
 * Logarithms cannot reach 0, so the level and the quantities stop where they are negligible.
 * Raising an allocation's to there lowers its value by at most 2 · TERMS · NEGLIGIBLE · weight.
 */
function wholeBox(
  { caps, streams, powerNeed, powerPrice, mostPower }: ScalarModel,
  weight: number,
) {
  const decodings = streams.flatMap((stream) => stream.decodings);
  // Power beyond the greatest need buys nothing.
  const mostSpend = Math.max(
    powerNeed,
    ...decodings.flatMap(({ selfInterference }) => selfInterference.map((e) => e.need)),
  );
  const mostLevel = mostPower / powerNeed;
  const harmOfLevel = Math.max(
    powerNeed,
    (powerPrice * powerNeed) / weight,
    ...decodings.map(({ selfInterference }) => leastSelfInterference(selfInterference, powerNeed)),
  );
  const ranges: Range[] = [
    [NEGLIGIBLE / harmOfLevel, mostLevel],
    [powerNeed, mostSpend],
  ];
  caps.forEach(({ perLevel, offset, backsOff, price }, k) => {
    if (!backsOff) return;
    const harm = Math.max(price / weight, ...decodings.map(({ crossGains }) => crossGains[k]));
    ranges.push([Math.min(1, NEGLIGIBLE / (harm * (perLevel * mostLevel + offset))), 1]);
  });
  return [
    ...ranges.map(([least, most]) => Math.log(least * most) / 2),
    ...ranges.map(([least, most]) => Math.log(most / least) / 2),
  ];
}

/**
 * The last bound is a plane's height at the box's best corner. Further than drop / |slope| from that
 * corner along any one axis, the plane is lower by more than `drop`. Trims those parts off the box,
 * and returns the share of its volume that is left.
 */
function trim(box: Float64Array, { axes, slopes, spread }: BoxBound, drop: number): number {
  let left = 1;
  for (let axis = 0; axis < axes; axis++) {
    const half = drop / (2 * Math.abs(slopes[axis]));
    const share = half / box[axes + axis];
    if (!(share < 1)) continue;
    box[axis] += Math.sign(slopes[axis]) * (box[axes + axis] - half);
    box[axes + axis] = half;
    spread[axis] *= share * share;
    left *= share;
  }
  return left;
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
  const bounds = new BoxBound(model);
  const { axes, spread } = bounds;
  const box = new Float64Array(wholeBox(model, weight));
  const savedBoxes = new Float64Array(MAX_DEPTH * box.length);
  const mostLogPower = Math.log(model.mostPower);
  let enough = cutoff - allowance;
  let greatest = -Infinity;
  let boxes = 0;

  // Depth first. A call may change `box`, so one that splits it saves it for the second half.
  const refine = (depth: number): void => {
    const logPower = box[LEVEL] + box[SPEND];
    const powerReach = box[axes + LEVEL] + box[axes + SPEND];
    if (logPower - powerReach > mostLogPower) return;
    const bound = bounds.over(box);
    if (logPower <= mostLogPower) {
      const { value } = bounds;
      const excess = Math.min(weight, looseness * (value + allowance - cutoff));
      enough = Math.max(enough, value + Math.max(toleranceNats * weight, excess));
    }
    if (depth === MAX_DEPTH || !(bound > enough + weight * (++boxes / PATIENCE_BOXES) ** 2)) {
      greatest = Math.max(greatest, bound);
      return;
    }
    if (logPower + powerReach > mostLogPower) {
      // The bound knows nothing of the power limit, so a box across it has to shrink.
      for (const k of [LEVEL, SPEND]) spread[k] += 0.1 * weight * box[axes + k];
    }
    const trimmedBound = enough - TRIM_MARGIN_NATS * weight;
    const left = trim(box, bounds, bound - trimmedBound);
    if (left < 1) greatest = Math.max(greatest, trimmedBound);
    if (left < WELL_TRIMMED) return refine(depth + 1);

    let axis = 0;
    for (let k = 1; k < axes; k++) if (spread[k] > spread[axis]) axis = k;
    const quarter = (box[axes + axis] /= 2);
    const saved = depth * box.length;
    for (let k = 0; k < box.length; k++) savedBoxes[saved + k] = box[k];
    box[axis] += quarter;
    refine(depth + 1);
    for (let k = 0; k < box.length; k++) box[k] = savedBoxes[saved + k];
    box[axis] -= quarter;
    refine(depth + 1);
  };
  refine(0);
  return greatest + allowance;
}
