import { normSquared, scaled, type ComplexVector } from './complex-vector.js';

/** Two columns count as orthogonal when their squared cosine is below this. */
const ORTHOGONAL = 1e-30;
/** A column whose squared norm is this share of another's is that one's rounding error. */
const NEGLIGIBLE = 1e-40;
const MAX_SWEEPS = 60;

/** Rotates two columns until they are orthogonal; returns whether they had to move. */
function rotatePair(a: ComplexVector, b: ComplexVector): boolean {
  let aa = 0;
  let bb = 0;
  let re = 0;
  let im = 0;
  for (let i = 0; i < a.length; i += 2) {
    aa += a[i] * a[i] + a[i + 1] * a[i + 1];
    bb += b[i] * b[i] + b[i + 1] * b[i + 1];
    re += a[i] * b[i] + a[i + 1] * b[i + 1];
    im += a[i] * b[i + 1] - a[i + 1] * b[i];
  }
  const squaredCosine = (re / aa) * (re / bb) + (im / aa) * (im / bb);
  if (!(squaredCosine > ORTHOGONAL)) return false;
  if (Math.min(aa, bb) < NEGLIGIBLE * Math.max(aa, bb)) {
    (aa < bb ? a : b).fill(0);
    return false;
  }
  const overlap = Math.sqrt(squaredCosine * aa) * Math.sqrt(bb);
  const zeta = (bb - aa) / (2 * overlap);
  const tangent = (zeta < 0 ? -1 : 1) / (Math.abs(zeta) + Math.sqrt(1 + zeta * zeta));
  const cosine = 1 / Math.sqrt(1 + tangent * tangent);
  // The sine carries the phase of aᴴb.
  const sineRe = (cosine * tangent * re) / overlap;
  const sineIm = (cosine * tangent * im) / overlap;
  for (let i = 0; i < a.length; i += 2) {
    const aRe = a[i];
    const aIm = a[i + 1];
    const bRe = b[i];
    const bIm = b[i + 1];
    a[i] = cosine * aRe - (sineRe * bRe + sineIm * bIm);
    a[i + 1] = cosine * aIm - (sineRe * bIm - sineIm * bRe);
    b[i] = cosine * bRe + (sineRe * aRe - sineIm * aIm);
    b[i + 1] = cosine * bIm + (sineRe * aIm + sineIm * aRe);
  }
  return true;
}

/**
 * One-sided Jacobi: replaces the columns of A by those of AV = UΣ, with V unitary. It never forms
 * AᴴA, so small singular values keep their accuracy beside large ones.
 */
export function orthogonaliseColumns(columns: readonly ComplexVector[]): void {
  for (let sweep = 0, moved = true; moved && sweep < MAX_SWEEPS; sweep++) {
    moved = false;
    for (let p = 0; p < columns.length; p++)
      for (let q = p + 1; q < columns.length; q++)
        if (rotatePair(columns[p], columns[q])) moved = true;
  }
}

/** The positive eigenvalues of a semidefinite matrix, in no order, with their unit vectors. */
export interface Spectrum {
  readonly values: readonly number[];
  readonly vectors: readonly ComplexVector[];
}

/** The spectrum of Σ a aᴴ over any number of vectors a, which are left unchanged. */
export function spectrumOfFactor(factor: readonly ComplexVector[]): Spectrum {
  const dimension = factor.length > 0 ? factor[0].length / 2 : 0;
  let columns: ComplexVector[] = [];
  // In batches, so that the time is linear in the number of vectors.
  for (let start = 0; start < factor.length; start += dimension) {
    for (const vector of factor.slice(start, start + dimension)) columns.push(vector.slice());
    orthogonaliseColumns(columns);
    columns = columns.filter((column) => normSquared(column) > 1e-290);
  }
  const values = columns.map(normSquared);
  return { values, vectors: columns.map((column, i) => scaled(column, 1 / Math.sqrt(values[i]))) };
}
