// Real symmetric matrices of even size: the lower triangle, by rows that are `stride` apart.
// A factor holds L of A = LLᵀ likewise, with 1/L[i, i] on its diagonal.
import { addProduct, first, laneSum, realAt, second } from './lanes';
import { addScaled, dot } from './real-vector';

/** a += weight·uuᵀ, for the first `length` entries of u. */
export function addRankOne(a: usize, stride: i32, weight: f64, u: usize, length: i32): void {
  for (let row = 0; row < length; row++) {
    const entry = load<f64>(realAt(u, row));
    if (entry !== 0) addScaled(realAt(a, row * stride), weight * entry, u, (row + 2) & ~1);
  }
}

/** Factors a in 2 × 2 tiles. False where it is not positive definite. */
export function factorSymmetric(factor: usize, a: usize, size: i32, stride: i32): bool {
  const zero = f64x2.splat(0);
  const rowBytes = (<usize>stride) << 3;
  for (let column = 0; column < size; column += 2) {
    const doneBytes = (<usize>column) << 3;
    const pivotRow = realAt(factor, column * stride);
    let reciprocal0: f64 = 0;
    let reciprocal1: f64 = 0;
    let coupling: f64 = 0;
    for (let row = column; row < size; row += 2) {
      const ownRow = realAt(factor, row * stride);
      let sum00 = zero;
      let sum01 = zero;
      let sum10 = zero;
      let sum11 = zero;
      for (let at: usize = 0; at < doneBytes; at += 16) {
        const own0 = v128.load(ownRow + at);
        const own1 = v128.load(ownRow + rowBytes + at);
        const pivot0 = v128.load(pivotRow + at);
        const pivot1 = v128.load(pivotRow + rowBytes + at);
        sum00 = addProduct(sum00, own0, pivot0);
        sum01 = addProduct(sum01, own0, pivot1);
        sum10 = addProduct(sum10, own1, pivot0);
        sum11 = addProduct(sum11, own1, pivot1);
      }
      const upper = realAt(0, row * stride + column);
      const lower = upper + rowBytes;
      const given0 = v128.load(a + upper);
      const given1 = v128.load(a + lower);
      const rest00 = first(given0) - laneSum(sum00);
      const rest10 = first(given1) - laneSum(sum10);
      const rest11 = second(given1) - laneSum(sum11);
      if (row === column) {
        if (!(rest00 > 0)) return false;
        reciprocal0 = 1 / sqrt(rest00);
        coupling = rest10 * reciprocal0;
        const pivot = rest11 - coupling * coupling;
        if (!(pivot > 0)) return false;
        reciprocal1 = 1 / sqrt(pivot);
        v128.store(factor + upper, f64x2(reciprocal0, 0));
        v128.store(factor + lower, f64x2(coupling, reciprocal1));
      } else {
        const rest01 = second(given0) - laneSum(sum01);
        const entry00 = rest00 * reciprocal0;
        const entry10 = rest10 * reciprocal0;
        v128.store(factor + upper, f64x2(entry00, (rest01 - entry00 * coupling) * reciprocal1));
        v128.store(factor + lower, f64x2(entry10, (rest11 - entry10 * coupling) * reciprocal1));
      }
    }
  }
  return true;
}

/** x ← L⁻¹x */
export function solveLower(factor: usize, x: usize, size: i32, stride: i32): void {
  for (let row = 0; row < size; row += 2) {
    const upper = realAt(factor, row * stride);
    const lower = realAt(upper, stride);
    const given = v128.load(realAt(x, row));
    const x0 = (first(given) - dot(upper, x, row)) * load<f64>(realAt(upper, row));
    const tile = v128.load(realAt(lower, row));
    const x1 = (second(given) - dot(lower, x, row) - first(tile) * x0) * second(tile);
    v128.store(realAt(x, row), f64x2(x0, x1));
  }
}

/** x ← L⁻ᵀx */
export function solveUpper(factor: usize, x: usize, size: i32, stride: i32): void {
  for (let row = size - 2; row >= 0; row -= 2) {
    const upper = realAt(factor, row * stride);
    const lower = realAt(upper, stride);
    const given = v128.load(realAt(x, row));
    const tile = v128.load(realAt(lower, row));
    const x1 = second(given) * second(tile);
    const x0 = (first(given) - first(tile) * x1) * load<f64>(realAt(upper, row));
    v128.store(realAt(x, row), f64x2(x0, x1));
    addScaled(x, -x0, upper, row);
    addScaled(x, -x1, lower, row);
  }
}
