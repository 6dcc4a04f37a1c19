import {
  combineColumns,
  completedBasis,
  innerProduct,
  normSquared,
  orthonormalBasis,
  scaled,
  type ComplexVector,
} from '@slotwave/numerics';

/** An orthonormal basis of the antennas' space whose first axes span some given vectors. */
export class Basis {
  readonly #axes: readonly ComplexVector[];
  /** How many axes the given vectors span. */
  readonly leadingAxes: number;

  constructor(antennas: number, leading: readonly ComplexVector[]) {
    const span = orthonormalBasis(leading);
    this.leadingAxes = span.length;
    this.#axes = completedBasis(span, antennas);
  }

  /** The coordinates of factor · vector, with rounding errors about 0 made exact. */
  coordinates(vector: ComplexVector, factor = 1): ComplexVector {
    const negligible = 1e-30 * normSquared(vector);
    const result = new Float64Array(vector.length);
    this.#axes.forEach((axis, k) => {
      const { re, im } = innerProduct(axis, vector);
      if (re * re + im * im <= negligible) return;
      result[2 * k] = factor * re;
      result[2 * k + 1] = factor * im;
    });
    return result;
  }

  /** factor · the vector with these coordinates. */
  vector(coordinates: ComplexVector, factor: number): ComplexVector {
    return scaled(combineColumns(this.#axes, coordinates), factor);
  }
}
