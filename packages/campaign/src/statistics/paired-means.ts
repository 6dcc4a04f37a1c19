import { RunningMean, type Estimate } from './running-mean.js';
import { studentT95 } from './student-t.js';

/** A ratio of two means. Its 95 % interval is not symmetric, and null where it has no ends. */
export interface RatioEstimate {
  readonly mean: number;
  readonly low: number | null;
  readonly high: number | null;
}

export interface PairedEstimate {
  readonly difference: Estimate;
  /** Null if the baseline's mean is 0. */
  readonly ratio: RatioEstimate | null;
}

/** Compares values x with baseline values y that were measured on the same draws. */
export class PairedMeans {
  readonly #x = new RunningMean();
  readonly #y = new RunningMean();
  readonly #difference = new RunningMean();
  #crossDeviations = 0;

  add(x: number, y: number): void {
    const xDeviation = x - this.#x.mean;
    this.#x.add(x);
    this.#y.add(y);
    this.#difference.add(x - y);
    this.#crossDeviations += xDeviation * (y - this.#y.mean);
  }

  get count(): number {
    return this.#x.count;
  }

  estimate(): PairedEstimate {
    return { difference: this.#difference.estimate(), ratio: this.#ratio() };
  }

  /** Fieller's interval: every ρ for which a t-test lets the mean of x − ρy pass for 0. */
  #ratio(): RatioEstimate | null {
    const [x, y, count] = [this.#x, this.#y, this.count];
    const mean = x.mean / y.mean;
    if (!Number.isFinite(mean)) return null;
    const unbounded = { mean, low: null, high: null };
    if (count < 2) return unbounded;

    // With r = x − mean·y, q = t²/n and ρ = mean + δ, the ends solve
    // (ȳ² − q·var y)·δ² + 2q·cov(r, y)·δ − q·var r = 0.
    const q = studentT95(count - 1) ** 2 / count;
    const covariance = this.#crossDeviations / (count - 1);
    const residualVariance = x.variance - 2 * mean * covariance + mean ** 2 * y.variance;
    const square = y.mean ** 2 - q * y.variance;
    if (square <= 0) return unbounded;
    const centre = (q * (mean * y.variance - covariance)) / square;
    const reach = Math.sqrt(centre ** 2 + (q * Math.max(0, residualVariance)) / square);
    return { mean, low: mean + (centre - reach), high: mean + (centre + reach) };
  }
}
