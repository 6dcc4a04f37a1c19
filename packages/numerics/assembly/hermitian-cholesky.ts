// A factor is the lower triangle of L in A = LLᴴ, by rows. Its diagonal holds 1/L[i, i].
import {
  addProduct,
  bothImaginary,
  bothReal,
  complexAt,
  conjugate,
  first,
  joined,
  joinedConjugate,
} from './lanes';

/** Factors a + step·direction. False where it is not positive definite. */
export function factorHermitian(
  factor: usize,
  a: usize,
  step: f64,
  direction: usize,
  n: i32,
): bool {
  const zero = f64x2.splat(0);
  const scale = f64x2.splat(step);
  for (let column = 0; column < n; column++) {
    const pivotRow = complexAt(factor, column * n);
    const doneBytes = (<usize>column) << 4;
    let reciprocal = zero;
    for (let row = column; row < n; row++) {
      const ownRow = complexAt(factor, row * n);
      let re = zero;
      let im = zero;
      for (let at: usize = 0; at < doneBytes; at += 16) {
        const entry = v128.load(ownRow + at);
        re = addProduct(re, bothReal(pivotRow + at), entry);
        im = addProduct(im, bothImaginary(pivotRow + at), entry);
      }
      const index = row * n + column;
      const given = addProduct(
        v128.load(complexAt(a, index)),
        scale,
        v128.load(complexAt(direction, index)),
      );
      const rest = f64x2.sub(given, joinedConjugate(re, im));
      if (row > column) {
        v128.store(ownRow + doneBytes, f64x2.mul(rest, reciprocal));
        continue;
      }
      const pivot = first(rest);
      if (!(pivot > 0)) return false;
      reciprocal = f64x2.splat(1 / sqrt(pivot));
      v128.store(ownRow + doneBytes, f64x2.replace_lane(reciprocal, 1, 0));
    }
  }
  return true;
}

/** out = A⁻¹ = L⁻ᴴL⁻¹, with `work` (n × n) for L⁻¹. */
export function invertFromFactor(out: usize, factor: usize, work: usize, n: i32): void {
  const zero = f64x2.splat(0);
  const rowBytes = (<usize>n) << 4;
  for (let row = 0; row < n; row++) {
    const diagonal = complexAt(factor, row * n + row);
    const negated = f64x2.neg(bothReal(diagonal));
    for (let column = 0; column < row; column++) {
      let re = zero;
      let im = zero;
      let known = complexAt(work, column * n + column);
      for (let left = complexAt(factor, row * n + column); left < diagonal; left += 16) {
        const entry = v128.load(known);
        re = addProduct(re, bothReal(left), entry);
        im = addProduct(im, bothImaginary(left), entry);
        known += rowBytes;
      }
      v128.store(complexAt(work, row * n + column), f64x2.mul(negated, joined(re, im)));
    }
    v128.store(complexAt(work, row * n + row), v128.load(diagonal));
  }
  const end = complexAt(work, n * n);
  for (let row = 0; row < n; row++) {
    for (let column = 0; column <= row; column++) {
      let re = zero;
      let im = zero;
      let right = complexAt(work, row * n + column);
      for (let left = complexAt(work, row * n + row); left < end; left += rowBytes) {
        const entry = v128.load(right);
        re = addProduct(re, bothReal(left), entry);
        im = addProduct(im, bothImaginary(left), entry);
        right += rowBytes;
      }
      const sum = joinedConjugate(re, im);
      v128.store(complexAt(out, column * n + row), conjugate(sum));
      v128.store(complexAt(out, row * n + column), sum);
    }
  }
}
