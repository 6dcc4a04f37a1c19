import type { Affine, Weighted } from './affine.js';
import type { HermitianVariable } from './hermitian-variable.js';

/** An entry on or below the diagonal of a Hermitian matrix. Repeated positions add up. */
export type MatrixEntry = readonly [row: number, column: number, re: number, im: number];

/** constant + Σ y[variable] · entries + Σ weight · matrix ⪰ 0, over complex Hermitian matrices. */
export interface MatrixInequality {
  readonly order: number;
  readonly constant: readonly MatrixEntry[];
  /** A variable may stand here once, and not also inside one of `matrices`. */
  readonly scalars: readonly {
    readonly variable: number;
    readonly entries: readonly MatrixEntry[];
  }[];
  /** Distinct matrix variables of one order, added on the diagonal from row `offset`. */
  readonly matrices: readonly Weighted<HermitianVariable>[];
  readonly offset: number;
}

/**
 * For each row, row[0] + Σ row[k + 1] · forms[k] ≥ 0. The rows have the rank of the forms, so many
 * planes over a few long forms cost little more than one.
 */
export interface LinearInequalities {
  readonly forms: readonly Affine[];
  readonly rows: readonly (readonly number[])[];
}

export type Range = readonly [least: number, most: number];

/**
 * Maximise `objective` over real variables y. Variables that share constraints with few others
 * should come first: the linear algebra skips what precedes a variable's earliest neighbour.
 */
export interface ConicProgram {
  /**
   * One for each variable: where the caller knows it to lie. Ranges are not enforced. The bound
   * holds for the feasible points inside them, and needs them finite.
   */
  readonly ranges: readonly Range[];
  readonly objective: Affine;
  readonly linear: readonly LinearInequalities[];
  readonly semidefinite: readonly MatrixInequality[];
}
