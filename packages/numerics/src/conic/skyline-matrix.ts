import { kernels, type Address } from '../kernels/kernels.js';
import type { Workspace } from '../kernels/workspace.js';
import type { Affine } from './affine.js';

export const PANEL = 4;

/**
 * A real positive semidefinite matrix that stores each row of its lower triangle from the first
 * column that may be filled. Cholesky's method fills nothing outside of that.
 */
export class SkylineMatrix {
  /** Entry (i, j), for j ≤ i, is values[rowOrigin[i] + j]. */
  readonly #values: Float64Array;
  readonly #rowOrigin: Int32Array;
  readonly #size: number;
  /** The same two, for the kernels. */
  readonly #valuesAt: Address;
  readonly #originsAt: Address;
  /** By panel of four rows; a multiple of four. */
  readonly #firstColumns: Address;
  readonly #reciprocalPivots: Address;
  /** Zeros, between uses. */
  readonly #denseForm: Float64Array;

  constructor(workspace: Workspace, firstColumns: Int32Array) {
    this.#size = firstColumns.length;
    const firsts = new Int32Array(Math.ceil(this.#size / PANEL));
    this.#rowOrigin = new Int32Array(firsts.length * PANEL);
    let length = 0;
    for (let panel = 0, top = 0; panel < firsts.length; panel++, top += PANEL) {
      let first = top;
      for (let i = top; i < Math.min(top + PANEL, this.#size); i++) {
        first = Math.min(first, firstColumns[i] - (firstColumns[i] % PANEL));
      }
      firsts[panel] = first;
      for (let i = top; i < top + PANEL; i++) {
        this.#rowOrigin[i] = length - first;
        length += top + PANEL - first;
      }
    }
    this.#values = workspace.doubles(length);
    this.#valuesAt = this.#values.byteOffset;
    this.#originsAt = workspace.copyOf(new Uint8Array(this.#rowOrigin.buffer));
    this.#firstColumns = workspace.copyOf(new Uint8Array(firsts.buffer));
    this.#reciprocalPivots = workspace.reserve(this.#rowOrigin.length);
    this.#denseForm = workspace.doubles(this.#size);
  }

  clear(): void {
    kernels.clear(this.#valuesAt, this.#values.length);
  }

  add(i: number, j: number, value: number): void {
    this.#values[i > j ? this.#rowOrigin[i] + j : this.#rowOrigin[j] + i] += value;
  }

  /** Adds weight · block, of size × size, from (top, left): on the diagonal, or wholly below it. */
  addBlock(top: number, left: number, weight: number, block: Address, size: number): void {
    kernels.addSkylineBlock(this.#valuesAt, this.#originsAt, top, left, weight, block, size);
  }

  /** Adds weight · aaᵀ, for the form's gradient a. */
  addSquare(weight: number, form: Affine): void {
    const { variables, coefficients } = form;
    if (variables.length < 2 * PANEL) return this.addLowerProduct(weight, form, form);
    const from = variables[0];
    const to = variables[variables.length - 1];
    if (to - from > 2 * variables.length) return this.addLowerProduct(weight, form, form);
    const dense = this.#denseForm;
    for (let k = 0; k < variables.length; k++) dense[variables[k]] = coefficients[k];
    kernels.addSkylineRankOne(this.#valuesAt, this.#originsAt, weight, dense.byteOffset, from, to);
    for (let i = from; i <= to; i++) dense[i] = 0;
  }

  /** Adds the lower triangle of weight · abᵀ, for the forms' gradients a and b. */
  addLowerProduct(weight: number, left: Affine, { variables, coefficients }: Affine): void {
    const values = this.#values;
    let end = 0;
    for (let k = 0; k < left.variables.length; k++) {
      const i = left.variables[k];
      while (end < variables.length && variables[end] <= i) end++;
      const row = this.#rowOrigin[i];
      const factor = weight * left.coefficients[k];
      for (let l = 0; l < end; l++) values[row + variables[l]] += factor * coefficients[l];
    }
  }

  /** Overwrites the matrix with its factor. A variable whose pivot vanishes is left at zero. */
  factorise(): void {
    kernels.factorSkyline(
      this.#valuesAt,
      this.#originsAt,
      this.#firstColumns,
      this.#size,
      this.#reciprocalPivots,
    );
  }

  /** Overwrites b, which has room for whole panels, with the solution of A·x = b, once factorised. */
  solve(b: Address): void {
    kernels.solveSkyline(
      this.#valuesAt,
      this.#originsAt,
      this.#firstColumns,
      this.#size,
      this.#reciprocalPivots,
      b,
    );
  }
}
