// Kernels on complex n × n matrices, by rows, with real and imaginary parts interleaved.

/**
 * Factors A + step·D as L·Lᴴ, or returns false where it is not positive definite. The diagonal of
 * `factor` holds the reciprocals of L's.
 */
export function factorAlong(
  n: number,
  a: Float64Array,
  step: number,
  d: Float64Array,
  factor: Float64Array,
): boolean {
  const width = 2 * n;
  for (let i = 0, rowI = 0; i < width; i += 2, rowI += width) {
    let pivot = a[rowI + i] + step * d[rowI + i];
    for (let j = 0, rowJ = 0; j < i; j += 2, rowJ += width) {
      let re = a[rowI + j] + step * d[rowI + j];
      let im = a[rowI + j + 1] + step * d[rowI + j + 1];
      for (let k = 0; k < j; k += 2) {
        const leftRe = factor[rowI + k];
        const leftIm = factor[rowI + k + 1];
        const rightRe = factor[rowJ + k];
        const rightIm = factor[rowJ + k + 1];
        re -= leftRe * rightRe + leftIm * rightIm;
        im -= leftIm * rightRe - leftRe * rightIm;
      }
      re *= factor[rowJ + j];
      im *= factor[rowJ + j];
      factor[rowI + j] = re;
      factor[rowI + j + 1] = im;
      pivot -= re * re + im * im;
    }
    if (!(pivot > 0)) return false;
    factor[rowI + i] = 1 / Math.sqrt(pivot);
  }
  return true;
}

/** out = (L·Lᴴ)⁻¹, for a factor from `factorAlong`. */
export function invertFromFactor(n: number, factor: Float64Array, out: Float64Array) {
  const width = 2 * n;
  // Lᴴ·out = L⁻¹ is lower triangular, which gives each row of `out` from those below it.
  for (let i = width - 2; i >= 0; i -= 2) {
    const reciprocal = factor[i * n + i];
    for (let j = width - 2; j >= i; j -= 2) {
      let re = j === i ? reciprocal : 0;
      let im = 0;
      for (let k = (i + 2) * n; k < n * width; k += width) {
        re -= factor[k + i] * out[k + j] + factor[k + i + 1] * out[k + j + 1];
        im -= factor[k + i] * out[k + j + 1] - factor[k + i + 1] * out[k + j];
      }
      out[i * n + j] = out[j * n + i] = re * reciprocal;
      out[i * n + j + 1] = j === i ? 0 : im * reciprocal;
      out[j * n + i + 1] = -out[i * n + j + 1];
    }
  }
}
