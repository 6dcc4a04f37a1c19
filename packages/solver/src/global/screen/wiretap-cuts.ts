import {
  addMultiple,
  entrySquared,
  innerProduct,
  innerProductSquared,
  invertColumns,
  normSquared,
  orthogonaliseColumns,
  scaled,
  workingCopy,
  workingZeros,
  type ComplexVector,
} from '@slotwave/numerics';
import type { Wiretap } from '@slotwave/radio';

/** amount ≤ slope · cost + offset */
export interface Cut {
  readonly slope: number;
  readonly offset: number;
}

type Columns = readonly ComplexVector[];

/** Weights u on the wiretap's antennas, and a vector x that stands for Lu. */
interface Probe {
  readonly u: ComplexVector;
  readonly x: ComplexVector;
}

/** Guesses at the share of the wiretap's margin over its error ball that an uplink stream takes. */
const UPLINK_MARGIN_SHARES = [0.2, 0.06, 0.015];
const ROUNDING = 1e-9;

const sum = <T>(items: readonly T[], term: (item: T) => number) =>
  items.reduce((total, item) => total + term(item), 0);

/** Av, for A given by its columns, as a working vector. */
function combine(columns: Columns, vector: ComplexVector): ComplexVector {
  const result = workingZeros(columns[0].length / 2);
  for (let k = 0; k < columns.length; k++) {
    addMultiple(result, columns[k], vector[2 * k], vector[2 * k + 1]);
  }
  return result;
}

/** Aᴴv, likewise. */
function project(columns: Columns, vector: ComplexVector): ComplexVector {
  const result = workingZeros(columns.length);
  for (let k = 0; k < columns.length; k++) {
    const { re, im } = innerProduct(columns[k], vector);
    result[2 * k] = re;
    result[2 * k + 1] = im;
  }
  return result;
}

/**
 * What one wiretap's leakage limits imply, in closed form, about the cost tr(BZ) of the artificial
 * noise. Each cut evaluates the limit's matrix inequality at a few probes with Σ xxᴴ ⪯ B. It holds
 * whatever the probes are; their choice only makes it tight. B comes as a factor F, with B = FFᴴ.
 */
export class WiretapCuts {
  readonly #wiretap: Wiretap;
  readonly #columns: Columns;
  readonly #radiusSquared: number;
  /** L̂ᴴL̂ − ε²I + N_E/ρ at a typical multiplier ρ, and its inverse. */
  readonly #margin: Columns;
  readonly #inverseMargin: Columns | undefined;
  readonly #uplinkInverses = new Map<number, Columns[]>();

  /** Z is in units of `unitW`, of which a subcarrier tends to get `typicalShare`. */
  constructor(wiretap: Wiretap, unitW: number, typicalShare: number) {
    this.#wiretap = wiretap;
    this.#columns = wiretap.L.map((column) => scaled(column, Math.sqrt(unitW)));
    this.#radiusSquared = unitW * wiretap.radius ** 2;
    let multiplier = 4 * typicalShare;
    do {
      this.#margin = this.#columns.map((column, m) => {
        const gram = project(this.#columns, column);
        gram[2 * m] += wiretap.noiseW[m] / multiplier - this.#radiusSquared;
        return gram;
      });
      this.#inverseMargin = invertColumns(this.#margin);
      multiplier /= 4;
    } while (!this.#inverseMargin && multiplier > 1e-30);
  }

