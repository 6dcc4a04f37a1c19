// Rounds of the search mend two faults of the first plan: tuples that the closed form ranked
// wrongly, and places given up for minimum rates. Where both are small, its schedule stands.
import type { TupleCandidate } from '../fixed-schedule/candidate.js';
import type { RunningTotals } from '../running-totals.js';
import type { ScaledSlot } from '../scaled-slot.js';
import { addedValue, type Valuation } from '../valuation.js';

/**
 * How far the closed form was off: the root mean square of what solving added to each planned
 * tuple, over a subcarrier's mean throughput.
 */
export function planningError(
  slot: ScaledSlot,
  valuation: Valuation,
  planned: RunningTotals<TupleCandidate>,
  solved: readonly TupleCandidate[],
): number {
  let squares = 0;
  planned.entries.forEach((plan, subcarrier) => {
    const others = planned.without(subcarrier);
    squares +=
      (addedValue(valuation, others, solved[subcarrier]) - addedValue(valuation, others, plan)) **
      2;
  });
  return Math.sqrt(squares * slot.subcarrierCount) / slot.weightedRateOf(planned.totals);
}
