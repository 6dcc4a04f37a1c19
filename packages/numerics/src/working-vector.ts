import type { ComplexVector } from './complex-vector.js';
import { Slab } from './slab.js';

/** For arrays that no plugin or caller is ever given. A slab of their own would be mostly empty. */
export const workingSlab = new Slab();

/** Zeros, in a buffer shared with other working vectors. Results must not be made of these. */
export const workingZeros = (entries: number): ComplexVector => workingSlab.zeros(2 * entries);

/** factor·vector, as a working vector. */
export function workingCopy(vector: ComplexVector, factor = 1): ComplexVector {
  const copy = workingZeros(vector.length >> 1);
  for (let i = 0; i < vector.length; i++) copy[i] = factor * vector[i];
  return copy;
}
