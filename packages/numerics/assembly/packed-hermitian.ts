// A Hermitian matrix V packed into order² reals: V[i, j], for j < i, has its two parts from
// i² + 2j, and V[i, i] is at i² + 2i. Eᵤ is the matrix for which real u is 1 and the others are 0.
// V stands within complex matrices whose rows are n long, which are passed from its first entry.
import {
  addProduct,
  bothImaginary,
  bothReal,
  complexAt,
  conjugate,
  first,
  joinedConjugate,
  realAt,
  swapped,
} from './lanes';

/** out += weight·V */
export function addUnpacked(out: usize, n: i32, weight: f64, packed: usize, order: i32): void {
  const scale = f64x2.splat(weight);
  for (let i = 0, at = packed; i < order; i++, at += 8) {
    for (let j = 0; j < i; j++, at += 16) {
      const value = f64x2.mul(scale, v128.load(at));
      const below = complexAt(out, i * n + j);
      const above = complexAt(out, j * n + i);
      v128.store(below, f64x2.add(v128.load(below), value));
      v128.store(above, f64x2.add(v128.load(above), conjugate(value)));
    }
    const diagonal = complexAt(out, i * n + i);
    store<f64>(diagonal, load<f64>(diagonal) + weight * load<f64>(at));
  }
}

/** out[u] += weight·Re tr(Eᵤ·a) */
export function addPackedSlopes(out: usize, weight: f64, a: usize, n: i32, order: i32): void {
  const scale = f64x2.splat(weight);
  for (let i = 0, at = out; i < order; i++, at += 8) {
    for (let j = 0; j < i; j++, at += 16) {
      const above = conjugate(v128.load(complexAt(a, j * n + i)));
      const slopes = f64x2.add(v128.load(complexAt(a, i * n + j)), above);
      v128.store(at, addProduct(v128.load(at), scale, slopes));
    }
    store<f64>(at, load<f64>(at) + weight * load<f64>(complexAt(a, i * n + i)));
  }
}

/** conj(y[b])·x[a] + conj(x[b])·y[a], for byte offsets a and b. */
function crossProduct(x: usize, y: usize, a: usize, b: usize): v128 {
  const xa = v128.load(x + a);
  const ya = v128.load(y + a);
  return joinedConjugate(
    addProduct(f64x2.mul(bothReal(y + b), xa), bothReal(x + b), ya),
    addProduct(f64x2.mul(bothImaginary(y + b), xa), bothImaginary(x + b), ya),
  );
}

/**
 * table[u, v] = Re tr(Eᵤ·x·Eᵥ·y) for v ≤ u and Hermitian x and y, by rows of order². The parts of
 * entries (i, j) and (k, l) need only p = x[i,k]·y[l,j] + y[i,k]·x[l,j], and q, which has k and l
 * exchanged. Some entries above the diagonal are written too.
 */
export function packedProducts(table: usize, x: usize, y: usize, n: i32, order: i32): void {
  const rowBytes = realAt(0, order * order);
  for (let i = 0; i < order; i++) {
    const rowI = complexAt(0, i * n);
    for (let j = 0; j <= i; j++) {
      const rowJ = complexAt(0, j * n);
      const scale = f64x2.splat(i === j ? 0.5 : 1);
      let at = table + <usize>(i * i + 2 * j) * rowBytes;
      for (let k = 0; k <= i; k++, at += 8) {
        const ik = complexAt(rowI, k);
        const jk = complexAt(rowJ, k);
        for (let l = 0; l < k; l++, at += 16) {
          if (k === i && l > j) continue;
          const p = inline.always(crossProduct(x, y, ik, complexAt(rowJ, l)));
          const q = inline.always(crossProduct(x, y, complexAt(rowI, l), jk));
          v128.store(at, f64x2.mul(scale, f64x2.add(q, conjugate(p))));
          if (j < i) v128.store(at + rowBytes, swapped(f64x2.add(p, f64x2.neg(conjugate(q)))));
        }
        const p = inline.always(crossProduct(x, y, ik, jk));
        store<f64>(at, first(scale) * first(p));
        if (j < i) store<f64>(at + rowBytes, first(swapped(p)));
      }
    }
  }
}

/** Copies a real matrix's lower triangle to its upper one. */
export function mirrorLower(a: usize, size: i32): void {
  for (let i = 1; i < size; i++) {
    for (let j = 0; j < i; j++)
      store<f64>(realAt(a, j * size + i), load<f64>(realAt(a, i * size + j)));
  }
}
