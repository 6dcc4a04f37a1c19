// Variables that are entries of a Hermitian n × n matrix V. An entry is four i32s: its row, its
// column (not before the row), and the variables of its real and imaginary parts. Entries are
// listed in rising order of variables. A part that is always 0 names a spare variable, which lies
// past the real ones, so that no loop here needs a branch.
import {
  addProduct,
  bothImaginary,
  bothReal,
  complexAt,
  conjugate,
  first,
  joined,
  realAt,
  second,
} from './lanes';

function add(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

/** x[p]·y[q] + x[q]·y[p] */
function crossProduct(x: usize, y: usize, p: i32, q: i32): v128 {
  const xp = complexAt(x, p);
  const xq = complexAt(x, q);
  const yp = v128.load(complexAt(y, p));
  const yq = v128.load(complexAt(y, q));
  return joined(
    addProduct(f64x2.mul(bothReal(xp), yq), bothReal(xq), yp),
    addProduct(f64x2.mul(bothImaginary(xp), yq), bothImaginary(xq), yp),
  );
}

/** Writes the variables x into their entries of V. */
export function scatterEntries(v: usize, n: i32, entries: usize, count: i32, x: usize): void {
  for (let entry = entries; entry < complexAt(entries, count); entry += 16) {
    const row = load<i32>(entry);
    const column = load<i32>(entry, 4);
    const value = f64x2(
      load<f64>(realAt(x, load<i32>(entry, 8))),
      load<f64>(realAt(x, load<i32>(entry, 12))),
    );
    v128.store(complexAt(v, column * n + row), conjugate(value));
    v128.store(complexAt(v, row * n + column), value);
  }
}

/** out[u] += weight·tr(Eᵤ·a) for Hermitian a, where Eᵤ = ∂V/∂xᵤ. */
export function addEntrySlopes(
  out: usize,
  weight: f64,
  a: usize,
  n: i32,
  entries: usize,
  count: i32,
): void {
  for (let entry = entries; entry < complexAt(entries, count); entry += 16) {
    const row = load<i32>(entry);
    const column = load<i32>(entry, 4);
    const scale = row === column ? weight : 2 * weight;
    const value = v128.load(complexAt(a, row * n + column));
    add(realAt(out, load<i32>(entry, 8)), scale * first(value));
    add(realAt(out, load<i32>(entry, 12)), scale * second(value));
  }
}

/** hessian[u, v] += Re tr(Eᵤ·x·Eᵥ·y) for Hermitian x and y, and v ≤ u. */
export function addEntryHessian(
  hessian: usize,
  stride: i32,
  x: usize,
  y: usize,
  n: i32,
  entries: usize,
  count: i32,
): void {
  for (let own = entries; own < complexAt(entries, count); own += 16) {
    const a = load<i32>(own);
    const b = load<i32>(own, 4);
    const realRow = realAt(hessian, load<i32>(own, 8) * stride);
    const imaginaryRow = realAt(hessian, load<i32>(own, 12) * stride);
    const ownScale: f64 = a === b ? 0.5 : 1;
    for (let other = entries; other <= own; other += 16) {
      const c = load<i32>(other);
      const d = load<i32>(other, 4);
      const scale = f64x2.splat(c === d ? 0.5 * ownScale : ownScale);
      // With Eᵤ = α·e_a·e_bᴴ + its adjoint, and Eᵥ likewise with β, the trace is Re(αβ·p + αβ̄·q).
      const p = f64x2.mul(scale, crossProduct(x, y, b * n + c, d * n + a));
      const q = f64x2.mul(scale, crossProduct(x, y, b * n + d, c * n + a));
      const sum = f64x2.add(q, p);
      const difference = f64x2.sub(q, p);
      const real = load<i32>(other, 8);
      const imaginary = load<i32>(other, 12);
      add(realAt(realRow, real), first(sum));
      add(realAt(realRow, imaginary), second(difference));
      add(realAt(imaginaryRow, real), -second(sum));
      add(realAt(imaginaryRow, imaginary), first(difference));
    }
  }
}
