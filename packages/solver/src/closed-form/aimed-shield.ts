// Noise aimed at the wiretaps. Scale each so that its error ball has radius 1, and let L be all
// their columns: as one receiver they hear at least what any of them does. Leaving out their own
// noise, a beam w is then secure when Z + ρC ⪰ wwᴴ/ϑ, with C = I − L(LᴴL − I)⁻¹Lᴴ. If L, projected
// off the users' channels, has singular values sᵢ > 1 and left vectors uᵢ, the least noise that
// spares the users is Z = ρ·Σ uᵢuᵢᴴ/(sᵢ² − 1), and the secure beams are spanned by ρ·C·H.
import {
  addMultiple,
  addParts,
  innerProductSquared,
  normSquared,
  orthogonaliseColumns,
  projectOff,
  scaled,
  spectrumOfFactor,
  workingCopy,
  type ComplexVector,
} from '@slotwave/numerics';
import type { Wiretap } from '@slotwave/radio';
import type { SubcarrierGains } from '../subcarrier-gains.js';
import type { Shield } from './shield.js';

/** The least s² that is worth aiming at. */
const LEAST_VISIBLE = 1.02;
/** Keeps beams off the very edge of the secure set, where rounding would decide. */
const SAFETY = 0.999;

/**
 * For each of a wiretap's antennas, the scale that puts its errors within radius 1. A tiny ball
 * would call for next to no noise, which protects the beams but leaves the uplink bare. So it is
 * widened, antenna by antenna, to a share of (Σ 1/σᵢ²)^−½ over the singular values of L's unit
 * columns. One radius for all could hide a far eavesdropper who colludes with a near one.
 */
function antennaScales({ L, radius }: Wiretap, share: number): number[] {
  const norms = L.map((column) => Math.sqrt(normSquared(column)));
  if (radius >= share * Math.hypot(...norms)) return L.map(() => 1 / (radius || 1));
  const { values } = spectrumOfFactor(L.map((column, m) => scaled(column, 1 / (norms[m] || 1))));
  const least = share / Math.sqrt(values.reduce((sum, square) => sum + 1 / square, 0));
  return norms.map((norm) => 1 / (Math.max(radius, least * norm) || 1));
}

export class NoiseAimer {
  readonly #gains: SubcarrierGains;
  readonly #columns: readonly ComplexVector[];
  /** [wiretap][antenna] */
  readonly #scales: readonly number[][];
  /** The columns of LV = UΣ. */
  readonly #principal: ComplexVector[];
  readonly #steering: (ComplexVector | undefined)[] = [];
  readonly #uplinkImages: (ComplexVector | undefined)[] = [];

