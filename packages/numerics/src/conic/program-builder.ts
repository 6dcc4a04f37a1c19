import { type Affine, affine } from './affine.js';
import { type HermitianVariable, entryIndex } from './hermitian-variable.js';
import type { ConicProgram, LinearInequalities, MatrixInequality, Range } from './program.js';

export interface ScalarVariable extends Affine {
  readonly index: number;
}

/** Collects the variables and constraints of a conic program. */
export class ProgramBuilder {
  readonly #ranges: Range[] = [];
  readonly #guess: number[] = [];
  readonly #linear: LinearInequalities[] = [];
  readonly #semidefinite: MatrixInequality[] = [];

  /** A variable that other constraints keep within the range, or that loses nothing there. */
  scalar(least: number, most: number, guess = 0): ScalarVariable {
    const index = this.#ranges.push([least, most]) - 1;
    this.#guess.push(guess);
    return { ...affine([[index, 1]]), index };
  }

  /** A variable held at or above 0, and known to need no more than `most`. */
  nonNegativeScalar(most: number, guess = 0): ScalarVariable {
    const variable = this.scalar(0, most, guess);
    this.requireNonNegative(variable);
    return variable;
  }

  /** A matrix held positive semidefinite, whose trace other constraints keep under `maxTrace`. */
  semidefiniteMatrix(
    order: number,
    maxTrace: number,
    guessedDiagonal: readonly number[] = [],
  ): HermitianVariable {
    const matrix = { first: this.#ranges.length, order };
    for (let row = 0; row < order; row++) {
      for (let k = 0; k < 2 * row; k++) this.#ranges.push([-maxTrace / 2, maxTrace / 2]);
      this.#ranges.push([0, maxTrace]);
    }
    while (this.#guess.length < this.#ranges.length) this.#guess.push(0);
    guessedDiagonal.forEach((value, i) => (this.#guess[entryIndex(matrix, i, i)] = value));
    this.requireSemidefinite({
      order,
      constant: [],
      scalars: [],
      matrices: [[1, matrix]],
      offset: 0,
    });
    return matrix;
  }

  requireNonNegative(form: Affine): void {
    this.#linear.push({ forms: [form], rows: [[0, 1]] });
  }

  requireSemidefinite(inequality: MatrixInequality): void {
    this.#semidefinite.push(inequality);
  }

  /** The greatest value of a form while every variable is in its range. */
  greatest({ constant, variables, coefficients }: Affine): number {
    return coefficients.reduce(
      (sum, value, k) => sum + value * this.#ranges[variables[k]][value > 0 ? 1 : 0],
      constant,
    );
  }

  /** The variables' guesses, as a point to start from. */
  guess(): Float64Array {
    return new Float64Array(this.#guess);
  }

  get variableCount(): number {
    return this.#ranges.length;
  }

  /** The program so far, with `further` inequalities that the builder does not keep. */
  maximise(objective: Affine, further: readonly LinearInequalities[] = []): ConicProgram {
    return {
      ranges: [...this.#ranges],
      objective,
      linear: [...this.#linear, ...further],
      semidefinite: [...this.#semidefinite],
    };
  }
}
