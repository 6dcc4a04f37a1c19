import {
  addMultiple,
  completedBasis,
  innerProduct,
  normSquared,
  orthonormalBasis,
  zeroVector,
  type ComplexVector,
} from '@slotwave/numerics';

/**
 * Antenna coordinates, turned so that the served users' channels span the first axes. The noise
 * that reaches them is up to twelve orders of magnitude below the rest; in this frame it has
 * variables of its own, rather than being a small difference of large ones.
 */
export class Frame {
  /** How many axes the channels span. */
  readonly userAxes: number;
  readonly #axes: readonly ComplexVector[];

  constructor(antennas: number, channels: readonly ComplexVector[]) {
    const spanning = orthonormalBasis(channels);
    this.userAxes = spanning.length;
    this.#axes = completedBasis(spanning, antennas);
  }

  /** scale·vector, in the frame. */
  enter(vector: ComplexVector, scale: number): ComplexVector {
    const result = zeroVector(this.#axes.length);
    for (let a = 0; a < this.#axes.length; a++) {
      const { re, im } = innerProduct(this.#axes[a], vector);
      result[2 * a] = scale * re;
      result[2 * a + 1] = scale * im;
    }
    return result;
  }

  /** As `enter`, for a served user's channel: what rounding leaves on later axes is cleared. */
  enterChannel(channel: ComplexVector): ComplexVector {
    const result = this.enter(channel, 1);
    const roundingError = 1e-14 * Math.sqrt(normSquared(result));
    return result.map((part) => (Math.abs(part) > roundingError ? part : 0));
  }

  /** scale·vector, back in antenna coordinates. */
  leave(vector: ComplexVector, scale: number): ComplexVector {
    const result = zeroVector(this.#axes.length);
    this.#axes.forEach((axis, a) =>
      addMultiple(result, axis, scale * vector[2 * a], scale * vector[2 * a + 1]),
    );
    return result;
  }
}
