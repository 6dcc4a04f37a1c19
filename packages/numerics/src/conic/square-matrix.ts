// Kernels on complex n × n matrices, by rows, with real and imaginary parts interleaved.

/** out = A·Bᴴ, two rows by two columns at a time; an odd last one is computed twice. */
export function multiplyByAdjoint(n: number, a: Float64Array, b: Float64Array, out: Float64Array) {
  const width = 2 * n;
  for (let i = 0; i < n; i += 2) {
    const a0 = i * width;
    const a1 = i + 1 < n ? a0 + width : a0;
    for (let j = 0; j < n; j += 2) {
      const next = j + 1 < n ? j + 1 : j;
      const b0 = j * width;
      const b1 = next * width;
      let re00 = 0;
      let im00 = 0;
      let re01 = 0;
      let im01 = 0;
      let re10 = 0;
      let im10 = 0;
      let re11 = 0;
      let im11 = 0;
      for (let k = 0; k < width; k += 2) {
        const a0Re = a[a0 + k];
        const a0Im = a[a0 + k + 1];
        const a1Re = a[a1 + k];
        const a1Im = a[a1 + k + 1];
        let bRe = b[b0 + k];
        let bIm = b[b0 + k + 1];
        re00 += a0Re * bRe + a0Im * bIm;
        im00 += a0Im * bRe - a0Re * bIm;
        re10 += a1Re * bRe + a1Im * bIm;
        im10 += a1Im * bRe - a1Re * bIm;
        bRe = b[b1 + k];
        bIm = b[b1 + k + 1];
        re01 += a0Re * bRe + a0Im * bIm;
        im01 += a0Im * bRe - a0Re * bIm;
        re11 += a1Re * bRe + a1Im * bIm;
        im11 += a1Im * bRe - a1Re * bIm;
      }
      out[a0 + 2 * j] = re00;
      out[a0 + 2 * j + 1] = im00;
      out[a0 + 2 * next] = re01;
      out[a0 + 2 * next + 1] = im01;
      out[a1 + 2 * j] = re10;
      out[a1 + 2 * j + 1] = im10;
      out[a1 + 2 * next] = re11;
      out[a1 + 2 * next + 1] = im11;
    }
  }
}

/** target −= (A + Aᴴ)/2 */
export function subtractHermitianPart(n: number, a: Float64Array, target: Float64Array) {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      const below = 2 * (i * n + j);
      const above = 2 * (j * n + i);
      const re = target[below] - 0.5 * (a[below] + a[above]);
      const im = target[below + 1] - 0.5 * (a[below + 1] - a[above + 1]);
      target[below] = target[above] = re;
      target[above + 1] = -im;
      target[below + 1] = im;
    }
  }
}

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
