// A real symmetric matrix whose lower triangle is stored in panels of four rows. A panel's rows all
// run from its first column, a multiple of four, to the panel's end. `origins` holds an i32 for each
// row, such that entry (i, j) is values[origins[i] + j], and `firsts` one for each panel.
import { addProduct, first, realAt, second } from './lanes';
import { addScaled, dot } from './real-vector';

/** A pivot that has lost this much of its diagonal entry is rounding error. */
const LOST_PIVOT: f64 = 1e-15;

function integerAt(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

/** Where the row's column 0 would be. */
function rowAt(values: usize, origins: usize, row: i32): usize {
  return realAt(values, integerAt(origins, row));
}

/** The sum of a's lanes, beside that of b's. */
function laneSums(a: v128, b: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

/** Finishes two neighbouring entries of the factor, from what is left of the matrix's. */
function storePair(at: usize, taken: v128, reciprocals: v128, between: f64): void {
  const rest = f64x2.sub(v128.load(at), taken);
  const left = first(rest) * first(reciprocals);
  store<f64>(at, left);
  store<f64>(at, (second(rest) - left * between) * second(reciprocals), 8);
}

/** Four rows by two columns of the factor, with the eight sums held in registers. */
function eliminateColumnPair(
  row0: usize,
  rowBytes: usize,
  left: usize,
  right: usize,
  from: i32,
  column: i32,
  reciprocals: v128,
): void {
  const row1 = row0 + rowBytes;
  const row2 = row1 + rowBytes;
  const row3 = row2 + rowBytes;
  const end = realAt(0, column);
  let left0 = f64x2.splat(0);
  let left1 = left0;
  let left2 = left0;
  let left3 = left0;
  let right0 = left0;
  let right1 = left0;
  let right2 = left0;
  let right3 = left0;
  for (let at = realAt(0, from); at < end; at += 16) {
    const l = v128.load(left + at);
    const r = v128.load(right + at);
    let entry = v128.load(row0 + at);
    left0 = addProduct(left0, entry, l);
    right0 = addProduct(right0, entry, r);
    entry = v128.load(row1 + at);
    left1 = addProduct(left1, entry, l);
    right1 = addProduct(right1, entry, r);
    entry = v128.load(row2 + at);
    left2 = addProduct(left2, entry, l);
    right2 = addProduct(right2, entry, r);
    entry = v128.load(row3 + at);
    left3 = addProduct(left3, entry, l);
    right3 = addProduct(right3, entry, r);
  }
  const between = load<f64>(right + end);
  storePair(row0 + end, laneSums(left0, right0), reciprocals, between);
  storePair(row1 + end, laneSums(left1, right1), reciprocals, between);
  storePair(row2 + end, laneSums(left2, right2), reciprocals, between);
  storePair(row3 + end, laneSums(left3, right3), reciprocals, between);
}

/** The triangle of a panel that lies on the diagonal. */
function factorCorner(row0: usize, rowBytes: usize, from: i32, top: i32, reciprocals: usize): void {
  for (let i = top, rowI = row0; i < top + 4; i++, rowI += rowBytes) {
    for (let j = top, rowJ = row0; j <= i; j++, rowJ += rowBytes) {
      const entry = load<f64>(realAt(rowI, j));
      let rest = entry - dot(realAt(rowI, from), realAt(rowJ, from), top - from);
      for (let k = top; k < j; k++) rest -= load<f64>(realAt(rowI, k)) * load<f64>(realAt(rowJ, k));
      if (j < i) store<f64>(realAt(rowI, j), rest * load<f64>(realAt(reciprocals, j)));
      else store<f64>(realAt(reciprocals, i), rest > LOST_PIVOT * entry ? 1 / sqrt(rest) : 0);
    }
    for (let j = i; j < top + 4; j++) store<f64>(realAt(rowI, j), 0);
  }
}

/**
 * Overwrites the matrix with Cholesky's factor, which has zeros from its diagonal on. The diagonal's
 * reciprocals are written apart, with 0 for a pivot that vanishes.
 */
export function factorSkyline(
  values: usize,
  origins: usize,
  firsts: usize,
  size: i32,
  reciprocals: usize,
): void {
  for (let top = 0; top < size; top += 4) {
    const from = integerAt(firsts, top >> 2);
    const row0 = rowAt(values, origins, top);
    const rowBytes = realAt(0, top + 4 - from);
    for (let column = from; column < top; column += 2) {
      inline.always(
        eliminateColumnPair(
          row0,
          rowBytes,
          rowAt(values, origins, column),
          rowAt(values, origins, column + 1),
          max(from, integerAt(firsts, column >> 2)),
          column,
          v128.load(realAt(reciprocals, column)),
        ),
      );
    }
    factorCorner(row0, rowBytes, from, top, reciprocals);
  }
}

/** x ← (LLᵀ)⁻¹x, for the factor from `factorSkyline`. x has room for whole panels. */
export function solveSkyline(
  values: usize,
  origins: usize,
  firsts: usize,
  size: i32,
  reciprocals: usize,
  x: usize,
): void {
  for (let top = 0; top < size; top += 4) {
    const from = integerAt(firsts, top >> 2);
    const rowBytes = realAt(0, top + 4 - from);
    const row0 = rowAt(values, origins, top);
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let at = realAt(0, from); at < realAt(0, top); at += 16) {
      const known = v128.load(x + at);
      sum0 = addProduct(sum0, known, v128.load(row0 + at));
      sum1 = addProduct(sum1, known, v128.load(row0 + rowBytes + at));
      sum2 = addProduct(sum2, known, v128.load(row0 + 2 * rowBytes + at));
      sum3 = addProduct(sum3, known, v128.load(row0 + 3 * rowBytes + at));
    }
    const own = realAt(x, top);
    v128.store(own, f64x2.sub(v128.load(own), laneSums(sum0, sum1)));
    v128.store(own, f64x2.sub(v128.load(own, 16), laneSums(sum2, sum3)), 16);
    for (let i = top, row = row0; i < top + 4; i++, row += rowBytes) {
      let rest = load<f64>(realAt(x, i));
      for (let k = top; k < i; k++) rest -= load<f64>(realAt(row, k)) * load<f64>(realAt(x, k));
      store<f64>(realAt(x, i), rest * load<f64>(realAt(reciprocals, i)));
    }
  }
  for (let i = size - 1; i >= 0; i--) {
    const from = integerAt(firsts, i >> 2);
    const solved = load<f64>(realAt(x, i)) * load<f64>(realAt(reciprocals, i));
    addScaled(
      realAt(x, from),
      -solved,
      realAt(rowAt(values, origins, i), from),
      (i + 1 - from) & ~1,
    );
    store<f64>(realAt(x, i), solved);
  }
}

/** target[k] += weight·source[k], for any count. */
function addRun(target: usize, weight: f64, source: usize, count: i32): void {
  inline.always(addScaled(target, weight, source, count & ~1));
  if ((count & 1) === 0) return;
  const last = realAt(target, count - 1);
  store<f64>(last, load<f64>(last) + weight * load<f64>(realAt(source, count - 1)));
}

/** Adds weight·block, of size × size by rows, from entry (top, left): on the diagonal or wholly below. */
export function addSkylineBlock(
  values: usize,
  origins: usize,
  top: i32,
  left: i32,
  weight: f64,
  block: usize,
  size: i32,
): void {
  for (let k = 0; k < size; k++) {
    const target = realAt(rowAt(values, origins, top + k), left);
    inline.always(addRun(target, weight, realAt(block, k * size), top === left ? k + 1 : size));
  }
}

/** Adds weight·uuᵀ, for a u that is zero outside of the entries `from` to `to`. */
export function addSkylineRankOne(
  values: usize,
  origins: usize,
  weight: f64,
  u: usize,
  from: i32,
  to: i32,
): void {
  for (let i = from; i <= to; i++) {
    const entry = load<f64>(realAt(u, i));
    if (entry === 0) continue;
    const target = realAt(rowAt(values, origins, i), from);
    inline.always(addRun(target, weight * entry, realAt(u, from), i + 1 - from));
  }
}
