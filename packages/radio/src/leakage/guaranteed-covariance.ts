import {
  innerProduct,
  normSquared,
  orthogonaliseColumns,
  zeroVector,
  type ComplexVector,
  type Spectrum,
} from '@slotwave/numerics';
import type { Wiretap } from '../problem.js';

/** Taken off each eigenvalue, so that rounding cannot make a multiplier look admissible. */
const ROUNDING_MARGIN = 1e-14;

/**
 * X(ρ) = L̂ᴴ ρZ(Z + ρI)⁻¹ L̂ + N_E − ρε²I, which for any ρ ≥ 0 lies below the covariance
 * LᴴZL + N_E of every channel in the ball. Holds its eigendecomposition at one ρ at a time.
 */
export class GuaranteedCovariance {
  /** M: the eigenvalues of X(ρ), in no order. */
  readonly eigenvalues: Float64Array;
  /** Index of the least eigenvalue. */
  weakest = 0;
  /** For each eigenvalue z of Z: ρ/(z + ρ). */
  readonly damping: Float64Array;
  /** M × rank: the columns of L̂ in the eigenbasis of Z. */
  readonly jammedChannels: readonly ComplexVector[];

  readonly #noisePowers: readonly number[];
  readonly #floorAmplitudes: readonly number[];
  readonly #radiusSquared: number;
  /** Columns of a matrix B with BᴴB = X + ρε²I: first the jamming's rows, then those of √N_E. */
  readonly #root: readonly ComplexVector[];

  constructor(wiretap: Pick<Wiretap, 'L' | 'noiseW' | 'radius'>, noise: Spectrum) {
    const rank = noise.values.length;
    this.eigenvalues = new Float64Array(wiretap.L.length);
    this.damping = new Float64Array(rank);
    this.jammedChannels = wiretap.L.map((column) => {
      const rotated = zeroVector(rank);
      for (let i = 0; i < rank; i++) {
        const { re, im } = innerProduct(noise.vectors[i], column);
        rotated[2 * i] = re;
        rotated[2 * i + 1] = im;
      }
      return rotated;
    });
    this.#noisePowers = noise.values;
    this.#floorAmplitudes = wiretap.noiseW.map(Math.sqrt);
    this.#radiusSquared = wiretap.radius ** 2;
    this.#root = wiretap.L.map(() => zeroVector(rank + wiretap.L.length));
  }

  /** Moves to a multiplier and returns whether X ≻ 0 there. Infinity gives L̂ᴴZL̂ + N_E. */
  decompose(multiplier: number): boolean {
    const root = this.#root;
    const rank = this.damping.length;
    const exact = multiplier === Infinity;
    for (let i = 0; i < rank; i++) {
      const power = this.#noisePowers[i];
      this.damping[i] = exact ? 1 : multiplier / (power + multiplier);
      const amplitude = Math.sqrt(power * this.damping[i]);
      for (let m = 0; m < root.length; m++) {
        root[m][2 * i] = amplitude * this.jammedChannels[m][2 * i];
        root[m][2 * i + 1] = amplitude * this.jammedChannels[m][2 * i + 1];
      }
    }
    for (let m = 0; m < root.length; m++) {
      for (let i = 2 * rank; i < root[m].length; i++) root[m][i] = 0;
      root[m][2 * (rank + m)] = this.#floorAmplitudes[m];
    }
    orthogonaliseColumns(root);

    const shift = exact ? 0 : multiplier * this.#radiusSquared;
    this.weakest = 0;
    for (let m = 0; m < root.length; m++) {
      this.eigenvalues[m] = normSquared(root[m]) * (1 - ROUNDING_MARGIN) - shift;
      if (this.eigenvalues[m] < this.eigenvalues[this.weakest]) this.weakest = m;
    }
    return this.eigenvalues[this.weakest] > 0;
  }

  /** out = Vᴴ · vector. The eigenvectors V are the last rows of BV, each over its √N_E. */
  toEigenbasis(vector: ComplexVector, out: ComplexVector): void {
    const offset = 2 * this.damping.length;
    for (let m = 0; m < this.#root.length; m++) {
      const column = this.#root[m];
      let re = 0;
      let im = 0;
      for (let a = 0; a < this.#root.length; a++) {
        const vRe = column[offset + 2 * a] / this.#floorAmplitudes[a];
        const vIm = column[offset + 2 * a + 1] / this.#floorAmplitudes[a];
        re += vRe * vector[2 * a] + vIm * vector[2 * a + 1];
        im += vRe * vector[2 * a + 1] - vIm * vector[2 * a];
      }
      out[2 * m] = re;
      out[2 * m + 1] = im;
    }
  }

  /**
   * ‖ρ(Z + ρI)⁻¹(w − ZL̂u)‖² within the range of Z: ρ² times the squared channel error that a
   * combiner u would need. u is in the eigenbasis of X, and w, if any, in that of Z.
   */
  errorDemand(combiner: ComplexVector, beam?: ComplexVector): number {
    let sum = 0;
    for (let i = 0; i < this.damping.length; i++) {
      let re = 0;
      let im = 0;
      for (let m = 0; m < this.#root.length; m++) {
        const column = this.#root[m];
        re += column[2 * i] * combiner[2 * m] - column[2 * i + 1] * combiner[2 * m + 1];
        im += column[2 * i] * combiner[2 * m + 1] + column[2 * i + 1] * combiner[2 * m];
      }
      const amplitude = Math.sqrt(this.#noisePowers[i] * this.damping[i]);
      re *= amplitude;
      im *= amplitude;
      if (beam) {
        re -= this.damping[i] * beam[2 * i];
        im -= this.damping[i] * beam[2 * i + 1];
      }
      sum += re * re + im * im;
    }
    return sum;
  }

  /**
   * The multiplier at which X becomes singular; Infinity for a channel that is known exactly.
   * The least eigenvalue is concave in ρ, so Newton's steps descend to its root from above.
   */
  multiplierLimit(): number {
    this.decompose(Infinity);
    let multiplier = this.eigenvalues[this.weakest] / this.#radiusSquared;
    if (!(multiplier < 1e290)) return Infinity;
    for (let step = 0; step < 200 && !this.decompose(multiplier); step++) {
      const column = this.#root[this.weakest];
      // The tangent's value at ρ = 0, summed from positive terms.
      let intercept = 0;
      for (let i = 0; i < column.length; i++)
        intercept += column[i] ** 2 * (i < 2 * this.damping.length ? this.damping[i >> 1] : 1);
      const shrink = intercept / (intercept - this.eigenvalues[this.weakest]);
      multiplier *= shrink;
      if (!(shrink < 1 - 1e-12)) break;
    }
    return multiplier;
  }
}
