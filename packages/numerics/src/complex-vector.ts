/** n complex numbers as 2n doubles: re₀, im₀, re₁, im₁, … */
export type ComplexVector = Float64Array;

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const zeroVector = (entries: number): ComplexVector => new Float64Array(2 * entries);

/** ‖a‖² */
export function normSquared(a: ComplexVector): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * a[i];
  return sum;
}

/** aᴴb */
export function innerProduct(a: ComplexVector, b: ComplexVector): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0; i < a.length; i += 2) {
    re += a[i] * b[i] + a[i + 1] * b[i + 1];
    im += a[i] * b[i + 1] - a[i + 1] * b[i];
  }
  return { re, im };
}

/** |aᴴb|² */
export function innerProductSquared(a: ComplexVector, b: ComplexVector): number {
  const { re, im } = innerProduct(a, b);
  return re * re + im * im;
}

/** |a[index]|² */
export const entrySquared = (a: ComplexVector, index: number): number =>
  a[2 * index] * a[2 * index] + a[2 * index + 1] * a[2 * index + 1];

/** factor · a, as a new vector. */
export function scaled(a: ComplexVector, factor: number): ComplexVector {
  const result = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) result[i] = factor * a[i];
  return result;
}

/** target += (re + j·im) · a */
export function addMultiple(target: ComplexVector, a: ComplexVector, re: number, im = 0): void {
  for (let i = 0; i < a.length; i += 2) {
    target[i] += re * a[i] - im * a[i + 1];
    target[i + 1] += re * a[i + 1] + im * a[i];
  }
}

/** Adds Σ weight(i)·aᵢaᵢᴴ·vector to `target`, in place, over the `axes` aᵢ. */
export function addParts(
  target: ComplexVector,
  vector: ComplexVector,
  axes: readonly ComplexVector[],
  weight: (index: number) => number,
): ComplexVector {
  for (let i = 0; i < axes.length; i++) {
    const { re, im } = innerProduct(axes[i], vector);
    const scale = weight(i);
    addMultiple(target, axes[i], scale * re, scale * im);
  }
  return target;
}
