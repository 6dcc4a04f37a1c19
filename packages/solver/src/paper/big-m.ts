import {
  weightedSum,
  type HermitianVariable,
  type MatrixEntry,
  type ProgramBuilder,
  type ScalarVariable,
  type Weighted,
} from '@slotwave/numerics';

// The paper's constraints C15 to C22, which make a tuple's own variable equal to its assignment
// variable s times the user's, wherever s is 0 or 1. Powers are shares of their limits, so M is 1.

export function tieBeam(
  builder: ProgramBuilder,
  assignment: ScalarVariable,
  own: HermitianVariable,
  users: HermitianVariable,
): void {
  const identity = (weight: number) =>
    Array.from({ length: own.order }, (_, i): MatrixEntry => [i, i, weight, 0]);
  const require = (
    constant: number,
    ofAssignment: number,
    ...matrices: Weighted<HermitianVariable>[]
  ) =>
    builder.requireSemidefinite({
      order: own.order,
      constant: identity(constant),
      scalars: ofAssignment
        ? [{ variable: assignment.index, entries: identity(ofAssignment) }]
        : [],
      matrices,
      offset: 0,
    });
  require(0, 1, [-1, own]);
  require(0, 0, [1, users], [-1, own]);
  require(1, -1, [1, own], [-1, users]);
}

export function tiePower(
  builder: ProgramBuilder,
  assignment: ScalarVariable,
  own: ScalarVariable,
  users: ScalarVariable,
): void {
  const require = (constant: number, ...parts: Weighted<ScalarVariable>[]) =>
    builder.requireNonNegative(weightedSum(parts, constant));
  require(0, [1, assignment], [-1, own]);
  require(0, [1, users], [-1, own]);
  require(1, [-1, assignment], [1, own], [-1, users]);
}
