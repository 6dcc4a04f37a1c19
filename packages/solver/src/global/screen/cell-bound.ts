import type { EchoNeed, ScalarLink, ScalarModel } from './scalar-model.js';

// A cell is a box in logarithms: of the level, of power over level, and of each quantity over its
// cap. Cells are arrays of the centre followed by the half-widths.
export const LEVEL = 0;
export const SPEND = 1;
const FIRST_BACK_OFF = 2;

/** A function height + slopes · (x − centre) above one link's rate throughout a cell. */
class RateCeiling {
  height = 0;
  /** The link's rate at the centre. */
  rate = 0;
  readonly slopes: Float64Array;

  constructor(axes: number) {
    this.slopes = new Float64Array(axes);
  }
}

/**
 * Bounds the scalar model over one cell. A log-SINR is concave in these coordinates, so it lies
 * under its tangent plane; and the rate is convex in the log-SINR, so it lies under its chord. The
 * sum is linear, with an error of the order of the cell's width squared.
 */
export class CellBound {
  readonly axes: number;
  /** The model's value at the centre of the last cell. */
  value = 0;
  /** What each axis added to the last bound's error, roughly. */
  readonly spread: Float64Array;
  readonly #model: ScalarModel;
  /** For each quantity: its axis or −1; its value at the centre; its log's slope in the log-level. */
  readonly #axisOf: Int32Array;
  readonly #amounts: Float64Array;
  readonly #elasticities: Float64Array;
  readonly #slopes: Float64Array;
  readonly #ceilings: readonly [RateCeiling, RateCeiling];
  /** How far the floor's logarithm leaves its tangent along each axis, roughly. */
  readonly #bends: Float64Array;
  #level = 0;
  #levelGrowth = 0;
  #spend = 0;
  #spendGrowth = 0;

  constructor(model: ScalarModel) {
    this.#model = model;
    let axes = FIRST_BACK_OFF;
    this.#axisOf = new Int32Array(model.caps.map(({ backsOff }) => (backsOff ? axes++ : -1)));
    this.axes = axes;
    this.#amounts = new Float64Array(model.caps.length);
    this.#elasticities = new Float64Array(model.caps.length);
    this.#slopes = new Float64Array(axes);
    this.#bends = new Float64Array(axes);
    this.spread = new Float64Array(axes);
    this.#ceilings = [new RateCeiling(axes), new RateCeiling(axes)];
  }

