// A sparse complex n × n matrix F is a list of entries of 32 bytes: a value, then its row and its
// column as i32s. Repeated positions add up.
import { addProduct, bothImaginary, bothReal, complexAt, joined, laneSum } from './lanes';
import { clear } from './real-vector';

const ENTRY_BYTES: usize = 32;

function rowOf(entry: usize): i32 {
  return load<i32>(entry, 16);
}

function columnOf(entry: usize): i32 {
  return load<i32>(entry, 20);
}

/** out += weight·F */
export function addSparse(out: usize, weight: f64, entries: usize, count: i32, n: i32): void {
  const scale = f64x2.splat(weight);
  for (let k = 0, entry = entries; k < count; k++, entry += ENTRY_BYTES) {
    const at = complexAt(out, rowOf(entry) * n + columnOf(entry));
    v128.store(at, addProduct(v128.load(at), scale, v128.load(entry)));
  }
}

/** Re tr(Fᴴ·a) */
export function dotSparse(a: usize, entries: usize, count: i32, n: i32): f64 {
  let sum = f64x2.splat(0);
  for (let k = 0, entry = entries; k < count; k++, entry += ENTRY_BYTES) {
    const at = complexAt(a, rowOf(entry) * n + columnOf(entry));
    sum = addProduct(sum, v128.load(at), v128.load(entry));
  }
  return laneSum(sum);
}

/** out = F·a */
export function sparseTimes(out: usize, entries: usize, count: i32, a: usize, n: i32): void {
  const rowBytes = complexAt(0, n);
  clear(out, 2 * n * n);
  for (let k = 0, entry = entries; k < count; k++, entry += ENTRY_BYTES) {
    const target = complexAt(out, rowOf(entry) * n);
    const source = complexAt(a, columnOf(entry) * n);
    const re = bothReal(entry);
    const im = bothImaginary(entry);
    for (let at: usize = 0; at < rowBytes; at += 16) {
      const value = v128.load(source + at);
      const product = joined(f64x2.mul(re, value), f64x2.mul(im, value));
      v128.store(target + at, f64x2.add(v128.load(target + at), product));
    }
  }
}

/** out = a·F·b, as one outer product for each entry. */
export function sandwichSparse(
  out: usize,
  a: usize,
  entries: usize,
  count: i32,
  b: usize,
  n: i32,
): void {
  const rowBytes = complexAt(0, n);
  clear(out, 2 * n * n);
  for (let k = 0, entry = entries; k < count; k++, entry += ENTRY_BYTES) {
    const source = complexAt(b, columnOf(entry) * n);
    for (let row = 0; row < n; row++) {
      const left = v128.load(complexAt(a, row * n + rowOf(entry)));
      const factor = joined(
        f64x2.mul(bothReal(entry), left),
        f64x2.mul(bothImaginary(entry), left),
      );
      const target = complexAt(out, row * n);
      for (let at: usize = 0; at < rowBytes; at += 16) {
        const product = joined(
          f64x2.mul(bothReal(source + at), factor),
          f64x2.mul(bothImaginary(source + at), factor),
        );
        v128.store(target + at, f64x2.add(v128.load(target + at), product));
      }
    }
  }
}
