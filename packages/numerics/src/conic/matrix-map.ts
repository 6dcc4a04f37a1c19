import { kernels, type Address } from '../kernels/kernels.js';
import type { Workspace } from '../kernels/workspace.js';
import type { MatrixEntry, MatrixInequality } from './program.js';
import type { SkylineMatrix } from './skyline-matrix.js';

/** Of a sparse matrix, as `assembly/sparse-matrix.ts` lays them out. */
const ENTRY_BYTES = 32;

/** An inequality's constant and then its scalars' matrices, with both triangles written out. */
interface SparseMatrices {
  readonly bytes: Uint8Array;
  readonly counts: readonly number[];
}

/** Programs that differ only in their linear rows, as a search's nodes do, share these. */
const encoded = new WeakMap<MatrixInequality, SparseMatrices>();

function bothTriangles(lower: readonly MatrixEntry[]): MatrixEntry[] {
  const entries: MatrixEntry[] = [];
  for (const [i, j, re, im] of lower) {
    if (re === 0 && im === 0) continue;
    if (i === j) entries.push([i, j, re, 0]);
    else entries.push([i, j, re, im], [j, i, re, -im]);
  }
  return entries;
}

function encode({ constant, scalars }: MatrixInequality): SparseMatrices {
  const matrices = [constant, ...scalars.map(({ entries }) => entries)].map(bothTriangles);
  const counts = matrices.map(({ length }) => length);
  const buffer = new ArrayBuffer(ENTRY_BYTES * counts.reduce((sum, count) => sum + count));
  const [values, positions] = [new Float64Array(buffer), new Int32Array(buffer)];
  let k = 0;
  for (const entries of matrices) {
    for (const [row, column, re, im] of entries) {
      values[4 * k] = re;
      values[4 * k + 1] = im;
      positions[8 * k + 4] = row;
      positions[8 * k++ + 5] = column;
    }
  }
  return { bytes: new Uint8Array(buffer), counts };
}

interface SparseTerm {
  readonly variable: number;
  readonly entries: Address;
  readonly count: number;
}

/** Room that all of a program's blocks use in turn. Nothing in it outlasts a call. */
export class BlockScratch {
  /** Each holds a block. */
  readonly first: Address;
  readonly second: Address;
  /** A real for each variable of a matrix, and for each pair of them. */
  readonly slopes: Float64Array;
  readonly table: Address;

  constructor(workspace: Workspace, blocks: readonly MatrixInequality[]) {
    const order = blocks.reduce((most, block) => Math.max(most, block.order), 0);
    const size = blocks.reduce((most, block) => Math.max(most, matrixOrderOf(block) ** 2), 0);
    this.first = workspace.reserve(2 * order * order);
    this.second = workspace.reserve(2 * order * order);
    this.slopes = workspace.doubles(size);
    this.table = workspace.reserve(size * size);
  }
}

const matrixOrderOf = ({ matrices }: MatrixInequality) =>
  matrices.length > 0 ? matrices[0][1].order : 0;

/** The affine map y ↦ F₀ + Σ y_i F_i of one matrix inequality. Vectors are in the workspace too. */
export class MatrixMap {
  readonly constant: Address;
  readonly #order: number;
  readonly #scalars: SparseTerm[] = [];
  readonly #matrices: readonly { readonly weight: number; readonly first: number }[];
  /** From a block's first entry to that of its matrix variables, in bytes. */
  readonly #corner: number;
  readonly #matrixOrder: number;
  readonly #scratch: BlockScratch;

  constructor(workspace: Workspace, inequality: MatrixInequality, scratch: BlockScratch) {
    const { order, scalars, matrices, offset } = inequality;
    this.#order = order;
    this.#matrices = matrices.map(([weight, { first }]) => ({ weight, first }));
    this.#corner = 16 * offset * (order + 1);
    this.#matrixOrder = matrixOrderOf(inequality);
    this.#scratch = scratch;

    let sparse = encoded.get(inequality);
    if (!sparse) encoded.set(inequality, (sparse = encode(inequality)));
    const { bytes, counts } = sparse;
    let entries = workspace.copyOf(bytes);
    this.constant = workspace.reserve(2 * order * order);
    kernels.addSparse(this.constant, 1, entries, counts[0], order);
    scalars.forEach(({ variable }, k) => {
      entries += ENTRY_BYTES * counts[k];
      this.#scalars.push({ variable, entries, count: counts[k + 1] });
    });
  }

