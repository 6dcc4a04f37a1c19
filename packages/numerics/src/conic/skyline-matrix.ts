const PANEL = 4;

/** A pivot that has lost this much of its diagonal entry is rounding error. */
const LOST_PIVOT = 1e-15;

/**
 * A real positive semidefinite matrix that stores each row of its lower triangle from the first
 * column that may be filled. Cholesky's method fills nothing outside of that.
 */
export class SkylineMatrix {
  /** Entry (i, j), for j ≤ i, is values[rowOrigin[i] + j]. */
  readonly values: Float64Array;
  readonly rowOrigin: Int32Array;
  readonly #size: number;
  /** By panel of four rows; a multiple of four. */
  readonly #firstColumn: Int32Array;
  readonly #reciprocalPivots: Float64Array;

  constructor(firstColumns: Int32Array) {
    this.#size = firstColumns.length;
    const panels = Math.ceil(this.#size / PANEL);
    this.#firstColumn = new Int32Array(panels);
    this.rowOrigin = new Int32Array(panels * PANEL);
    this.#reciprocalPivots = new Float64Array(panels * PANEL);
    let length = 0;
    for (let panel = 0, top = 0; panel < panels; panel++, top += PANEL) {
      let first = top;
      for (let i = top; i < Math.min(top + PANEL, this.#size); i++) {
        first = Math.min(first, firstColumns[i] - (firstColumns[i] % PANEL));
      }
      this.#firstColumn[panel] = first;
      for (let i = top; i < top + PANEL; i++) {
        this.rowOrigin[i] = length - first;
        length += top + PANEL - first;
      }
    }
    this.values = new Float64Array(length);
  }

  add(i: number, j: number, value: number): void {
    this.values[i > j ? this.rowOrigin[i] + j : this.rowOrigin[j] + i] += value;
  }

  /** Overwrites the matrix with its factor. A variable whose pivot vanishes is left at zero. */
  factorise(): void {
    for (let panel = 0; panel < this.#firstColumn.length; panel++) {
      const top = panel * PANEL;
      const first = this.#firstColumn[panel];
      for (let column = first; column < top; column += 2) {
        const from = Math.max(first, this.#firstColumn[column >> 2]);
        this.#eliminateColumnPair(top, column, from);
      }
      this.#factoriseCorner(top, first);
    }
  }

  /** Overwrites b with the solution of A·x = b, once factorised. */
  solve(b: Float64Array): void {
    const { values, rowOrigin } = this;
    for (let i = 0; i < this.#size; i++) {
      const row = rowOrigin[i];
      let sum = b[i];
      for (let j = this.#firstColumn[i >> 2]; j < i; j++) sum -= values[row + j] * b[j];
      b[i] = sum * this.#reciprocalPivots[i];
    }
    for (let i = this.#size - 1; i >= 0; i--) {
      const row = rowOrigin[i];
      const solved = (b[i] *= this.#reciprocalPivots[i]);
      for (let j = this.#firstColumn[i >> 2]; j < i; j++) b[j] -= values[row + j] * solved;
    }
  }

  /** Four rows by two columns of the factor, with the eight sums held in registers. */
  #eliminateColumnPair(top: number, column: number, from: number): void {
    const { values, rowOrigin } = this;
    const row0 = rowOrigin[top];
    const row1 = rowOrigin[top + 1];
    const row2 = rowOrigin[top + 2];
    const row3 = rowOrigin[top + 3];
    const left = rowOrigin[column];
    const right = rowOrigin[column + 1];
    let left0 = values[row0 + column];
    let left1 = values[row1 + column];
    let left2 = values[row2 + column];
    let left3 = values[row3 + column];
    let right0 = values[row0 + column + 1];
    let right1 = values[row1 + column + 1];
    let right2 = values[row2 + column + 1];
    let right3 = values[row3 + column + 1];
    for (let k = from; k < column; k++) {
      const l = values[left + k];
      const r = values[right + k];
      let entry = values[row0 + k];
      left0 -= entry * l;
      right0 -= entry * r;
      entry = values[row1 + k];
      left1 -= entry * l;
      right1 -= entry * r;
      entry = values[row2 + k];
      left2 -= entry * l;
      right2 -= entry * r;
      entry = values[row3 + k];
      left3 -= entry * l;
      right3 -= entry * r;
    }
    const leftScale = this.#reciprocalPivots[column];
    const rightScale = this.#reciprocalPivots[column + 1];
    const between = values[right + column];
    values[row0 + column] = left0 *= leftScale;
    values[row1 + column] = left1 *= leftScale;
    values[row2 + column] = left2 *= leftScale;
    values[row3 + column] = left3 *= leftScale;
    values[row0 + column + 1] = (right0 - left0 * between) * rightScale;
    values[row1 + column + 1] = (right1 - left1 * between) * rightScale;
    values[row2 + column + 1] = (right2 - left2 * between) * rightScale;
    values[row3 + column + 1] = (right3 - left3 * between) * rightScale;
  }

  #factoriseCorner(top: number, first: number): void {
    const { values, rowOrigin } = this;
    for (let i = top; i < top + PANEL; i++) {
      const rowI = rowOrigin[i];
      for (let j = top; j <= i; j++) {
        const rowJ = rowOrigin[j];
        const entry = values[rowI + j];
        let sum = entry;
        for (let k = first; k < j; k++) sum -= values[rowI + k] * values[rowJ + k];
        if (j < i) values[rowI + j] = sum * this.#reciprocalPivots[j];
        else this.#reciprocalPivots[i] = sum > LOST_PIVOT * entry ? 1 / Math.sqrt(sum) : 0;
      }
    }
  }
}
