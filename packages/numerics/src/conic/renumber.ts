import { affine, type Affine } from './affine.js';
import type { ConicProgram, MatrixInequality } from './program.js';

/**
 * Programs over the same variables in another order, since a model is built from its shared
 * variables outwards and is best solved from its private ones inwards.
 */
export class Renumbering {
  readonly #order: readonly number[];
  readonly #positions: Int32Array;
  readonly #blocks = new WeakMap<MatrixInequality, MatrixInequality>();

  /** `order` lists every variable once, and keeps those of a matrix together. */
  constructor(order: readonly number[]) {
    this.#order = order;
    this.#positions = new Int32Array(order.length);
    order.forEach((variable, position) => (this.#positions[variable] = position));
  }

  program({ ranges, objective, linear, semidefinite }: ConicProgram): ConicProgram {
    return {
      ranges: this.#order.map((variable) => ranges[variable]),
      objective: this.#form(objective),
      linear: linear.map(({ forms, rows }) => ({ forms: forms.map((f) => this.#form(f)), rows })),
      semidefinite: semidefinite.map((block) => this.#blocks.get(block) ?? this.#block(block)),
    };
  }

  point(y: Float64Array): Float64Array {
    return y.map((_, position) => y[this.#order[position]]);
  }

  originalPoint(y: Float64Array): Float64Array {
    return y.map((_, variable) => y[this.#positions[variable]]);
  }

  #form({ constant, variables, coefficients }: Affine): Affine {
    const terms = Array.from(variables, (v, k) => [this.#positions[v], coefficients[k]] as const);
    return affine(terms, constant);
  }

  #block(block: MatrixInequality): MatrixInequality {
    const positions = this.#positions;
    const renumbered: MatrixInequality = {
      ...block,
      scalars: block.scalars.map((term) => ({ ...term, variable: positions[term.variable] })),
      matrices: block.matrices.map(([weight, m]) => [weight, { ...m, first: positions[m.first] }]),
    };
    this.#blocks.set(block, renumbered);
    return renumbered;
  }
}
