/** A growing list of doubles, outside the JavaScript heap and its limit. */
export class NumberList {
  #values = new Float64Array(6);
  #length = 0;

  push(...values: number[]): void {
    if (this.#length + values.length > this.#values.length) {
      const grown = new Float64Array(Math.ceil(1.5 * (this.#length + values.length)));
      grown.set(this.#values);
      this.#values = grown;
    }
    for (const value of values) this.#values[this.#length++] = value;
  }

  /** A view, not a copy. */
  get values(): Float64Array {
    return this.#values.subarray(0, this.#length);
  }

  /** Its rows of `width` numbers, by their first number; ties keep their order. */
  sortedRows(width: number): Float64Array[] {
    const { values } = this;
    return Array.from({ length: values.length / width }, (_, row) =>
      values.subarray(row * width, (row + 1) * width),
    ).sort((a, b) => a[0] - b[0]);
  }
}
