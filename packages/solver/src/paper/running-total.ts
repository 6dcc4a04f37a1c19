import { affine, weightedSum, type Affine, type ProgramBuilder } from '@slotwave/numerics';

/**
 * A variable that is at least a long sum. It is built as a chain of partial sums, which ties each
 * term only to the one before it and so keeps the solver's matrix banded.
 */
export class RunningTotal {
  total: Affine = affine([]);
  readonly #builder: ProgramBuilder;

  constructor(builder: ProgramBuilder) {
    this.#builder = builder;
  }

  add(term: Affine, weight = 1): void {
    const sum = weightedSum([
      [1, this.total],
      [weight, term],
    ]);
    this.total = this.#builder.scalar(-Infinity, Infinity);
    this.#builder.requireNonNegative(
      weightedSum([
        [1, this.total],
        [-1, sum],
      ]),
    );
  }
}
