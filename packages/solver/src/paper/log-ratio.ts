import {
  valueAt,
  type Affine,
  type LinearInequalities,
  type ScalarVariable,
} from '@slotwave/numerics';

/** Tangents of the numerator's logarithm lie this far, in nats, from its last value. */
const TANGENT_OFFSETS = [0.04, 0.1, 0.2, 0.4, 0.7, 1.2, 2, 3, 5, 8, 12].flatMap((x) => [x, -x]);

/** variable ≤ ln(numerator) − ln(denominator), for forms that are at least 1. */
export interface LogRatio {
  readonly variable: ScalarVariable;
  readonly numerator: Affine;
  readonly denominator: Affine;
}

/** The values of the two forms about which a step is taken. */
export type Expansion = readonly [numerator: number, denominator: number];

export const expansionAt = ({ numerator, denominator }: LogRatio, y: Float64Array): Expansion => [
  Math.max(1, valueAt(numerator, y)),
  Math.max(1, valueAt(denominator, y)),
];

/**
 * The paper's convex step: the denominator's logarithm gives way to its tangent. The numerator's
 * is kept, as a fan of tangents.
 */
export function convexified(
  ratio: LogRatio,
  [numerator, denominator]: Expansion,
): LinearInequalities {
  const touches = [0, ...TANGENT_OFFSETS].map((offset) => numerator * Math.exp(offset));
  return {
    forms: [ratio.variable, ratio.numerator, ratio.denominator],
    rows: [...touches.filter((at) => at > 1), 1].map((at) => [
      Math.log(at / denominator),
      -1,
      1 / at,
      -1 / denominator,
    ]),
  };
}
