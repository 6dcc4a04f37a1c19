import type { SkylineMatrix } from './skyline-matrix.js';

/** What the cones add up about the present iterate. */
export interface Measures {
  /** ⟨F_i, X⟩ for each variable. */
  readonly dualImage: Float64Array;
  /** ⟨F₀, X⟩ */
  dualValue: number;
  /** The sum of the sizes of the terms of ⟨F₀, X⟩, which scales its rounding error. */
  dualMagnitude: number;
  /** ‖F(y) − S‖² */
  residualSquared: number;
}

/**
 * One constraint F(y) = F₀ + Σ y_i F_i ⪰ 0, with its slack S and its dual X, both kept strictly
 * inside the cone. A direction solves, for a target T,
 *
 *     dS = F(y + dy) − S,    X + dX = T − X · (Σ dy_i F_i) · S⁻¹.
 */
export interface PrimalDualCone {
  /** The number of eigenvalues. */
  readonly degree: number;
  /** ‖F₀‖² */
  readonly constantSquared: number;
  /** Lowers each variable's entry to the first variable that it meets here. */
  markNeighbours(firstNeighbour: Int32Array): void;
  /** S = slack · I and X = dual · I. */
  startCold(slack: number, dual: number): void;
  /** S = F(y), moved inside the cone where it is not, and X = centre · S⁻¹. */
  startAt(y: Float64Array, centre: number): void;
  /** Adds its share of the measures; false where rounding has pushed S or X out of the cone. */
  measure(y: Float64Array, measures: Measures): boolean;
  /** Adds ⟨F_i, X F_j S⁻¹⟩. */
  addToSchur(schur: SkylineMatrix): void;
  /** T = −X · (F(y) − S) · S⁻¹; adds ⟨F_i, T⟩. */
  aimAtOptimum(rightSide: Float64Array): void;
  /** Moves T by (centre · I − dX · dS) · S⁻¹, for the last direction; adds ⟨F_i, T⟩. */
  aimAtCentre(centre: number, rightSide: Float64Array): void;
  setDirection(dy: Float64Array): void;
  /** A step up to `limit`, near the longest, that keeps S in the cone. */
  slackStep(limit: number): number;
  dualStep(limit: number): number;
  /** ⟨S, X⟩ after these steps. */
  complementarity(slackStep: number, dualStep: number): number;
  advance(slackStep: number, dualStep: number): void;
}

/** target += step · change */
export function stepAlong(target: Float64Array, step: number, change: Float64Array): void {
  for (let k = 0; k < target.length; k++) target[k] += step * change[k];
}
