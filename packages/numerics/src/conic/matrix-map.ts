import type { MatrixEntry, MatrixInequality } from './program.js';
import type { SkylineMatrix } from './skyline-matrix.js';
import { multiplyByAdjoint } from './square-matrix.js';

/** A sparse Hermitian matrix with both of its triangles written out. */
interface SparseTerm {
  readonly variable: number;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** Real and imaginary parts, interleaved. */
  readonly values: Float64Array;
}

function sparseTerm(variable: number, lower: readonly MatrixEntry[]): SparseTerm {
  const entries = lower
    .filter(([, , re, im]) => re !== 0 || im !== 0)
    .flatMap(([i, j, re, im]) =>
      i === j
        ? [[i, j, re, 0]]
        : [
            [i, j, re, im],
            [j, i, re, -im],
          ],
    );
  return {
    variable,
    rows: new Int32Array(entries.map(([i]) => i)),
    columns: new Int32Array(entries.map(([, j]) => j)),
    values: new Float64Array(entries.flatMap(([, , re, im]) => [re, im])),
  };
}

/** The affine map y ↦ F₀ + Σ y_i F_i of one matrix inequality, onto `square-matrix` arrays. */
export class MatrixMap {
  readonly order: number;
  readonly constant: Float64Array;
  readonly variables: Int32Array;
  readonly #scalars: readonly SparseTerm[];
  readonly #matrices: readonly { readonly weight: number; readonly first: number }[];
  readonly #offset: number;
  readonly #matrixOrder: number;
  /** One real for each variable of a matrix. */
  readonly #packed: Float64Array;
  readonly #halfProduct: Float64Array;
  readonly #product: Float64Array;

  constructor({ order, constant, scalars, matrices, offset }: MatrixInequality) {
    this.order = order;
    this.#scalars = scalars.map(({ variable, entries }) => sparseTerm(variable, entries));
    this.#matrices = matrices.map(([weight, { first }]) => ({ weight, first }));
    this.#offset = offset;
    this.#matrixOrder = matrices.length > 0 ? matrices[0][1].order : 0;
    this.#packed = new Float64Array(this.#matrixOrder ** 2);
    this.#halfProduct = new Float64Array(2 * order * order);
    this.#product = new Float64Array(2 * order * order);
    this.constant = new Float64Array(2 * order * order);
    this.#addTerm(sparseTerm(-1, constant), 1, this.constant);
    this.variables = new Int32Array([
      ...scalars.map(({ variable }) => variable),
      ...this.#matrices.flatMap(({ first }) => Array.from(this.#packed, (_, k) => first + k)),
    ]).sort();
  }

