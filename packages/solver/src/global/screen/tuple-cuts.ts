import type { Range } from '@slotwave/numerics';
import type { Cost, GainTable, Quantity } from './gain-table.js';
import type { Cut } from './wiretap-cuts.js';

/** The echo's weights against power, in units where noise that is sent evenly has an echo of 1. */
const RELATIVE_ECHO_WEIGHTS = [3, 20, 1000];

/**
 * A case of a downlink user's clarity: the greatest quantity that it receives, over the artificial
 * noise that it hears. A low clarity limits its rate; a high one takes power or echo to achieve.
 */
export interface ClarityCase {
  readonly user: number;
  readonly range: Range;
}

/** A cut for each of a tuple's quantities, all at one cost. */
export interface CostedCuts {
  readonly echoWeight: number;
  readonly cuts: readonly Cut[];
  /** The cost's terms in artificial noise are at most Σ weight · the greatest quantity at `user`. */
  readonly noise: Cost['noise'];
}

/**
 * A tuple's cuts with power alone, and for each uplink user with several weights on its echo. Any
 * weights are valid; these are near the best for nulls as deep as the clarities demand.
 */
export function tupleCuts(
  table: GainTable,
  tuple: { quantities: readonly Quantity[]; listeners: readonly number[] },
  clarities: readonly ClarityCase[],
  allowedSinr: number,
): { plain: CostedCuts; byListener: CostedCuts[][] } {
  const clear = clarities
    .filter(({ user, range }) => range[0] > 0 && table.channelGains[user] > 0)
    .sort((a, b) => a.user - b.user);
  const cutsAt = (relativeEcho: number, echo?: Cost['echo']): CostedCuts => {
    const scale = 0.5 + 0.15 * relativeEcho;
    const noise = clear.map(({ user, range: [least] }) => ({
      user,
      weight: (scale * Math.sqrt(least / allowedSinr)) / table.channelGains[user],
    }));
    const cuts = table.at({ echo, noise });
    return {
      echoWeight: echo?.weight ?? 0,
      cuts: tuple.quantities.map((quantity) => cuts.of(quantity)),
      noise: noise.map(({ user, weight }, k) => ({ user, weight: weight / clear[k].range[0] })),
    };
  };
  return {
    plain: cutsAt(0),
    byListener: tuple.listeners.map((user) => {
      const evenEcho = table.evenEchoes[user];
      if (evenEcho < 0.1) return [];
      return RELATIVE_ECHO_WEIGHTS.map((weight) =>
        cutsAt(weight, { user, weight: weight / evenEcho }),
      );
    }),
  };
}
