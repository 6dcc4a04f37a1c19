import { addMultiple, scaled, zeroVector, type ComplexVector } from '../complex-vector.js';
import { factorAlong, invertFromFactor } from './square-matrix.js';

/** Σ vector[k] · columns[k]: a matrix, given by its columns, times a vector. */
export function combineColumns(
  columns: readonly ComplexVector[],
  vector: ComplexVector,
): ComplexVector {
  const product = zeroVector(columns[0].length / 2);
  columns.forEach((column, k) => addMultiple(product, column, vector[2 * k], vector[2 * k + 1]));
  return product;
}

/** Vectors whose outer products sum to a semidefinite matrix: the columns of Cholesky's factor. */
export function factorColumns(columns: readonly ComplexVector[]): ComplexVector[] {
  const rest = columns.map((column) => column.slice());
  const vectors: ComplexVector[] = [];
  rest.forEach((column, k) => {
    if (!(column[2 * k] > 0)) return;
    const vector = scaled(column, 1 / Math.sqrt(column[2 * k])).fill(0, 0, 2 * k);
    for (let j = k + 1; j < rest.length; j++) {
      addMultiple(rest[j], vector, -vector[2 * j], vector[2 * j + 1]);
    }
    vectors.push(vector);
  });
  return vectors;
}

/** The inverse of a Hermitian matrix, or undefined where it is not positive definite. */
export function invertColumns(columns: readonly ComplexVector[]): ComplexVector[] | undefined {
  const n = columns.length;
  const matrix = new Float64Array(2 * n * n);
  const factor = new Float64Array(matrix.length);
  columns.forEach((column, k) => matrix.set(column, 2 * n * k));
  if (!factorAlong(n, matrix, 0, matrix, factor)) return undefined;
  invertFromFactor(n, factor, matrix);
  return columns.map((_, k) => matrix.slice(2 * n * k, 2 * n * (k + 1)));
}
