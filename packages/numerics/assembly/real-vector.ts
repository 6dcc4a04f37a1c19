// Lengths count doubles and are even.
import { addProduct, laneSum } from './lanes';

export function clear(out: usize, length: i32): void {
  const bytes = (<usize>length) << 3;
  for (let at: usize = 0; at < bytes; at += 16) v128.store(out + at, f64x2.splat(0));
}

/** out += factor·a */
export function addScaled(out: usize, factor: f64, a: usize, length: i32): void {
  const bytes = (<usize>length) << 3;
  const scale = f64x2.splat(factor);
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(out + at, addProduct(v128.load(out + at), scale, v128.load(a + at)));
  }
}

/** out = alpha·a + beta·b */
export function combine(out: usize, alpha: f64, a: usize, beta: f64, b: usize, length: i32): void {
  const bytes = (<usize>length) << 3;
  const scaleA = f64x2.splat(alpha);
  const scaleB = f64x2.splat(beta);
  for (let at: usize = 0; at < bytes; at += 16) {
    const fromA = f64x2.mul(scaleA, v128.load(a + at));
    v128.store(out + at, addProduct(fromA, scaleB, v128.load(b + at)));
  }
}

export function dot(a: usize, b: usize, length: i32): f64 {
  const bytes = (<usize>length) << 3;
  let sum = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    sum = addProduct(sum, v128.load(a + at), v128.load(b + at));
  }
  return laneSum(sum);
}

/** (a + s·da) · (b + t·db) */
export function dotAlong(
  a: usize,
  s: f64,
  da: usize,
  b: usize,
  t: f64,
  db: usize,
  length: i32,
): f64 {
  const bytes = (<usize>length) << 3;
  let sum = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const left = addProduct(v128.load(a + at), f64x2.splat(s), v128.load(da + at));
    const right = addProduct(v128.load(b + at), f64x2.splat(t), v128.load(db + at));
    sum = addProduct(sum, left, right);
  }
  return laneSum(sum);
}

/** Σ |a[k]·b[k]| */
export function dotOfSizes(a: usize, b: usize, length: i32): f64 {
  const bytes = (<usize>length) << 3;
  let sum = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    sum = f64x2.add(sum, f64x2.abs(f64x2.mul(v128.load(a + at), v128.load(b + at))));
  }
  return laneSum(sum);
}
