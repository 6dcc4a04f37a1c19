import {
  combineVectors,
  reserveVector,
  type NewtonSystem,
  type QuadraticForm,
} from '@slotwave/numerics';

/** A smooth function of a subcarrier's variables that adds to one of the slot's totals. */
export interface Output {
  /** As of the last `evaluate`. */
  readonly value: number;
  /** The same without any smoothing. */
  readonly exactValue: number;
  /** As of the last `differentiate`. */
  readonly gradient: Float64Array;
  evaluate(x: Float64Array): void;
  /** Sets the gradient at the point last evaluated, and adds the convex part of slope·∇². */
  differentiate(system: NewtonSystem, slope: number): void;
}

export class PowerOutput implements Output {
  value = 0;
  readonly gradient: Float64Array;

  constructor(private readonly form: QuadraticForm) {
    this.gradient = form.gradient;
  }

  get exactValue(): number {
    return this.value;
  }

  evaluate(x: Float64Array): void {
    this.value = this.form.evaluate(x);
  }

  differentiate(system: NewtonSystem, slope: number): void {
    this.form.addHessian(system, slope);
  }
}

/** log2(1 + signal/floor) at one receiver. */
export class LinkRate implements Output {
  value = 0;
  readonly gradient: Float64Array;

  constructor(
    variables: number,
    private readonly signal: QuadraticForm,
    private readonly floor: QuadraticForm,
  ) {
    this.gradient = reserveVector(variables);
  }

  get exactValue(): number {
    return this.value;
  }

  evaluate(x: Float64Array): void {
    this.value = Math.log1p(this.signal.evaluate(x) / this.floor.evaluate(x)) / Math.LN2;
  }

  /**
   * With g the floor and f its sum with the signal, the convex part of −∇²(ln f − ln g) is
   * ∇f∇fᵀ/f² + (1/g − 1/f)∇²g. Leaving the rest out makes a step one of successive convex
   * approximation, and the system always factors.
   */
  differentiate(system: NewtonSystem, slope: number): void {
    const { signal, floor, gradient } = this;
    const reward = Math.max(0, -slope) / Math.LN2;
    const sum = signal.value + floor.value;
    const floorWeight = signal.value / (sum * floor.value);
    combineVectors(gradient, 1, signal.gradient, 1, floor.gradient);
    system.addRankOne(reward / sum ** 2, gradient);
    floor.addHessian(system, reward * floorWeight);
    combineVectors(
      gradient,
      1 / (sum * Math.LN2),
      signal.gradient,
      -floorWeight / Math.LN2,
      floor.gradient,
    );
  }
}

const SMALLEST_SHARE = 1e-3;

/**
 * The lesser of two rates, smoothed as −τ·ln(π·e^(−a/τ) + (1 − π)·e^(−b/τ)). Once π is the first
 * rate's multiplier, this equals the lesser at the optimum for any τ, so τ can stay wide enough
 * for Newton's method to follow the ridge a = b.
 */
export class LesserRate implements Output {
  value = 0;
  readonly gradient: Float64Array;
  /** π */
  prior = 0.5;
  /** τ, in bit/s/Hz. */
  width = 1;
  /** ∂value/∂a */
  #share = 0.5;

  constructor(
    variables: number,
    private readonly first: LinkRate,
    private readonly second: LinkRate,
  ) {
    this.gradient = reserveVector(variables);
  }

  get exactValue(): number {
    return Math.min(this.first.value, this.second.value);
  }

  evaluate(x: Float64Array): void {
    this.first.evaluate(x);
    this.second.evaluate(x);
    const least = this.exactValue;
    const first = this.prior * Math.exp((least - this.first.value) / this.width);
    const second = (1 - this.prior) * Math.exp((least - this.second.value) / this.width);
    this.#share = first / (first + second);
    this.value = least - this.width * Math.log(first + second);
  }

  differentiate(system: NewtonSystem, slope: number): void {
    const { first, second, gradient } = this;
    const share = this.#share;
    first.differentiate(system, slope * share);
    second.differentiate(system, slope * (1 - share));
    combineVectors(gradient, 1, first.gradient, -1, second.gradient);
    system.addRankOne((Math.max(0, -slope) * share * (1 - share)) / this.width, gradient);
    combineVectors(gradient, share, first.gradient, 1 - share, second.gradient);
  }

  /** The multiplier update, at a solution. */
  updatePrior(): void {
    this.prior = Math.min(Math.max(this.#share, SMALLEST_SHARE), 1 - SMALLEST_SHARE);
  }
}
