// Operations on vectors from `reserveVector`. They leave the spare variable alone.
import { kernels } from '../kernels/kernels.js';

export const dotVectors = (a: Float64Array, b: Float64Array): number =>
  kernels.dot(a.byteOffset, b.byteOffset, a.length - 2);

export function clearVector(out: Float64Array): void {
  kernels.clear(out.byteOffset, out.length - 2);
}

/** out = alpha·a + beta·b; `out` may be `a` or `b`. */
export function combineVectors(
  out: Float64Array,
  alpha: number,
  a: Float64Array,
  beta = 0,
  b = a,
): void {
  kernels.combine(out.byteOffset, alpha, a.byteOffset, beta, b.byteOffset, out.length - 2);
}
