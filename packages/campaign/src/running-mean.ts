import jStat from 'jstat';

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

  estimate(): Estimate {
    const freedom = this.#count - 1;
    if (freedom < 1) return { mean: this.#mean, ci95: null };
    const standardError = Math.sqrt(this.#squaredDeviations / freedom / this.#count);
    return { mean: this.#mean, ci95: jStat.studentt.inv(0.975, freedom) * standardError };
  }
}
