import { innerProduct, innerProductSquared, normSquared } from '@slotwave/numerics';
import { rateOfSinr, type Direction } from '@slotwave/radio';
import { designSinr } from './beam-design.js';
import type { Draft } from './draft.js';
import type { FractionSearch } from './fraction-search.js';
import { PROSPECTS } from './settings.js';
import type { SubcarrierModel } from './subcarrier-model.js';

/** An uplink user who has the subcarrier to themselves. The power is a share of their limit. */
interface LoneSender {
  readonly power: number;
  readonly sinr: number;
}

/** Rough values of one subcarrier's users, from no design but that for nobody. They only rank. */
export class Prospects {
  readonly #downlinkSinrs: (number | undefined)[] = [];
  readonly #steeredGains: (number | undefined)[] = [];
  readonly #senders: (LoneSender | undefined)[] = [];

  constructor(
    private readonly model: SubcarrierModel,
    private readonly fractions: FractionSearch,
  ) {}

  /** Of a user who has the subcarrier, and one unit of power, to themselves. */
  alone(direction: Direction, user: number): number {
    const sinr = direction === 'downlink' ? this.#downlinkSinr(user) : this.#sender(user).sinr;
    return this.#valueOf(direction, user, sinr);
  }

  /** Of a user who joins a draft's users. */
  beside(draft: Draft, direction: Direction, user: number): number {
    return direction === 'downlink' ? this.#ofReceiver(draft, user) : this.#ofSender(draft, user);
  }

  #ofReceiver({ tuple, amounts }: Draft, user: number): number {
    const { gains } = this.model;
    let interference = 1;
    for (let u = 0; u < tuple.uplink.length; u++)
      interference += amounts[1 + u] * gains.cross(tuple.uplink[u], user);
    const share =
      Math.min(1, this.#steeredGain(user) / normSquared(gains.downlinkChannel(user))) *
      this.#shareApart(tuple.downlink, user);
    // What bending costs this beam, it also costs the noise or the other beams: hence the square.
    // The senders can make up for part of their interference by turning down: hence the root.
    const sinr = (this.#downlinkSinr(user) * share * share) / Math.sqrt(interference);
    return this.#valueOf('downlink', user, sinr || 0);
  }

  /** The sender's rate less what it takes from the downlink, at the best of a few powers. */
  #ofSender({ tuple: { downlink } }: Draft, user: number): number {
    const { gains } = this.model;
    const { power, sinr } = this.#sender(user);
    let best = -Infinity;
    for (const share of PROSPECTS.powerShares) {
      let value = this.#valueOf('uplink', user, share * sinr);
      for (const victim of downlink) {
        const { weight } = gains.slot.demands.downlink[victim];
        value -= weight * rateOfSinr(share * power * gains.cross(user, victim));
      }
      if (value < best) break;
      best = value;
    }
    return best;
  }

  /** About the share of a user's gain that is left by nulls at the others, of whom one may leave. */
  #shareApart(others: readonly number[], user: number): number {
    const { gains } = this.model;
    const mayLeave = others.length >= gains.mostStreams.downlink;
    let [product, least] = [1, 1];
    for (const other of others) {
      const overlap = innerProductSquared(gains.downlinkChannel(other), this.model.steering(user));
      const share = Math.max(0, 1 - overlap / (this.#steeredGain(user) * this.#steeredGain(other)));
      product *= Math.max(share, least);
      least = Math.min(share, least);
    }
    return mayLeave ? product : product * least;
  }

  /** hᴴCh: a user's gain for a beam that bends around the wiretaps. */
  #steeredGain(user: number): number {
    return (this.#steeredGains[user] ??= Math.max(
      0,
      innerProduct(this.model.gains.downlinkChannel(user), this.model.steering(user)).re,
    ));
  }

  #downlinkSinr(user: number): number {
    const known = this.#downlinkSinrs[user];
    if (known !== undefined) return known;
    const { gains } = this.model;
    const { noisePower, noise } = this.model.design([]);
    const secure = noisePower * noise.gain * designSinr(gains, gains.slot.demands.downlink[user]);
    const sinr = normSquared(gains.downlinkChannel(user)) * Math.min(1, secure || 1);
    return (this.#downlinkSinrs[user] = sinr);
  }

  #sender(user: number): LoneSender {
    const known = this.#senders[user];
    if (known) return known;
    const { gains } = this.model;
    const { slot } = gains;
    const room = this.model.design([]).uplinkRoom(user);
    const { fromUsers, fromOutside } = gains.mrcGains(user);
    const power = Math.min(
      Math.max(room.unjammedPower, room.powerPerLevel),
      4 / slot.subcarrierCount,
    );
    const isMmse = slot.problem.baseStation.receiver === 'mmse';
    const interference = 1 + room.noiseSelfInterference + (isMmse ? 0 : fromOutside);
    return (this.#senders[user] = { power, sinr: (power * fromUsers[user]) / interference });
  }

  #valueOf(direction: Direction, user: number, sinr: number): number {
    const { lagrangian, others } = this.fractions;
    const index = this.model.gains.slot.rateIndex(direction, user);
    return lagrangian.rateValue(index, others, rateOfSinr(sinr));
  }
}