  /** out = Σ y_i F_i */
  apply(y: Float64Array, out: Float64Array): void {
    const n = this.order;
    const corner = 2 * this.#offset * (n + 1);
    out.fill(0);
    for (const term of this.#scalars) this.#addTerm(term, y[term.variable], out);
    for (const { weight, first } of this.#matrices) {
      for (let i = 0, at = first; i < this.#matrixOrder; i++) {
        for (let j = 0; j < i; j++) {
          const re = weight * y[at++];
          const im = weight * y[at++];
          out[corner + 2 * (i * n + j)] += re;
          out[corner + 2 * (i * n + j) + 1] += im;
          out[corner + 2 * (j * n + i)] += re;
          out[corner + 2 * (j * n + i) + 1] -= im;
        }
        out[corner + 2 * (i * n + i)] += weight * y[at++];
      }
    }
  }

  /** out[i] += Re tr(F_i · A) */
  addAdjoint(a: Float64Array, out: Float64Array): void {
    for (const term of this.#scalars) out[term.variable] += this.#dot(term, a);
    const packed = this.#pack(a);
    for (const { weight, first } of this.#matrices) {
      for (let k = 0; k < packed.length; k++) out[first + k] += weight * packed[k];
    }
  }

  /** schur[i, j] += Re tr(F_i · X · F_j · Y), for Hermitian X and Y. */
  addToSchur(x: Float64Array, y: Float64Array, schur: SkylineMatrix): void {
    const scalars = this.#scalars;
    for (let s = 0; s < scalars.length; s++) {
      const { variable } = scalars[s];
      const product = this.#sandwich(x, scalars[s], y);
      for (let t = 0; t <= s; t++) {
        schur.add(variable, scalars[t].variable, this.#dot(scalars[t], product));
      }
      const packed = this.#pack(product);
      for (const { weight, first } of this.#matrices) {
        for (let k = 0; k < packed.length; k++) schur.add(variable, first + k, weight * packed[k]);
      }
    }
    if (this.#matrices.length > 0) this.#addMatrixPairs(x, y, schur);
  }

  /** Every pair of matrix variables shares one table of products, up to their weights. */
  #addMatrixPairs(x: Float64Array, y: Float64Array, { values, rowOrigin }: SkylineMatrix): void {
    const size = this.#packed.length;
    const table = basisProducts(this.order, this.#offset, this.#matrixOrder, x, y);
    for (const left of this.#matrices) {
      for (const right of this.#matrices) {
        if (right.first > left.first) continue;
        const weight = left.weight * right.weight;
        for (let k = 0; k < size; k++) {
          const row = rowOrigin[left.first + k] + right.first;
          const from = k * size;
          for (let l = 0; l <= k; l++) values[row + l] += weight * table[from + l];
          if (left === right) continue;
          for (let l = k + 1; l < size; l++) values[row + l] += weight * table[l * size + k];
        }
      }
    }
  }

  #addTerm({ rows, columns, values }: SparseTerm, weight: number, out: Float64Array): void {
    for (let k = 0; k < rows.length; k++) {
      const at = 2 * (rows[k] * this.order + columns[k]);
      out[at] += weight * values[2 * k];
      out[at + 1] += weight * values[2 * k + 1];
    }
  }

  #dot({ rows, columns, values }: SparseTerm, a: Float64Array): number {
    let sum = 0;
    for (let k = 0; k < rows.length; k++) {
      const at = 2 * (rows[k] * this.order + columns[k]);
      sum += values[2 * k] * a[at] + values[2 * k + 1] * a[at + 1];
    }
    return sum;
  }

  /** Re tr(E · A), for each basis matrix E of a matrix variable. */
  #pack(a: Float64Array): Float64Array {
    const n = this.order;
    const corner = 2 * this.#offset * (n + 1);
    const packed = this.#packed;
    for (let i = 0, at = 0; i < this.#matrixOrder; i++) {
      for (let j = 0; j < i; j++) {
        const below = corner + 2 * (i * n + j);
        const above = corner + 2 * (j * n + i);
        packed[at++] = a[below] + a[above];
        packed[at++] = a[below + 1] - a[above + 1];
      }
      packed[at++] = a[corner + 2 * (i * n + i)];
    }
    return packed;
  }

  /** X · F · Y: as a sum of outer products where F has few entries, else as two products. */
  #sandwich(x: Float64Array, { rows, columns, values }: SparseTerm, y: Float64Array): Float64Array {
    const width = 2 * this.order;
    const few = 2 * rows.length <= this.order;
    const out = (few ? this.#product : this.#halfProduct).fill(0);
    for (let k = 0; k < rows.length; k++) {
      const from = 2 * rows[k];
      const to = 2 * columns[k];
      const valueRe = values[2 * k];
      const valueIm = values[2 * k + 1];
      for (let row = 0; row < out.length; row += width) {
        const re = x[row + from] * valueRe - x[row + from + 1] * valueIm;
        const im = x[row + from] * valueIm + x[row + from + 1] * valueRe;
        if (few) {
          for (let j = 0, at = to * this.order; j < width; j += 2, at += 2) {
            out[row + j] += re * y[at] - im * y[at + 1];
            out[row + j + 1] += re * y[at + 1] + im * y[at];
          }
        } else {
          out[row + to] += re;
          out[row + to + 1] += im;
        }
      }
    }
    if (!few) multiplyByAdjoint(this.order, out, y, this.#product);
    return this.#product;
  }
}

let sharedTable = new Float64Array(0);

/**
 * The lower triangle of Re tr(E · X · E′ · Y) over the basis matrices of a matrix variable, valid
 * until the next call. The real and imaginary parts of entries (i, j) and (k, l) need only
 * p = X[i,k]·Y[l,j], q = X[i,l]·Y[k,j], r = X[j,k]·Y[l,i] and s = X[j,l]·Y[k,i].
 */
function basisProducts(n: number, offset: number, order: number, x: Float64Array, y: Float64Array) {
  const size = order * order;
  if (sharedTable.length < size * size) sharedTable = new Float64Array(size * size);
  const table = sharedTable;
  for (let i = 0; i < order; i++) {
    const rowI = 2 * ((offset + i) * n + offset);
    for (let j = 0; j <= i; j++) {
      const rowJ = 2 * ((offset + j) * n + offset);
      const rowScale = i === j ? 0.5 : 1;
      for (let k = 0; k <= i; k++) {
        const xikRe = x[rowI + 2 * k];
        const xikIm = x[rowI + 2 * k + 1];
        const xjkRe = x[rowJ + 2 * k];
        const xjkIm = x[rowJ + 2 * k + 1];
        const ykiRe = y[rowI + 2 * k];
        const ykiIm = -y[rowI + 2 * k + 1];
        const ykjRe = y[rowJ + 2 * k];
        const ykjIm = -y[rowJ + 2 * k + 1];
        for (let l = 0, last = k === i ? j : k; l <= last; l++) {
          const il = rowI + 2 * l;
          const jl = rowJ + 2 * l;
          const pRe = xikRe * y[jl] + xikIm * y[jl + 1];
          const pIm = xikIm * y[jl] - xikRe * y[jl + 1];
          const qRe = x[il] * ykjRe - x[il + 1] * ykjIm;
          const qIm = x[il] * ykjIm + x[il + 1] * ykjRe;
          const rRe = xjkRe * y[il] + xjkIm * y[il + 1];
          const rIm = xjkIm * y[il] - xjkRe * y[il + 1];
          const sRe = x[jl] * ykiRe - x[jl + 1] * ykiIm;
          const sIm = x[jl] * ykiIm + x[jl + 1] * ykiRe;
          const at = (i * i + 2 * j) * size + k * k + 2 * l;
          const scale = k === l ? 0.5 * rowScale : rowScale;
          table[at] = scale * (pRe + qRe + rRe + sRe);
          if (l < k) table[at + 1] = scale * (qIm - pIm + sIm - rIm);
          if (j < i) table[at + size] = scale * (pIm + qIm - rIm - sIm);
          if (j < i && l < k) table[at + size + 1] = pRe - qRe - rRe + sRe;
        }
      }
    }
  }
  return table;
}
