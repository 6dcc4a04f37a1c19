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
  orthonormalBasis,
  projectOff,
  realArray,
  scaled,
  spectrumOfFactor,
  workingCopy,
  type ComplexVector,
} from '@slotwave/numerics';
import type { Wiretap } from '@slotwave/radio';
import type { SubcarrierGains } from '../subcarrier-gains.js';
import type { NoiseDesign } from './noise-design.js';
import type { NoiseAxes } from './noise-shape.js';
import { AIMED_NOISE } from './settings.js';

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

/** An uplink user at the scaled wiretaps: L·ê, and the radius of ê's ball. */
interface UplinkSignal {
  readonly image: ComplexVector;
  readonly radius: number;
}

export class NoiseAimer {
  readonly #gains: SubcarrierGains;
  readonly #columns: readonly ComplexVector[];
  /** [wiretap][antenna] */
  readonly #scales: readonly number[][];
  /** The columns of LV = UΣ. */
  readonly #principal: ComplexVector[];
  readonly #steering: (ComplexVector | undefined)[] = [];
  readonly #uplinkSignals: (UplinkSignal | undefined)[] = [];

  /** @param leastRadius Smaller error balls are widened: see `antennaScales`. */
  constructor(gains: SubcarrierGains, leastRadius: number) {
    this.#gains = gains;
    const { wiretaps } = gains.channels;
    this.#scales = wiretaps.map((wiretap) => antennaScales(wiretap, leastRadius));
    this.#columns = wiretaps.flatMap(({ L }, wiretap) =>
      L.map((column, m) => workingCopy(column, this.#scales[wiretap][m])),
    );
    const { antennas, statisticalWiretaps = [] } = gains.slot.problem;
    const fits =
      gains.mayJam && this.#columns.length <= antennas && statisticalWiretaps.length === 0;
    this.#principal = fits ? this.#columns.map((column) => workingCopy(column)) : [];
    orthogonaliseColumns(this.#principal);
  }

  /** False with no wiretap, a statistical one, or more antennas among them than we have. */
  get isUsable(): boolean {
    return this.#principal.length > 0;
  }

  /**
   * Undefined where the error balls hide some direction of the wiretaps.
   * @param nulls Orthonormal axes that get no noise. They span the users' channels, and maybe more.
   */
  design(
    users: readonly number[],
    nulls: readonly ComplexVector[],
  ): NoiseDesign<NoiseAxes> | undefined {
    const { slot } = this.#gains;
    if (!this.isUsable) return undefined;
    if (this.#principal.length + nulls.length > slot.problem.antennas) return undefined;
    // These are sᵢuᵢ.
    const axes = this.#principal.map((column) => projectOff(workingCopy(column), nulls));
    orthogonaliseColumns(axes);
    const squares = realArray(axes.length);
    let [weakest, noisePerRho] = [Infinity, 0];
    for (let i = 0; i < axes.length; i++) {
      squares[i] = normSquared(axes[i]);
      weakest = Math.min(weakest, squares[i]);
      noisePerRho += 1 / (squares[i] - 1);
    }
    if (!(weakest > AIMED_NOISE.leastVisible)) return undefined;
    const rho = 1 / noisePerRho;

    /** With a multiplier of β·ρ, the jamming that is certain along a right singular vector. */
    const jamming = (beta: number, square: number) =>
      (rho * beta * (1 - beta) * (square - 1)) / (1 + beta * (square - 1));
    /** Σ |vᵢᴴy|²/(jammingᵢ − shift), for y given as Ly. */
    const sinr = (image: ComplexVector, beta: number, shift = 0) => {
      let sum = 0;
      for (let i = 0; i < axes.length; i++) {
        const heard = innerProductSquared(axes[i], image) / (squares[i] * squares[i]);
        sum += heard / (jamming(beta, squares[i]) - shift);
      }
      return sum;
    };
    const uplinkBeta = 1 / (1 + Math.sqrt(weakest));

    return {
      shape: { axes, powers: squares.map((square) => rho / (square * (square - 1))) },
      steering: users.map((user) => this.steeringOf(user)),
      gain: AIMED_NOISE.safety * rho,
      maxBeamLevel: Infinity,
      matchedPower: (position) => {
        const channel = this.#gains.downlinkChannel(users[position]);
        const [image, gain] = [this.#timesGram(channel), normSquared(channel) || 1];
        const powerAt = (beta: number) => 1 / (1 / (beta * rho) + sinr(image, beta) / gain);
        return Math.max(powerAt(0.3), powerAt(0.5), powerAt(0.7));
      },
      uplinkPowerW: (user) => {
        const { image, radius } = this.#uplinkSignal(user);
        const least = jamming(uplinkBeta, weakest);
        const errorGain = radius / Math.sqrt(least);
        const gain = sinr(image, uplinkBeta);
        if (errorGain === 0 || gain === 0) return slot.unitPowerW / (gain + errorGain ** 2);
        // The share of the jamming that is set against the error in e; best for one antenna.
        const share = errorGain / (Math.sqrt(gain) + errorGain);
        return (
          slot.unitPowerW /
          (sinr(image, uplinkBeta, share * least) + (errorGain * errorGain) / share)
        );
      },
    };
  }

  /**
   * For users too many to spare: noise that they bear, along L itself. Z + ρC is then ρ times the
   * projector off L, so the beams avoid the wiretaps. Undefined where the users can be spared.
   */
  borneDesign(users: readonly number[]): NoiseDesign | undefined {
    const room = this.#gains.slot.problem.antennas - this.#principal.length;
    const design = room > 0 && room < users.length ? this.design(users, []) : undefined;
    if (!design) return undefined;
    const { axes, powers } = design.shape;
    const channels = users.map((user) => this.#gains.downlinkChannel(user));
    const wiretapAxes = orthonormalBasis(axes);
    return {
      ...design,
      steering: channels.map((channel) => projectOff(workingCopy(channel), wiretapAxes)),
      atUsers: channels.map((channel) =>
        axes.reduce((sum, axis, i) => sum + powers[i] * innerProductSquared(axis, channel), 0),
      ),
    };
  }

  /** The vector v, in the span of a design's axes, that the wiretaps hear as this uplink user: Lᴴv = ê. */
  decoy(user: number, axes: readonly ComplexVector[]): ComplexVector {
    const { image } = this.#uplinkSignal(user);
    return addParts(workingCopy(image, 0), image, axes, (i) => 1 / normSquared(axes[i]) ** 2);
  }

  /** C·h */
  steeringOf(user: number): ComplexVector {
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

  #uplinkSignal(user: number): UplinkSignal {
    const known = this.#uplinkSignals[user];
    if (known) return known;
    const image = workingCopy(this.#columns[0], 0);
    let [column, radius] = [0, 0];
    this.#gains.channels.wiretaps.forEach(({ e, eRadius }, wiretap) => {
      this.#scales[wiretap].forEach((scale, m) => {
        addMultiple(
          image,
          this.#columns[column++],
          scale * e[user][2 * m],
          scale * e[user][2 * m + 1],
        );
        radius = Math.max(radius, scale * eRadius[user]);
      });
    });
    return (this.#uplinkSignals[user] = { image, radius });
  }
}
