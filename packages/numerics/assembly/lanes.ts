// One v128 holds one complex number (re, im), or two neighbouring reals.

/** Address of a complex array's entry. */
export function complexAt(array: usize, index: i32): usize {
  return array + ((<usize>index) << 4);
}

/** Address of a real array's entry. */
export function realAt(array: usize, index: i32): usize {
  return array + ((<usize>index) << 3);
}

export function first(z: v128): f64 {
  return f64x2.extract_lane(z, 0);
}

export function second(z: v128): f64 {
  return f64x2.extract_lane(z, 1);
}

export function laneSum(z: v128): f64 {
  return first(z) + second(z);
}

export function swapped(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

export function conjugate(z: v128): v128 {
  return v128.xor(z, f64x2(0.0, -0.0));
}

export function timesI(z: v128): v128 {
  return v128.xor(swapped(z), f64x2(-0.0, 0.0));
}

/** sum + a·b, lane by lane. */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** The real part of the complex number at an address, in both lanes. */
export function bothReal(address: usize): v128 {
  return v128.load64_splat(address);
}

/** The imaginary part of the complex number at an address, in both lanes. */
export function bothImaginary(address: usize): v128 {
  return v128.load64_splat(address, 8);
}

/** Σ a·b, from Σ Re(a)·b and Σ Im(a)·b. Summing the two apart keeps shuffles out of inner loops. */
export function joined(byReal: v128, byImaginary: v128): v128 {
  return f64x2.add(byReal, timesI(byImaginary));
}

/** Σ conj(a)·b, from the same two sums. */
export function joinedConjugate(byReal: v128, byImaginary: v128): v128 {
  return f64x2.sub(byReal, timesI(byImaginary));
}