  /** Lowers each variable's entry to the first variable of the block. */
  markNeighbours(firstNeighbour: Int32Array): void {
    let least = firstNeighbour.length;
    for (const { variable } of this.#scalars) least = Math.min(least, variable);
    for (const { first } of this.#matrices) least = Math.min(least, first);
    const mark = (i: number) => (firstNeighbour[i] = Math.min(firstNeighbour[i], least));
    for (const { variable } of this.#scalars) mark(variable);
    for (const { first } of this.#matrices) {
      for (let k = 0; k < this.#matrixOrder ** 2; k++) mark(first + k);
    }
  }

  /** out = Σ y_i F_i */
  apply(y: Float64Array, out: Address): void {
    const n = this.#order;
    kernels.clear(out, 2 * n * n);
    for (const { variable, entries, count } of this.#scalars) {
      kernels.addSparse(out, y[variable], entries, count, n);
    }
    for (const { weight, first } of this.#matrices) {
      kernels.addUnpacked(
        out + this.#corner,
        n,
        weight,
        y.byteOffset + 8 * first,
        this.#matrixOrder,
      );
    }
  }

  /** out[i] += Re tr(F_i · A) */
  addAdjoint(a: Address, out: Float64Array): void {
    const n = this.#order;
    for (const { variable, entries, count } of this.#scalars) {
      out[variable] += kernels.dotSparse(a, entries, count, n);
    }
    for (const { weight, first } of this.#matrices) {
      kernels.addPackedSlopes(
        out.byteOffset + 8 * first,
        weight,
        a + this.#corner,
        n,
        this.#matrixOrder,
      );
    }
  }

  /** schur[i, j] += Re tr(F_i · X · F_j · Y), for Hermitian X and Y. */
  addToSchur(x: Address, y: Address, schur: SkylineMatrix): void {
    const n = this.#order;
    const scalars = this.#scalars;
    const size = this.#matrixOrder ** 2;
    const { slopes } = this.#scratch;
    for (let s = 0; s < scalars.length; s++) {
      const { variable } = scalars[s];
      const product = this.#sandwich(x, scalars[s], y);
      for (let t = 0; t <= s; t++) {
        const other = scalars[t];
        schur.add(
          variable,
          other.variable,
          kernels.dotSparse(product, other.entries, other.count, n),
        );
      }
      if (size === 0) continue;
      kernels.clear(slopes.byteOffset, size + (size % 2));
      kernels.addPackedSlopes(slopes.byteOffset, 1, product + this.#corner, n, this.#matrixOrder);
      for (const { weight, first } of this.#matrices) {
        for (let k = 0; k < size; k++) schur.add(variable, first + k, weight * slopes[k]);
      }
    }
    if (size > 0) this.#addMatrixPairs(x, y, schur);
  }

  /** Every pair of matrix variables shares one table of products, up to their weights. */
  #addMatrixPairs(x: Address, y: Address, schur: SkylineMatrix): void {
    const size = this.#matrixOrder ** 2;
    const { table } = this.#scratch;
    kernels.packedProducts(
      table,
      x + this.#corner,
      y + this.#corner,
      this.#order,
      this.#matrixOrder,
    );
    if (this.#matrices.length > 1) kernels.mirrorLower(table, size);
    for (const left of this.#matrices) {
      for (const right of this.#matrices) {
        if (right.first > left.first) continue;
        schur.addBlock(left.first, right.first, left.weight * right.weight, table, size);
      }
    }
  }

  /** X · F · Y: as a sum of outer products where F has few entries, else as two products. */
  #sandwich(x: Address, { entries, count }: SparseTerm, y: Address): Address {
    const n = this.#order;
    const { first: half, second: product } = this.#scratch;
    if (count <= n / 2) kernels.sandwichSparse(product, x, entries, count, y, n);
    else {
      kernels.sparseTimes(half, entries, count, y, n);
      kernels.multiply(product, x, half, n, 0);
    }
    return product;
  }
}
