import type { ComplexVector } from '../complex-vector.js';
import { type Affine, affine } from './affine.js';

/**
 * A Hermitian matrix V of order² real variables. For j < i, V[i, j] has its real part in variable
 * first + i² + 2j and its imaginary part in the next; V[i, i] is variable first + i² + 2i.
 */
export interface HermitianVariable {
  readonly first: number;
  readonly order: number;
}

export const entryIndex = ({ first }: HermitianVariable, row: number, column: number): number =>
  first + row * row + 2 * column;

export const traceForm = (matrix: HermitianVariable): Affine =>
  affine(Array.from({ length: matrix.order }, (_, i) => [entryIndex(matrix, i, i), 1]));

/** The real and imaginary parts of aᴴVb. */
export function bilinearForm(
  a: ComplexVector,
  matrix: HermitianVariable,
  b: ComplexVector,
): { re: Affine; im: Affine } {
  const re: [number, number][] = [];
  const im: [number, number][] = [];
  const productRe = (i: number, j: number) => a[2 * i] * b[2 * j] + a[2 * i + 1] * b[2 * j + 1];
  const productIm = (i: number, j: number) => a[2 * i] * b[2 * j + 1] - a[2 * i + 1] * b[2 * j];
  for (let i = 0; i < matrix.order; i++) {
    for (let j = 0; j < i; j++) {
      const at = entryIndex(matrix, i, j);
      re.push([at, productRe(i, j) + productRe(j, i)], [at + 1, productIm(j, i) - productIm(i, j)]);
      im.push([at, productIm(i, j) + productIm(j, i)], [at + 1, productRe(i, j) - productRe(j, i)]);
    }
    re.push([entryIndex(matrix, i, i), productRe(i, i)]);
    im.push([entryIndex(matrix, i, i), productIm(i, i)]);
  }
  return { re: affine(re), im: affine(im) };
}

/** aᴴVa */
export const quadraticForm = (matrix: HermitianVariable, a: ComplexVector): Affine =>
  bilinearForm(a, matrix, a).re;

/** The columns of V at the point y. */
export function columnsAt(matrix: HermitianVariable, y: Float64Array): ComplexVector[] {
  const columns = Array.from({ length: matrix.order }, () => new Float64Array(2 * matrix.order));
  for (let i = 0; i < matrix.order; i++) {
    for (let j = 0; j <= i; j++) {
      const at = entryIndex(matrix, i, j);
      columns[j][2 * i] = columns[i][2 * j] = y[at];
      if (j === i) continue;
      columns[j][2 * i + 1] = y[at + 1];
      columns[i][2 * j + 1] = -y[at + 1];
    }
  }
  return columns;
}
