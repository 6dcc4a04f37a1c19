import { Slab } from '@slotwave/numerics';
import type { ComplexVector } from '@slotwave/sdk';

/** An array, and the vectors that lie side by side in it. */
interface Row {
  readonly entries: Float64Array;
  readonly vectors: readonly ComplexVector[];
}

/**
 * Room for the vectors of a problem. Making a vector costs far more than filling it, so a shelf
 * that is used again keeps its vectors and writes over them.
 */
export class VectorShelf {
  readonly slab = new Slab();
  readonly #rows: Row[] = [];
  #next = 0;

  /** Takes back all that `cut` has given. */
  clear(): this {
    this.#next = 0;
    return this;
  }

  /** A copy of `source`, as vectors of `length` numbers each. */
  cut(source: Float64Array, length: number): readonly ComplexVector[] {
    const old = this.#rows.at(this.#next);
    const fits = old?.entries.length === source.length && old.vectors[0].length === length;
    const row = fits ? old : this.#newRow(source.length, length);
    this.#rows[this.#next++] = row;
    row.entries.set(source);
    return row.vectors;
  }

  #newRow(numbers: number, length: number): Row {
    const entries = this.slab.zeros(numbers);
    const { buffer, byteOffset } = entries;
    const vectors = new Array<ComplexVector>(numbers / length);
    for (let i = 0; i < vectors.length; i++)
      vectors[i] = new Float64Array(buffer, byteOffset + 8 * i * length, length);
    return { entries, vectors };
  }
}
