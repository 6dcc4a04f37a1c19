import type { Range } from '@slotwave/numerics';
import type { Cost, GainTable, Quantity } from './gain-table.js';
import type { Cut } from './wiretap-cuts.js';

/** Weights of self-interference against power, in units where noise that is sent evenly causes 1. */
const SELF_INTERFERENCE_WEIGHTS = [3, 20, 1000];

/**
 * A case of a downlink user's signal-to-artificial-noise ratio (SANR): the greatest quantity that
 * it receives, over the artificial noise that it hears. A low SANR limits its rate; a high one takes
 * power or self-interference to achieve.
 */
export interface SanrCase {
  readonly user: number;
  readonly range: Range;
}

/** A cut for each of a tuple's quantities, all at one cost. */
export interface CostedCuts {
  readonly selfInterferenceWeight: number;
  readonly cuts: readonly Cut[];
  /** The cost's terms in artificial noise are at most Σ weight · the greatest quantity at `user`. */
  readonly noise: Cost['noise'];
}

/**
 * A tuple's cuts with power alone, and for each uplink user with several weights on its
 * self-interference. Any weights are valid; these are near the best for nulls as deep as the SANRs
 * demand.
 */
export function tupleCuts(
  table: GainTable,
  tuple: { quantities: readonly Quantity[]; listeners: readonly number[] },
  sanrCases: readonly SanrCase[],
  allowedSinr: number,
): { plain: CostedCuts; byListener: CostedCuts[][] } {
  const clear = sanrCases
    .filter(({ user, range }) => range[0] > 0 && table.channelGains[user] > 0)
    .sort((a, b) => a.user - b.user);
  const cutsAt = (
    relativeWeight: number,
    selfInterference?: Cost['selfInterference'],
  ): CostedCuts => {
    const scale = 0.125 + 0.04 * relativeWeight;
    const noise = clear.map(({ user, range: [least] }) => ({
      user,
      weight: (scale * Math.sqrt(least / allowedSinr)) / table.channelGains[user],
    }));
    const cuts = table.at({ selfInterference, noise });
    return {
      selfInterferenceWeight: selfInterference?.weight ?? 0,
      cuts: tuple.quantities.map((quantity) => cuts.of(quantity)),
      noise: noise.map(({ user, weight }, k) => ({ user, weight: weight / clear[k].range[0] })),
    };
  };
  return {
    plain: cutsAt(0),
    byListener: tuple.listeners.map((user) => {
      const even = table.evenSelfInterference[user];
      if (even < 0.1) return [];
      return SELF_INTERFERENCE_WEIGHTS.map((weight) =>
        cutsAt(weight, { user, weight: weight / even }),
      );
    }),
  };
}
