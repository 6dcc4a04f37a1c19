import {
  addMultiple,
  innerProduct,
  innerProductSquared,
  normSquared,
  scaled,
  type ComplexVector,
} from '@slotwave/numerics';
import { leakageSinr } from '../slot.js';
import type { SubcarrierGains } from '../subcarrier-gains.js';
import { unjammedUplinkPowerW } from './plain-shields.js';
import type { Shield } from './shield.js';

/** Above this squared cosine, two users cannot be kept apart, and each beam serves its own. */
const INSEPARABLE = 0.95;

/** What an uplink user can do under a design. Powers are shares of the user's limit. */
export interface UplinkRoom {
  readonly unjammedPower: number;
  readonly powerPerLevel: number;
  /** Self-interference over noise, for each level. */
  readonly echoPerLevel: number;
}

/**
 * A shield for up to two downlink users, reduced to the few scalars that their rates depend on.
 * Where the secure beams form a ball, the users' channels are two vectors of squared length
 * `reach` at an angle, and a beam at its limit is a unit vector in their plane.
 */
export class Design {
  /** For each user: the SNR per level of the best beam for that user alone. */
  readonly reach: number[] = [];
  /** For each user: what that beam would give the other user, were the cosine 1. */
  readonly crossReach: number[];
  /** For each user: a beam's power per level. */
  readonly beamPower: number[] = [];
  /** ϑ for each user. */
  readonly maxSinr: number[];
  readonly cosine: number = 0;
  /** Whether each beam keeps its best direction alone, rather than minding the other user. */
  readonly hasFixedBeams: boolean;
  readonly noisePower: number;
  /** The level at which the noise and full beams together take one unit of power. */
  readonly unitLevel: number;
  readonly #gains: SubcarrierGains;
  /** For each user: the direction of the best beam for that user alone, and its length per √level. */
  readonly #directions: readonly ComplexVector[];
  readonly #lengths: number[] = [];
  readonly #rooms: (UplinkRoom | undefined)[] = [];
  #echoes: number[] | undefined;

  constructor(
    gains: SubcarrierGains,
    readonly users: readonly number[],
    readonly shield: Shield,
  ) {
    const isMatched = gains.slot.scheme.beams === 'mrt';
    const channels = users.map((user) => gains.downlinkChannel(user));
    this.#gains = gains;
    this.#directions = isMatched ? channels : shield.steering;
    this.maxSinr = users.map((user) => leakageSinr(gains.slot.problem.downlink[user]));
    this.noisePower = shield.noise.axes.length > 0 ? 1 : 0;

    const grams = channels.map((channel, i) => innerProduct(channel, this.#directions[i]).re);
    grams.forEach((gram, i) => {
      const gain = this.maxSinr[i] * (isMatched ? shield.matchedPower(i) : shield.gain);
      const squaredLength = gram > 0 ? gain / gram : 0;
      this.#lengths.push(Math.sqrt(squaredLength));
      this.reach.push(squaredLength * gram * gram);
      this.beamPower.push(squaredLength * normSquared(this.#directions[i]));
    });
    if (users.length === 2 && grams[0] > 0 && grams[1] > 0) {
      const overlap = innerProductSquared(channels[0], this.#directions[1]);
      this.cosine = Math.min(1, Math.sqrt(overlap / grams[0] / grams[1]));
    }
    this.hasFixedBeams = isMatched || this.cosine ** 2 > INSEPARABLE;
    this.crossReach = grams.map((gram, i) => (this.reach[i] * grams[1 - i]) / gram || 0);
    this.unitLevel = 1 / (this.beamPower.reduce((sum, power) => sum + power, this.noisePower) || 1);
  }

  uplinkRoom(user: number): UplinkRoom {
    const known = this.#rooms[user];
    if (known) return known;
    const sender = this.#gains.slot.problem.uplink[user];
    const share = leakageSinr(sender) / sender.maxPowerW;
    const echoes = (this.#echoes ??= this.#echoesPerLevel());
    return (this.#rooms[user] = {
      unjammedPower: share * unjammedUplinkPowerW(this.#gains, user),
      powerPerLevel: share * this.shield.uplinkPowerW(user),
      echoPerLevel: this.#gains
        .echoWeights(user)
        .reduce((sum, weight, a) => sum + weight * echoes[a], 0),
    });
  }

  /** A user's beam at its limit for level 1, turned by an angle towards the other user. */
  beam(position: number, angle: number): ComplexVector {
    const own = scaled(this.#directions[position], this.#lengths[position]);
    const other = 1 - position;
    if (angle === 0 || this.reach[other] === 0) return own;
    const between = Math.acos(this.cosine);
    const channel = this.#gains.downlinkChannel(this.users[position]);
    const { re, im } = innerProduct(channel, this.#directions[other]);
    const phase = -Math.atan2(im, re);
    const length = this.#lengths[other] * Math.sqrt(this.maxSinr[position] / this.maxSinr[other]);
    const towards = (length * Math.sin(angle)) / Math.sin(between);
    const beam = scaled(own, Math.sin(between - angle) / Math.sin(between));
    addMultiple(
      beam,
      this.#directions[other],
      towards * Math.cos(phase),
      towards * Math.sin(phase),
    );
    return beam;
  }

  /** At each antenna. Beams count as if each served its own user alone, at its limit. */
  #echoesPerLevel(): number[] {
    const { noise, maxBeamLevel } = this.shield;
    const echoes = new Array<number>(this.#gains.slot.problem.antennas).fill(0);
    noise.axes.forEach((axis, i) => this.#gains.addEchoes(echoes, axis, noise.powers[i]));
    const beamShare = Math.min(1, maxBeamLevel / this.unitLevel);
    this.#directions.forEach((direction, i) =>
      this.#gains.addEchoes(echoes, direction, beamShare * this.#lengths[i] ** 2),
    );
    return echoes;
  }
}
