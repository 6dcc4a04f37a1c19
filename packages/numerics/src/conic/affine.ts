/** constant + Σ coefficients[k] · y[variables[k]], with `variables` ascending. */
export interface Affine {
  readonly constant: number;
  readonly variables: Int32Array;
  readonly coefficients: Float64Array;
}

export type Weighted<T> = readonly [weight: number, item: T];

/** From pairs of a variable's index and its coefficient; no index may repeat. */
export function affine(terms: Iterable<readonly [number, number]>, constant = 0): Affine {
  const sorted = [...terms].filter(([, value]) => value !== 0).sort((a, b) => a[0] - b[0]);
  return {
    constant,
    variables: new Int32Array(sorted.map(([variable]) => variable)),
    coefficients: new Float64Array(sorted.map(([, value]) => value)),
  };
}

/** constant + Σ weight · form */
export function weightedSum(parts: readonly Weighted<Affine>[], constant = 0): Affine {
  const terms = new Map<number, number>();
  for (const [weight, form] of parts) {
    constant += weight * form.constant;
    form.variables.forEach((variable, k) =>
      terms.set(variable, (terms.get(variable) ?? 0) + weight * form.coefficients[k]),
    );
  }
  return affine(terms, constant);
}

/** constant + Σ form */
export const sumOfForms = (forms: readonly Affine[], constant = 0): Affine =>
  weightedSum(
    forms.map((form) => [1, form]),
    constant,
  );

/** The form's change along `direction`: its value without the constant. */
export function slopeAlong({ variables, coefficients }: Affine, direction: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < variables.length; k++) sum += coefficients[k] * direction[variables[k]];
  return sum;
}

export const valueAt = (form: Affine, y: Float64Array): number =>
  form.constant + slopeAlong(form, y);
