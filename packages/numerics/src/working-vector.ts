import type { ComplexVector } from './complex-vector.js';

const SLAB_DOUBLES = 2048;

let slab = new ArrayBuffer(0);
let usedBytes = 0;

/**
 * factor·vector, in a buffer shared with other working copies. A buffer of its own would cost more
 * than most of what is done with a short vector. Cloning one copies the whole buffer, so results
 * must not be made of these.
 */
export function workingCopy(vector: ComplexVector, factor = 1): ComplexVector {
  if (usedBytes + vector.byteLength > slab.byteLength) {
    slab = new ArrayBuffer(8 * Math.max(SLAB_DOUBLES, vector.length));
    usedBytes = 0;
  }
  const copy = new Float64Array(slab, usedBytes, vector.length);
  usedBytes += vector.byteLength;
  for (let i = 0; i < vector.length; i++) copy[i] = factor * vector[i];
  return copy;
}
