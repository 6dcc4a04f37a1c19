import { studentT95 } from './student-t.js';

export interface Estimate {
  readonly mean: number;
  /** Half the width of the 95 % Student-t interval; null for a single value. */
  readonly ci95: number | null;
}

/** The mean and spread of independent values, by Welford's update. */
export class RunningMean {
  #count = 0;
  #mean = 0;
  #squaredDeviations = 0;

  add(value: number): void {
    const deviation = value - this.#mean;
    this.#mean += deviation / ++this.#count;
    this.#squaredDeviations += deviation * (value - this.#mean);
  }

  get count(): number {
    return this.#count;
  }

  get mean(): number {
    return this.#mean;
  }

  /** The sample variance of the values; it takes two of them. */
  get variance(): number {
    return this.#squaredDeviations / (this.#count - 1);
  }

  estimate(): Estimate {
    if (this.#count < 2) return { mean: this.#mean, ci95: null };
    const standardError = Math.sqrt(this.variance / this.#count);
    return { mean: this.#mean, ci95: studentT95(this.#count - 1) * standardError };
  }
}
