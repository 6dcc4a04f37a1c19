import type { Measures } from './cone.js';
import type { Range } from './program.js';

/** Allowance for rounding, relative to the terms that are summed. */
const ROUNDING = 1e-12;

/**
 * A bound on weight · cᵀy over the feasible y within the ranges. For any X in the cone,
 * 0 ≤ ⟨F(y), X⟩, so weight · cᵀy ≤ ⟨F₀, X⟩ + Σ (weight · c_i + ⟨F_i, X⟩) y_i. The last sum is what X
 * lacks of dual feasibility; the ranges' own multipliers make that up exactly. With weight 0, a
 * negative result proves that there is no such y.
 */
export function dualBound(
  { dualImage, dualValue, dualMagnitude }: Measures,
  ranges: readonly Range[],
  gradient: Float64Array,
  weight: 0 | 1,
): number {
  let bound = dualValue + ROUNDING * dualMagnitude;
  for (let i = 0; i < gradient.length; i++) {
    const excess = weight * gradient[i] + dualImage[i];
    if (excess === 0) continue;
    const term = excess * ranges[i][excess > 0 ? 1 : 0];
    bound += term + ROUNDING * Math.abs(term);
  }
  return Number.isNaN(bound) ? Infinity : bound;
}