  over(cell: Float64Array): number {
    const slopes = this.#slopes;
    this.#level = Math.exp(cell[LEVEL]);
    this.#levelGrowth = Math.exp(cell[this.axes + LEVEL]);
    this.#spend = Math.exp(cell[SPEND]);
    this.#spendGrowth = Math.exp(cell[this.axes + SPEND]);
    let height = (this.value = -this.#payForPower(cell));
    const [ceiling, other] = this.#ceilings;
    let shared = 0;
    // A stream with two links is the first, and is left until last: they may then be mixed at best.
    for (let s = this.#model.streams.length - 1; s >= 0; s--) {
      const { weight, links } = this.#model.streams[s];
      this.#ceilingOf(links[0], weight, cell, ceiling);
      if (links.length === 2) {
        this.#ceilingOf(links[1], (shared = weight), cell, other);
        this.value += weight * Math.min(ceiling.rate, other.rate);
        break;
      }
      this.value += weight * ceiling.rate;
      height += weight * ceiling.height;
      for (let axis = 0; axis < this.axes; axis++) slopes[axis] += weight * ceiling.slopes[axis];
    }
    return height + (shared > 0 ? this.#bestMixture(shared, cell) : this.#mixture(0, 0, cell));
  }

  /** Costs are convex here, so they lie above their tangents. Returns their sum at the centre. */
  #payForPower(cell: Float64Array): number {
    const { caps, powerPrice } = this.#model;
    const slopes = this.#slopes;
    let total = powerPrice * this.#level * this.#spend;
    slopes[LEVEL] = slopes[SPEND] = -total;
    for (let k = 0; k < caps.length; k++) {
      const { perLevel, offset, price } = caps[k];
      const axis = this.#axisOf[k];
      const cap = perLevel * this.#level + offset;
      this.#amounts[k] = axis < 0 ? cap : cap * Math.exp(cell[axis]);
      this.#elasticities[k] = cap > 0 ? (perLevel * this.#level) / cap : 0;
      if (axis < 0) continue;
      const cost = price * this.#amounts[k];
      total += cost;
      slopes[LEVEL] -= cost * this.#elasticities[k];
      slopes[axis] = -cost;
    }
    for (let axis = 0; axis < this.axes; axis++) {
      this.spread[axis] =
        -slopes[axis] * cell[this.axes + axis] * Math.min(1, cell[this.axes + axis] / 2);
    }
    return total;
  }

  #ceilingOf(link: ScalarLink, weight: number, cell: Float64Array, ceiling: RateCeiling): void {
    const { axes } = this;
    const slopes = ceiling.slopes;
    for (let axis = 0; axis < axes; axis++) slopes[axis] = 0;
    const signal = link.gain * this.#amounts[link.quantity];
    if (signal === 0) {
      ceiling.height = ceiling.rate = 0;
      return;
    }
    let floor = 1;
    for (let k = 0; k < link.interference.length; k++) {
      const heard = link.interference[k] * this.#amounts[k];
      if (heard === 0) continue;
      floor += heard;
      slopes[LEVEL] -= heard * this.#elasticities[k];
      if (this.#axisOf[k] >= 0) slopes[this.#axisOf[k]] -= heard;
    }
    let floorAtCentre = floor;
    if (link.echo.length > 0) {
      floorAtCentre += this.#level * leastEcho(link.echo, this.#spend);
      floor += this.#addEcho(link.echo, cell, slopes);
      this.spread[SPEND] += (weight * (1 - floor / floorAtCentre) * signal) / (signal + floor);
    }
    const bends = this.#bends;
    for (let axis = 0; axis < axes; axis++) {
      const share = Math.min(1, Math.abs((slopes[axis] /= floor)));
      const half = cell[axes + axis];
      bends[axis] = Math.min(half, (share * (1 - share) * half * half) / 2);
    }
    const elasticity = this.#elasticities[link.quantity];
    slopes[LEVEL] += elasticity;
    if (this.#axisOf[link.quantity] >= 0) slopes[this.#axisOf[link.quantity]] += 1;

    // The cap's offset makes its logarithm convex: it rises at most this far above its tangent.
    const bend = Math.min(cell[axes + LEVEL] ** 2 / 8, (1 - elasticity) * (this.#levelGrowth - 1));
    const sinr = (signal / floor) * (bend < 0.1 ? 1 + 1.1 * bend : Math.exp(bend));
    let reach = 1e-6;
    for (let axis = 0; axis < axes; axis++) reach += Math.abs(slopes[axis]) * cell[axes + axis];
    const swing = Math.exp(reach);
    const high = Math.log(1 + sinr * swing);
    const low = Math.log(1 + sinr / swing);
    const chord = (high - low) / (2 * reach);
    ceiling.height = (high + low) / 2;
    ceiling.rate = Math.log(1 + signal / floorAtCentre);
    this.spread[LEVEL] += weight * chord * bend;
    const sag = (ceiling.height - ceiling.rate) / (2 * reach);
    for (let axis = 0; axis < axes; axis++) {
      this.spread[axis] +=
        weight * (chord * bends[axis] + sag * Math.abs(slopes[axis]) * cell[axes + axis]);
      slopes[axis] *= chord;
    }
  }

  /** Each need's echo has a concave logarithm, which lies above its chord across the cell. */
  #addEcho(needs: readonly EchoNeed[], cell: Float64Array, slopes: Float64Array): number {
    let squared = 0;
    let fall = 1;
    for (const { weight, need } of needs) {
      const atMostSpend = (need - this.#spend * this.#spendGrowth) / weight;
      const atLeastSpend = (need - this.#spend / this.#spendGrowth) / weight;
      if (atMostSpend <= 0 || atMostSpend * atLeastSpend <= squared) continue;
      squared = atMostSpend * atLeastSpend;
      fall = atLeastSpend / atMostSpend;
    }
    const echo = this.#level * Math.sqrt(squared);
    slopes[LEVEL] -= echo;
    if (fall > 1) slopes[SPEND] += (echo * Math.log(fall)) / (2 * cell[this.axes + SPEND]);
    return echo;
  }

  /** The least of two rates is under any mixture of them; the best one cancels a slope. */
  #bestMixture(weight: number, cell: Float64Array): number {
    const [{ slopes: first }, { slopes: second }] = this.#ceilings;
    let best = Math.min(this.#mixture(weight, 0, cell), this.#mixture(0, weight, cell));
    for (let axis = 0; axis < this.axes; axis++) {
      const part = (this.#slopes[axis] + weight * first[axis]) / (first[axis] - second[axis]);
      if (part > 0 && part < weight)
        best = Math.min(best, this.#mixture(weight - part, part, cell));
    }
    return best;
  }

  /** The most that the slopes so far, and the two ceilings at these weights, add within the cell. */
  #mixture(firstWeight: number, secondWeight: number, cell: Float64Array): number {
    const [first, second] = this.#ceilings;
    let rise = firstWeight * first.height + secondWeight * second.height;
    for (let axis = 0; axis < this.axes; axis++) {
      const mixed = firstWeight * first.slopes[axis] + secondWeight * second.slopes[axis];
      rise += Math.abs(this.#slopes[axis] + mixed) * cell[this.axes + axis];
    }
    return rise;
  }
}

/** For each unit of level, when `spend` of power is paid for it. */
export function leastEcho(needs: readonly EchoNeed[], spend: number): number {
  let echo = 0;
  for (const { weight, need } of needs) echo = Math.max(echo, (need - spend) / weight);
  return echo;
}
