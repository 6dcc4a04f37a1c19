import {
  addMultiple,
  factorColumns,
  normSquared,
  workingZeros,
  type ComplexVector,
} from '@slotwave/numerics';
import type { SlotProblem } from '@slotwave/radio';
import { downlinkChannel, selfInterferenceChannels } from '../relaxation/gains.js';
import { allowedWiretapSinr, POWER_ALLOWANCE } from '../relaxation/limits.js';
import { WiretapCuts, type Cut } from './wiretap-cuts.js';

/**
 * An uplink user's share of its power; or what a downlink receiver hears of a user's stream beyond
 * ϑ times the artificial noise that it hears, which is always secure.
 */
export type Quantity =
  | { readonly direction: 'downlink'; readonly user: number; readonly receiver: number }
  | { readonly direction: 'uplink'; readonly user: number };

export interface Weighing {
  readonly user: number;
  readonly weight: number;
}

/**
 * The base station's power, plus an uplink user's self-interference and downlink users' artificial
 * noise.
 */
export interface Cost {
  readonly selfInterference?: Weighing;
  readonly noise: readonly Weighing[];
}

/** Cuts that hold for every secure allocation, at one cost. */
export interface CutsAtCost {
  of(quantity: Quantity): Cut;
}

/** How much each stream can have on one subcarrier for a cost. Nothing here depends on prices. */
export class GainTable {
  /** For each downlink user: ‖h‖². */
  readonly channelGains: readonly number[];
  /** For each uplink user: its self-interference when all power is sent evenly. */
  readonly evenSelfInterference: readonly number[];
  readonly #problem: SlotProblem;
  readonly #channels: readonly ComplexVector[];
  readonly #selfInterferenceChannels: readonly (readonly ComplexVector[])[];
  readonly #wiretaps: readonly WiretapCuts[];
  /** By wiretap, then receiver. */
  readonly #gainCuts: readonly (readonly (Cut | undefined)[])[];
  readonly #typicalShare: number;
  readonly #costs = new Map<string, CutsAtCost>();

  constructor(problem: SlotProblem, subcarrier: number) {
    const channels = problem.subcarriers[subcarrier];
    this.#problem = problem;
    this.#typicalShare = 1 / problem.subcarriers.length;
    this.#channels = problem.downlink.map((_, user) => downlinkChannel(problem, channels, user));
    this.#selfInterferenceChannels = problem.uplink.map((_, user) =>
      selfInterferenceChannels(problem, channels, user),
    );
    this.channelGains = this.#channels.map(normSquared);
    this.evenSelfInterference = this.#selfInterferenceChannels.map(
      (paths) => paths.reduce((sum, channel) => sum + normSquared(channel), 0) / problem.antennas,
    );
    this.#wiretaps = channels.wiretaps.map(
      (wiretap) => new WiretapCuts(wiretap, problem.baseStation.maxPowerW, this.#typicalShare),
    );
    this.#gainCuts = this.#wiretaps.map((cuts) => this.#channels.map((h) => cuts.gainCut(h)));
  }

  at(cost: Cost): CutsAtCost {
    const key = [cost.selfInterference, ...cost.noise]
      .map((part) => part && `${part.user}:${part.weight}`)
      .join();
    let cuts = this.#costs.get(key);
    if (!cuts) this.#costs.set(key, (cuts = this.#cutsAt(cost)));
    return cuts;
  }

  #cutsAt(cost: Cost): CutsAtCost {
    const factor = this.#factorOf(cost);
    const multipliers = this.#wiretaps.map((cuts) => cuts.multiplierCut(factor));
    const uplink: Cut[] = [];
    return {
      of: (quantity) =>
        quantity.direction === 'uplink'
          ? (uplink[quantity.user] ??= this.#uplinkCut(quantity.user, factor))
          : this.#downlinkCut(quantity.user, quantity.receiver, multipliers),
    };
  }

  #downlinkCut(user: number, receiver: number, multipliers: readonly (Cut | undefined)[]): Cut {
    const sinr = allowedWiretapSinr(this.#problem.downlink[user]);
    const cuts = multipliers.map((multiplier, wiretap) => {
      const gain = this.#gainCuts[wiretap][receiver];
      if (!multiplier || !gain) return undefined;
      const offset = gain.slope * multiplier.offset + gain.offset;
      return { slope: sinr * gain.slope * multiplier.slope, offset: sinr * offset };
    });
    return this.#tightest({ slope: this.channelGains[receiver], offset: 0 }, cuts);
  }

  #uplinkCut(user: number, factor: readonly ComplexVector[]): Cut {
    const sender = this.#problem.uplink[user];
    const scale = allowedWiretapSinr(sender) / sender.maxPowerW;
    const cuts = this.#wiretaps.map((wiretap) => {
      const cut = wiretap.uplinkCut(user, factor);
      return cut && { slope: scale * cut.slope, offset: scale * cut.offset };
    });
    return this.#tightest({ slope: 0, offset: POWER_ALLOWANCE }, cuts);
  }

  #tightest(withoutWiretaps: Cut, cuts: readonly (Cut | undefined)[]): Cut {
    const typical = ({ slope, offset }: Cut) => slope * this.#typicalShare + offset;
    return cuts.reduce<Cut>(
      (best, cut) => (cut && typical(cut) < typical(best) ? cut : best),
      withoutWiretaps,
    );
  }

  /** A factor of the B for which tr(BZ) is the artificial noise's part of the cost. */
  #factorOf({ selfInterference, noise }: Cost): ComplexVector[] {
    const { antennas } = this.#problem;
    const columns = Array.from({ length: antennas }, () => workingZeros(antennas));
    const add = (weight: number, v: ComplexVector) =>
      columns.forEach((column, k) =>
        addMultiple(column, v, weight * v[2 * k], -weight * v[2 * k + 1]),
      );
    columns.forEach((column, k) => (column[2 * k] = 1));
    if (selfInterference) {
      const { user, weight } = selfInterference;
      for (const channel of this.#selfInterferenceChannels[user]) add(weight, channel);
    }
    for (const { user, weight } of noise) add(weight, this.#channels[user]);
    return factorColumns(columns);
  }
}