  /** On the multiplier ρ of any beam's inequality. */
  multiplierCut(factor: Columns): Cut | undefined {
    if (!this.#inverseMargin) return undefined;
    const probes = this.#probes(factor, this.#inverseMargin);
    const need = -sum(probes, (probe) => this.#outsideBall(probe));
    if (!(need > 0)) return undefined;
    return { slope: 1 / need, offset: sum(probes, ({ u }) => this.#ownNoise(u)) / need };
  }

  /** On hᴴWh/ϑ − hᴴZh, where the cost is the beam's multiplier ρ. */
  gainCut(h: ComplexVector): Cut | undefined {
    if (!this.#inverseMargin) return undefined;
    const u = combine(this.#inverseMargin, project(this.#columns, h));
    return { slope: Math.max(0, this.#outsideBall({ u, x: h })), offset: this.#ownNoise(u) };
  }

  /** On an uplink user's P/ϑ, in watts. */
  uplinkCut(user: number, factor: Columns): Cut | undefined {
    let inverses = this.#uplinkInverses.get(user);
    if (!inverses) this.#uplinkInverses.set(user, (inverses = this.#marginsLeftBy(user)));
    let best: Cut | undefined;
    for (const inverse of inverses) {
      const cut = this.#uplinkCutFrom(user, this.#probes(factor, inverse));
      if (best && !(cut && cut.slope < best.slope)) break;
      best = cut;
    }
    return best;
  }

  #uplinkCutFrom(user: number, probes: readonly Probe[]): Cut | undefined {
    const estimate = this.#wiretap.e[user];
    const weights = sum(probes, ({ u }) => normSquared(u));
    const heard = Math.sqrt(sum(probes, ({ u }) => innerProductSquared(estimate, u)));
    const exposure = (heard + this.#wiretap.eRadius[user] * Math.sqrt(weights)) ** 2;

    // Stretch every u by the greatest s with Σ ‖x − sL̂u‖² ≤ s²ε² Σ ‖u‖², so the multiplier drops out.
    const images = probes.map(({ u, x }) => ({ x, image: combine(this.#columns, u) }));
    const a = sum(images, ({ image }) => normSquared(image)) - this.#radiusSquared * weights;
    const b = sum(images, ({ x, image }) => innerProduct(x, image).re);
    const c = sum(images, ({ x }) => normSquared(x));
    const stretch = a > 0 ? (b + Math.sqrt((1 - ROUNDING) * b * b - a * c)) / a : Infinity;
    if (!(stretch > 0 && exposure > 0 && b > 0)) return undefined;
    return {
      slope: 1 / (exposure * stretch * stretch),
      offset: sum(probes, ({ u }) => this.#ownNoise(u)) / exposure,
    };
  }

  /** ‖x − L̂u‖² − ε²‖u‖², rounded up. */
  #outsideBall({ u, x }: Probe): number {
    const error = combine(this.#columns, u);
    addMultiple(error, x, -1);
    return normSquared(error) - this.#radiusSquared * normSquared(u) + ROUNDING * normSquared(x);
  }

  #ownNoise(u: ComplexVector): number {
    return this.#wiretap.noiseW.reduce(
      (total, noiseW, m) => total + noiseW * entrySquared(u, m),
      0,
    );
  }

  /** The inverse of the margin that is left for each share that an uplink user may take. */
  #marginsLeftBy(user: number): Columns[] {
    if (!this.#inverseMargin) return [];
    const estimate = this.#wiretap.e[user];
    const [size, radius] = [Math.sqrt(normSquared(estimate)), this.#wiretap.eRadius[user]];
    const exposure = this.#margin.map((_, m) => {
      const column = new Float64Array(estimate.length);
      addMultiple(
        column,
        estimate,
        estimate[2 * m] / (size || 1),
        -estimate[2 * m + 1] / (size || 1),
      );
      column[2 * m] += radius;
      return column;
    });
    const taken = this.#inverseMargin.reduce(
      (trace, column, m) => trace + innerProduct(column, exposure[m]).re,
      0,
    );
    return UPLINK_MARGIN_SHARES.map((share) =>
      invertColumns(
        this.#margin.map((column, m) =>
          column.map((part, k) => part - (share / taken) * exposure[m][k]),
        ),
      ),
    ).filter((inverse) => inverse !== undefined);
  }

  /**
   * Z must cover the positive part of L̂·margin⁻¹·L̂ᴴ − I. The cheapest way to do so lies along
   * x = Fq, for the orthonormal eigenvectors q that this matrix has with a positive value through F.
   */
  #probes(factor: Columns, inverseMargin: Columns): Probe[] {
    const weightsOf = (x: ComplexVector) => combine(inverseMargin, project(this.#columns, x));
    const shift = 2 * sum(factor, normSquared);
    const shifted = factor.map((column, k) => {
      const image = combine(this.#columns, weightsOf(column));
      addMultiple(image, column, -1);
      const result = project(factor, image);
      result[2 * k] += shift;
      return result;
    });
    orthogonaliseColumns(shifted);
    return shifted
      .filter((column) => normSquared(column) > shift * shift)
      .map((column) => {
        const length = (1 + ROUNDING) * Math.sqrt(normSquared(column));
        const x = combine(factor, workingCopy(column, 1 / length));
        return { x, u: weightsOf(x) };
      });
  }
}
