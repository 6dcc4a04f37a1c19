import { reserveDoubles } from '../kernels/arena.js';
import { kernels, type Address } from '../kernels/kernels.js';

/** The kernels work on pairs of doubles. */
const paddedSize = (variables: number) => variables + (variables % 2);

/** A variable past the real ones. It is always 0, and what is added to its derivatives is ignored. */
export const spareVariable = paddedSize;

/** A point or a direction in the arena, with room for the spare variable. */
export const reserveVector = (variables: number): Float64Array =>
  reserveDoubles(paddedSize(variables) + 2);

const reserveMatrix = (variables: number) =>
  reserveDoubles((paddedSize(variables) + 1) * (paddedSize(variables) + 2));

/** Where a Hessian is summed. Systems that are assembled one after another share one. */
export interface HessianSpace {
  readonly convex: Float64Array;
  readonly concave: Float64Array;
}

export const reserveHessianSpace = (variables: number): HessianSpace => ({
  convex: reserveMatrix(variables),
  concave: reserveMatrix(variables),
});

/**
 * The gradient and Hessian of a function to minimise. The Hessian is kept in two parts, as lower
 * triangles, so that as much of the concave one can be used as leaves the sum positive definite.
 */
export class NewtonSystem {
  readonly size: number;
  /** Entry (row, column) of a part lies at row·stride + column. */
  readonly stride: number;
  readonly gradient: Float64Array;
  readonly convex: Float64Array;
  readonly concave: Float64Array;
  readonly #variables: number;
  readonly #factor: Address;

  constructor(variables: number, space = reserveHessianSpace(variables)) {
    this.#variables = variables;
    this.size = paddedSize(variables);
    this.stride = this.size + 2;
    this.gradient = reserveVector(variables);
    this.convex = space.convex;
    this.concave = space.concave;
    this.#factor = reserveMatrix(variables).byteOffset;
  }

  reset(): void {
    const { size, stride } = this;
    kernels.clear(this.gradient.byteOffset, stride);
    kernels.clear(this.convex.byteOffset, (size + 1) * stride);
    kernels.clear(this.concave.byteOffset, size * stride);
    if (size > this.#variables) this.convex[(size - 1) * (stride + 1)] = 1;
  }

  /** Adds weight·uuᵀ to the part that the weight's sign belongs to. */
  addRankOne(weight: number, u: Float64Array): void {
    if (weight === 0) return;
    const part = weight > 0 ? this.convex : this.concave;
    kernels.addRankOne(part.byteOffset, this.stride, weight, u.byteOffset, this.size);
  }

  /** Multiplies the convex part's diagonal by 1 + share, to outweigh rounding errors. */
  inflateDiagonal(share: number): void {
    for (let i = 0; i < this.size; i++) this.convex[i * (this.stride + 1)] *= 1 + share;
  }

  /** Factors convex + concaveShare·concave as LLᵀ; false where it is not positive definite. */
  factor(concaveShare: number): boolean {
    const { convex, concave, size, stride } = this;
    return (
      kernels.factorSymmetric(
        this.#factor,
        convex.byteOffset,
        concaveShare,
        concave.byteOffset,
        size,
        stride,
      ) === 1
    );
  }

  /** x ← L⁻¹x */
  solveLower(x: Float64Array): void {
    kernels.solveLower(this.#factor, x.byteOffset, this.size, this.stride);
  }

  /** x ← L⁻ᵀx */
  solveUpper(x: Float64Array): void {
    kernels.solveUpper(this.#factor, x.byteOffset, this.size, this.stride);
  }
}
