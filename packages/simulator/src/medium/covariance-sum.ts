import { workingSlab } from '@slotwave/numerics';
import type { ComplexVector } from '@slotwave/sdk';

/** A pivot under this share of its diagonal entry is rounding error. */
const LEAST_PIVOT = 1e-14;

/** Adds up R = Σ yyᴴ + whiteW·I for N antennas, and gives it back as at most N vectors. */
export class CovarianceSum {
  /** The first N vectors, kept as they are while there are no more. */
  readonly #first: Float64Array;
  /** R's lower triangle, by rows of N entries. */
  readonly #lower: Float64Array;
  #count = 0;

  constructor(private readonly antennas: number) {
    this.#first = workingSlab.zeros(2 * antennas * antennas);
    this.#lower = workingSlab.zeros(2 * antennas * antennas);
  }

  add(y: ComplexVector): void {
    const lower = this.#lower;
    const width = 2 * this.antennas;
    if (this.#count < this.antennas)
      for (let i = 0; i < width; i++) this.#first[this.#count * width + i] = y[i];
    this.#count++;
    for (let a = 0, row = 0; a < width; a += 2, row += width)
      for (let b = 0; b <= a; b += 2) {
        lower[row + b] += y[a] * y[b] + y[a + 1] * y[b + 1];
        lower[row + b + 1] += y[a + 1] * y[b] - y[a] * y[b + 1];
      }
  }

  /** Vectors whose outer products sum to R. The sum then starts again from 0. */
  take(whiteW: number): ComplexVector[] {
    const vectors =
      whiteW === 0 && this.#count <= this.antennas
        ? this.#firstVectors()
        : this.#choleskyColumns(whiteW);
    for (let i = 0; i < this.#lower.length; i++) this.#lower[i] = 0;
    this.#count = 0;
    return vectors;
  }

  #firstVectors(): ComplexVector[] {
    const vectors = [];
    for (let i = 0; i < this.#count; i++)
      vectors.push(workingSlab.copy(this.#first, i, 2 * this.antennas));
    return vectors;
  }

  #choleskyColumns(whiteW: number): ComplexVector[] {
    const width = 2 * this.antennas;
    let columns: ComplexVector[] = [];
    for (let b = 0; b < width; b += 2) {
      // Column b of R, less what the earlier columns give.
      const column = workingSlab.zeros(width);
      for (let a = b; a < width; a += 2) {
        let re = this.#lower[a * this.antennas + b] + (a === b ? whiteW : 0);
        let im = this.#lower[a * this.antennas + b + 1];
        for (const c of columns) {
          re -= c[a] * c[b] + c[a + 1] * c[b + 1];
          im -= c[a + 1] * c[b] - c[a] * c[b + 1];
        }
        column[a] = re;
        column[a + 1] = a === b ? 0 : im;
      }
      const pivot = column[b];
      if (!(pivot > LEAST_PIVOT * this.#lower[b * this.antennas + b])) continue;
      const scale = 1 / Math.sqrt(pivot);
      for (let i = b; i < width; i++) column[i] *= scale;
      // A list that starts empty would take room for seventeen.
      if (columns.length === 0) columns = [column];
      else columns.push(column);
    }
    return columns;
  }
}
