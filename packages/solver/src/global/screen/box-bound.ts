import {
  aboveExponential,
  chordAboveRate,
  chordUnderSelfInterference,
  leastSelfInterference,
  riseAboveTangent,
  type FallingChord,
  type Line,
} from './box-inequalities.js';
import type { ScalarDecoding, ScalarModel } from './scalar-model.js';

// A box's axes are logarithms: of the level, of power over level, and of each quantity over its
// cap. A box is an array of its centre followed by its half-widths.
export const LEVEL = 0;
export const SPEND = 1;
const FIRST_BACK_OFF = 2;

/** A plane height + slopes · (x − centre) above one decoding's rate throughout a box. */
class RatePlane {
  height = 0;
  /** The true rate at the centre. */
  rate = 0;
  readonly slopes: Float64Array;

  constructor(axes: number) {
    this.slopes = new Float64Array(axes);
  }
}

/**
 * Bounds the scalar model's value, Σ weight · rate − costs, over one box. Each rate is put under a
 * plane and the costs above one. Their sum is linear, so it is greatest at a corner, and its error is
 * of the order of the box's width squared.
 */
export class BoxBound {
  readonly axes: number;
  /** The model's value at the centre of the last box. */
  value = 0;
  /** What each axis added to the last bound's error, roughly. It only chooses the next split. */
  readonly spread: Float64Array;
  /** Of the sum of the planes so far, and in the end of the plane that gave the last bound. */
  readonly slopes: Float64Array;
  readonly #model: ScalarModel;
  /** For each quantity: its axis or −1; its value at the centre; its log's slope in the log-level. */
  readonly #axisOf: Int32Array;
  readonly #amounts: Float64Array;
  readonly #elasticities: Float64Array;
  readonly #planes: readonly [RatePlane, RatePlane];
  /** How far the interference's logarithm leaves its tangent along each axis, roughly. */
  readonly #bends: Float64Array;
  readonly #rateChord: Line = { height: 0, slope: 0 };
  readonly #selfInterferenceChord: FallingChord = { atCentre: 0, fall: 1 };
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
    this.slopes = new Float64Array(axes);
    this.#bends = new Float64Array(axes);
    this.spread = new Float64Array(axes);
    this.#planes = [new RatePlane(axes), new RatePlane(axes)];
  }

  over(box: Float64Array): number {
    const slopes = this.slopes;
    this.#moveToCentre(box);
    let height = (this.value = -this.#tangentUnderCosts(box));
    const [plane, other] = this.#planes;
    let shared = 0;
    // A stream that two users decode is the first, and is left until last: its two planes may then
    // be mixed at best.
    for (let s = this.#model.streams.length - 1; s >= 0; s--) {
      const { weight, decodings } = this.#model.streams[s];
      this.#planeAboveRate(decodings[0], weight, box, plane);
      if (decodings.length === 2) {
        this.#planeAboveRate(decodings[1], (shared = weight), box, other);
        this.value += weight * Math.min(plane.rate, other.rate);
        break;
      }
      this.value += weight * plane.rate;
      height += weight * plane.height;
      for (let axis = 0; axis < this.axes; axis++) slopes[axis] += weight * plane.slopes[axis];
    }
    return (
      height + (shared > 0 ? this.#mixtureAboveLeast(shared, box) : this.#atBestCorner(0, 0, box))
    );
  }

  #moveToCentre(box: Float64Array): void {
    const { caps } = this.#model;
    this.#level = Math.exp(box[LEVEL]);
    this.#levelGrowth = Math.exp(box[this.axes + LEVEL]);
    this.#spend = Math.exp(box[SPEND]);
    this.#spendGrowth = Math.exp(box[this.axes + SPEND]);
    for (let k = 0; k < caps.length; k++) {
      const { perLevel, offset } = caps[k];
      const axis = this.#axisOf[k];
      const cap = perLevel * this.#level + offset;
      this.#amounts[k] = axis < 0 ? cap : cap * Math.exp(box[axis]);
      this.#elasticities[k] = cap > 0 ? (perLevel * this.#level) / cap : 0;
    }
  }

  /**
   * The costs are powerPrice · level · spend + Σ price · quantity. In logarithms that is a sum of
   * exponentials of linear functions, which is convex and so lies above its tangent plane. Starts the
   * slopes with minus that plane's, and returns its height.
   */
  #tangentUnderCosts(box: Float64Array): number {
    const { caps, powerPrice } = this.#model;
    const slopes = this.slopes;
    let total = powerPrice * this.#level * this.#spend;
    slopes[LEVEL] = slopes[SPEND] = -total;
    for (let k = 0; k < caps.length; k++) {
      const axis = this.#axisOf[k];
      if (axis < 0) continue;
      const cost = caps[k].price * this.#amounts[k];
      total += cost;
      slopes[LEVEL] -= cost * this.#elasticities[k];
      slopes[axis] = -cost;
    }
    for (let axis = 0; axis < this.axes; axis++) {
      const half = box[this.axes + axis];
      this.spread[axis] = -slopes[axis] * half * Math.min(1, half / 2);
    }
    return total;
  }

  /**
   * ln SINR = ln signal − ln interference lies under a plane, since the first term is at most `rise`
   * above its tangent and the second is above its own. The rate grows with ln SINR, so a chord above
   * the rate, taken along that plane, is a plane above the rate.
   */
  #planeAboveRate(
    decoding: ScalarDecoding,
    weight: number,
    box: Float64Array,
    plane: RatePlane,
  ): void {
    const { axes } = this;
    const { quantity, selfInterference: needs } = decoding;
    const slopes = plane.slopes;
    for (let axis = 0; axis < axes; axis++) slopes[axis] = 0;
    const signal = decoding.gain * this.#amounts[quantity];
    if (signal === 0) {
      plane.height = plane.rate = 0;
      return;
    }
    let interference = this.#noiseAndOtherStreams(decoding, slopes);
    let trueInterference = interference;
    if (needs.length > 0) {
      trueInterference += this.#level * leastSelfInterference(needs, this.#spend);
      interference += this.#selfInterference(decoding, box, slopes);
      this.spread[SPEND] +=
        (weight * (1 - interference / trueInterference) * signal) / (signal + interference);
    }
    this.#tangentUnderLogInterference(interference, box, slopes);
    const rise = this.#tangentToLogSignal(quantity, box, slopes);

    let reach = 1e-6;
    for (let axis = 0; axis < axes; axis++) reach += Math.abs(slopes[axis]) * box[axes + axis];
    const chord = this.#rateChord;
    chordAboveRate((signal / interference) * aboveExponential(rise), reach, chord);
    plane.height = chord.height;
    plane.rate = Math.log(1 + signal / trueInterference);

    this.spread[LEVEL] += weight * chord.slope * rise;
    const sag = (plane.height - plane.rate) / (2 * reach);
    for (let axis = 0; axis < axes; axis++) {
      const bent = chord.slope * this.#bends[axis];
      this.spread[axis] += weight * (bent + sag * Math.abs(slopes[axis]) * box[axes + axis]);
      slopes[axis] *= chord.slope;
    }
  }

  /** Their sum at the centre, whose gradient is taken from the slopes. */
  #noiseAndOtherStreams({ crossGains }: ScalarDecoding, slopes: Float64Array): number {
    let total = 1;
    for (let k = 0; k < crossGains.length; k++) {
      const heard = crossGains[k] * this.#amounts[k];
      if (heard === 0) continue;
      total += heard;
      slopes[LEVEL] -= heard * this.#elasticities[k];
      if (this.#axisOf[k] >= 0) slopes[this.#axisOf[k]] -= heard;
    }
    return total;
  }

  /** Likewise for level · chord, an exponential that is under the self-interference. */
  #selfInterference(decoding: ScalarDecoding, box: Float64Array, slopes: Float64Array): number {
    const chord = this.#selfInterferenceChord;
    chordUnderSelfInterference(decoding.selfInterference, this.#spend, this.#spendGrowth, chord);
    const heard = this.#level * chord.atCentre;
    slopes[LEVEL] -= heard;
    if (chord.fall > 1) {
      slopes[SPEND] += (heard * Math.log(chord.fall)) / (2 * box[this.axes + SPEND]);
    }
    return heard;
  }

  /**
   * The interference I is a sum of exponentials of linear functions, so ln I is convex and lies above
   * its tangent plane. That plane's slopes are ∇I / I; `slopes` holds −∇I, and is divided by I.
   */
  #tangentUnderLogInterference(atCentre: number, box: Float64Array, slopes: Float64Array): void {
    for (let axis = 0; axis < this.axes; axis++) {
      const share = Math.min(1, Math.abs((slopes[axis] /= atCentre)));
      const half = box[this.axes + axis];
      this.#bends[axis] = Math.min(half, (share * (1 - share) * half * half) / 2);
    }
  }

  /**
   * ln signal = ln gain + ln cap + back-off is linear but for the cap. Adds its tangent's slopes, and
   * returns the most that it rises above that tangent.
   */
  #tangentToLogSignal(quantity: number, box: Float64Array, slopes: Float64Array): number {
    const elasticity = this.#elasticities[quantity];
    slopes[LEVEL] += elasticity;
    if (this.#axisOf[quantity] >= 0) slopes[this.#axisOf[quantity]] += 1;
    return riseAboveTangent(elasticity, box[this.axes + LEVEL], this.#levelGrowth);
  }

  /**
   * min(a, b) ≤ (1 − t) a + t b for every t from 0 to 1. The bound is convex and piecewise linear in
   * t, so it is least at an end, or where the slope along some axis cancels.
   */
  #mixtureAboveLeast(weight: number, box: Float64Array): number {
    const [{ slopes: first }, { slopes: second }] = this.#planes;
    let best = Infinity;
    let bestPart = 0;
    for (let axis = -2; axis < this.axes; axis++) {
      const part =
        axis < 0
          ? (axis + 2) * weight
          : (this.slopes[axis] + weight * first[axis]) / (first[axis] - second[axis]);
      if (!(part >= 0 && part <= weight)) continue;
      const rise = this.#atBestCorner(weight - part, part, box);
      if (rise >= best) continue;
      best = rise;
      bestPart = part;
    }
    for (let axis = 0; axis < this.axes; axis++) {
      this.slopes[axis] += (weight - bestPart) * first[axis] + bestPart * second[axis];
    }
    return best;
  }

  /**
   * A plane rises at most Σ |slope| · half-width within a box. This is the most that the slopes so
   * far add, together with the two planes at these weights.
   */
  #atBestCorner(firstWeight: number, secondWeight: number, box: Float64Array): number {
    const [first, second] = this.#planes;
    let rise = firstWeight * first.height + secondWeight * second.height;
    for (let axis = 0; axis < this.axes; axis++) {
      const mixed = firstWeight * first.slopes[axis] + secondWeight * second.slopes[axis];
      rise += Math.abs(this.slopes[axis] + mixed) * box[this.axes + axis];
    }
    return rise;
  }
}
