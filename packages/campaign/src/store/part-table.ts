import type { Span } from './journal.js';

/** One line of a drop. Its kind is a small whole number. */
export interface Part extends Span {
  readonly kind: number;
}

const FIELDS = 3;

/**
 * Lists of parts, packed as a count and then each part's fields. As objects, the parts of a large
 * campaign would be most of the heap, which grows to several times what it holds.
 */
export class PartTable {
  #numbers = new Float64Array(1024);
  #end = 0;

  /** Returns the place at which `list` finds them. */
  add(parts: readonly Part[]): number {
    const place = this.#end;
    this.#end += 1 + FIELDS * parts.length;
    if (this.#end > this.#numbers.length) {
      const larger = new Float64Array(2 * this.#end);
      larger.set(this.#numbers);
      this.#numbers = larger;
    }
    this.#numbers[place] = parts.length;
    parts.forEach(({ kind, offset, length }, i) =>
      this.#numbers.set([kind, offset, length], place + 1 + FIELDS * i),
    );
    return place;
  }

  list(place: number): Part[] {
    const numbers = this.#numbers;
    const parts: Part[] = [];
    for (let at = place + 1; parts.length < numbers[place]; at += FIELDS)
      parts.push({ kind: numbers[at], offset: numbers[at + 1], length: numbers[at + 2] });
    return parts;
  }
}
