import {
  addMultiple,
  entrySquared,
  innerProduct,
  normSquared,
  spectrumOfFactor,
  zeroVector,
  type ComplexVector,
  type Spectrum,
} from '@slotwave/numerics';
import type { Wiretap } from '../problem.js';
import { GuaranteedCovariance } from './guaranteed-covariance.js';
import { INADMISSIBLE, tightestBound, type Bound } from './tightest-bound.js';
import { worstInBall } from './worst-in-ball.js';

/** A beam split into its part within the range of Z and the rest, which no noise covers. */
interface SplitBeam {
  /** In the eigenbasis of Z. */
  readonly covered: ComplexVector;
  readonly barePowerW: number;
  /** M: L̂ᴴ times the bare part. */
  readonly bareGain: ComplexVector;
}

/**
 * The worst SINR at one wiretap under one artificial noise, over all channels in the error balls.
 * Each result is an upper bound from an admissible multiplier, within about 1e-9 of the truth.
 */
export class WiretapEvaluator {
  readonly #wiretap: Wiretap;
  readonly #noise: Spectrum;
  readonly #covariance: GuaranteedCovariance;
  readonly #multiplierLimit: number;
  readonly #received: ComplexVector;
  readonly #combiner: ComplexVector;

  /** @param noise The vectors whose outer products sum to Z, or `spectrumOfFactor` of them. */
  constructor(wiretap: Wiretap, noise: readonly ComplexVector[] | Spectrum) {
    this.#wiretap = wiretap;
    this.#noise = 'vectors' in noise ? noise : spectrumOfFactor(noise);
    this.#covariance = new GuaranteedCovariance(wiretap, this.#noise);
    this.#multiplierLimit = this.#covariance.multiplierLimit();
    this.#received = zeroVector(wiretap.L.length);
    this.#combiner = zeroVector(wiretap.L.length);
  }

  /** The greatest wᴴL X⁻¹ Lᴴw. It scales with the beam's power. */
  worstDownlinkSinr(beam: ComplexVector): number {
    if (normSquared(beam) === 0) return 0;
    const split = this.#split(beam);
    return this.#tightest((multiplier) => this.#downlinkBound(split, multiplier));
  }

  /** The greatest eᴴX⁻¹e for an uplink user. */
  worstUplinkSinrPerWatt(user: number): number {
    return this.#tightest((multiplier) => this.#uplinkBound(user, multiplier));
  }

  #tightest(boundAt: (multiplier: number) => Bound): number {
    if (this.#wiretap.L.length === 0) return 0;
    if (this.#multiplierLimit < Infinity) return tightestBound(boundAt, this.#multiplierLimit);
    const { value } = boundAt(Infinity);
    return Number.isNaN(value) ? Infinity : value;
  }

  #split(beam: ComplexVector): SplitBeam {
    const bare = beam.slice();
    const covered = zeroVector(this.#noise.vectors.length);
    this.#noise.vectors.forEach((axis, i) => {
      const { re, im } = innerProduct(axis, bare);
      addMultiple(bare, axis, -re, -im);
      covered[2 * i] = re;
      covered[2 * i + 1] = im;
    });
    if (covered.length === beam.length) bare.fill(0);
    const bareGain = zeroVector(this.#wiretap.L.length);
    this.#wiretap.L.forEach((column, m) => {
      const { re, im } = innerProduct(column, bare);
      bareGain[2 * m] = re;
      bareGain[2 * m + 1] = im;
    });
    return { covered, barePowerW: normSquared(bare), bareGain };
  }

  /** wᴴRw + yᴴX(ρ)⁻¹y, with R = (Z + ρI)⁻¹ and y = ρL̂ᴴRw. */
  #downlinkBound({ covered, barePowerW, bareGain }: SplitBeam, multiplier: number): Bound {
    const covariance = this.#covariance;
    if (!covariance.decompose(multiplier)) return INADMISSIBLE;
    const { damping, jammedChannels, eigenvalues } = covariance;
    const received = this.#received;
    for (let m = 0; m < jammedChannels.length; m++) {
      const column = jammedChannels[m];
      let re = bareGain[2 * m];
      let im = bareGain[2 * m + 1];
      for (let i = 0; i < covered.length; i += 2) {
        re += damping[i >> 1] * (column[i] * covered[i] + column[i + 1] * covered[i + 1]);
        im += damping[i >> 1] * (column[i] * covered[i + 1] - column[i + 1] * covered[i]);
      }
      received[2 * m] = re;
      received[2 * m + 1] = im;
    }
    covariance.toEigenbasis(received, this.#combiner);
    let value = worstInBall(this.#combiner, 0, eigenvalues, covariance.weakest);
    value += barePowerW / multiplier;
    for (let i = 0; i < damping.length; i++)
      value += entrySquared(covered, i) / (this.#noise.values[i] + multiplier);
    return this.#bound(
      value,
      multiplier,
      barePowerW + covariance.errorDemand(this.#combiner, covered),
    );
  }

  /** The greatest eᴴX(β)⁻¹e over the ball of e. */
  #uplinkBound(user: number, multiplier: number): Bound {
    const covariance = this.#covariance;
    if (!covariance.decompose(multiplier)) return INADMISSIBLE;
    covariance.toEigenbasis(this.#wiretap.e[user], this.#combiner);
    const radius = this.#wiretap.eRadius[user];
    const value = worstInBall(this.#combiner, radius, covariance.eigenvalues, covariance.weakest);
    return this.#bound(value, multiplier, covariance.errorDemand(this.#combiner));
  }

  /** A bound falls with ρ while the worst combiner u needs more error than the ε‖u‖ that it has. */
  #bound(value: number, multiplier: number, errorDemand: number): Bound {
    const rise = multiplier * this.#wiretap.radius ** 2 * normSquared(this.#combiner);
    return { value, rise, fall: errorDemand / multiplier };
  }
}