  /** @param leastRadius Smaller error balls are widened: see `antennaScales`. */
  constructor(gains: SubcarrierGains, leastRadius: number) {
    this.#gains = gains;
    const { wiretaps } = gains.channels;
    this.#scales = wiretaps.map((wiretap) => antennaScales(wiretap, leastRadius));
    this.#columns = wiretaps.flatMap(({ L }, wiretap) =>
      L.map((column, m) => workingCopy(column, this.#scales[wiretap][m])),
    );
    const fits = this.#columns.length <= gains.slot.problem.antennas;
    this.#principal = fits ? this.#columns.map((column) => workingCopy(column)) : [];
    orthogonaliseColumns(this.#principal);
  }

  /** False with no wiretap, or with more antennas among them than the base station has. */
  get isUsable(): boolean {
    return this.#principal.length > 0;
  }

  /**
   * Undefined where the error balls hide some direction of the wiretaps.
   * @param nulls Orthonormal axes that get no noise. They span the users' channels, and maybe more.
   */
  shield(users: readonly number[], nulls: readonly ComplexVector[]): Shield | undefined {
    const { slot } = this.#gains;
    if (!this.isUsable) return undefined;
    if (this.#principal.length + nulls.length > slot.problem.antennas) return undefined;
    // These are sᵢuᵢ.
    const axes = this.#principal.map((column) => projectOff(workingCopy(column), nulls));
    orthogonaliseColumns(axes);
    const squares = axes.map(normSquared);
    const weakest = Math.min(...squares);
    if (!(weakest > LEAST_VISIBLE)) return undefined;
    const rho = 1 / squares.reduce((sum, square) => sum + 1 / (square - 1), 0);

    // With a multiplier of β·ρ, the jamming that is certain along each right singular vector.
    const jamming = (beta: number) =>
      squares.map((s2) => (rho * beta * (1 - beta) * (s2 - 1)) / (1 + beta * (s2 - 1)));
    /** For y given as Ly: |vᵢᴴy|². */
    const parts = (image: ComplexVector) =>
      axes.map((axis, i) => innerProductSquared(axis, image) / squares[i] ** 2);
    const over = (tops: number[], bottoms: number[], shift = 0) =>
      tops.reduce((sum, top, i) => sum + top / (bottoms[i] - shift), 0);
    const uplinkJamming = jamming(1 / (1 + Math.sqrt(weakest)));

    return {
      noise: { axes, powers: squares.map((square) => rho / (square * (square - 1))) },
      steering: users.map((user) => this.#steeringOf(user)),
      gain: SAFETY * rho,
      maxBeamLevel: Infinity,
      matchedPower: (position) => {
        const channel = this.#gains.downlinkChannel(users[position]);
        const heard = parts(this.#timesGram(channel)).map(
          (part) => part / (normSquared(channel) || 1),
        );
        const powerAt = (beta: number) => 1 / (1 / (beta * rho) + over(heard, jamming(beta)));
        return Math.max(powerAt(0.3), powerAt(0.5), powerAt(0.7));
      },
      uplinkPowerW: (user) => {
        const heard = parts(this.#uplinkImage(user));
        const least = Math.min(...uplinkJamming);
        const errorGain = this.#uplinkRadius(user) / Math.sqrt(least);
        const gain = over(heard, uplinkJamming);
        if (errorGain === 0 || gain === 0) return slot.unitPowerW / (gain + errorGain ** 2);
        // The share of the jamming that is set against the error in e; best for one antenna.
        const share = errorGain / (Math.sqrt(gain) + errorGain);
        return (
          slot.unitPowerW / (over(heard, uplinkJamming, share * least) + errorGain ** 2 / share)
        );
      },
    };
  }

  /** The vector v, in the span of a shield's axes, that the wiretaps hear as this uplink user: Lᴴv = ê. */
  decoy(user: number, axes: readonly ComplexVector[]): ComplexVector {
    const image = this.#uplinkImage(user);
    return addParts(workingCopy(image, 0), image, axes, (i) => 1 / normSquared(axes[i]) ** 2);
  }

  /** C·h */
  #steeringOf(user: number): ComplexVector {
    const known = this.#steering[user];
    if (known) return known;
    const channel = this.#gains.downlinkChannel(user);
    const weight = (i: number) => -1 / (normSquared(this.#principal[i]) - 1);
    return (this.#steering[user] = addParts(
      workingCopy(channel),
      channel,
      this.#principal,
      weight,
    ));
  }

  /** L·Lᴴ·vector */
  #timesGram(vector: ComplexVector): ComplexVector {
    return addParts(workingCopy(vector, 0), vector, this.#principal, () => 1);
  }

  /** L·ê */
  #uplinkImage(user: number): ComplexVector {
    const known = this.#uplinkImages[user];
    if (known) return known;
    const image = workingCopy(this.#columns[0], 0);
    let column = 0;
    this.#gains.channels.wiretaps.forEach(({ e }, wiretap) => {
      this.#scales[wiretap].forEach((scale, m) =>
        addMultiple(
          image,
          this.#columns[column++],
          scale * e[user][2 * m],
          scale * e[user][2 * m + 1],
        ),
      );
    });
    return (this.#uplinkImages[user] = image);
  }

  #uplinkRadius(user: number): number {
    return this.#gains.channels.wiretaps.reduce(
      (most, { eRadius }, wiretap) =>
        Math.max(most, Math.max(...this.#scales[wiretap]) * eRadius[user]),
      0,
    );
  }
}
