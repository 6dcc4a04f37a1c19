import type { SlotProblem } from '@slotwave/radio';
import type { Candidate } from './assignment-model.js';
import { expansionAt } from './log-ratio.js';

/**
 * One candidate for each subcarrier. Under big-M a tiny assignment variable already buys a full
 * beam, so its size says little. Each subcarrier in turn takes instead the candidate that serves
 * most of the minimum rates still unmet, and among equals the greatest weighted rate.
 */
export function roundAssignments(
  problem: SlotProblem,
  bySubcarrier: readonly (readonly Candidate[])[],
  y: Float64Array,
): Candidate[] {
  const unmet = {
    downlink: problem.downlink.map(({ minRate }) => minRate),
    uplink: problem.uplink.map(({ minRate }) => minRate),
  };
  return bySubcarrier.map((candidates) => {
    const scored = candidates.map((candidate) => {
      const streams = candidate.streams.map((stream, k) => {
        const [total, floor] = expansionAt(candidate.ratios[k], y);
        return { ...stream, rate: Math.max(0, Math.log2(total / floor)) };
      });
      let served = 0;
      let value = 0;
      for (const { direction, user, rate } of streams) {
        served += Math.min(rate, unmet[direction][user]);
        value += problem[direction][user].weight * rate;
      }
      return { candidate, streams, served, value };
    });
    const [best] = scored.sort((a, b) => b.served - a.served || b.value - a.value);
    for (const { direction, user, rate } of best.streams) {
      unmet[direction][user] = Math.max(0, unmet[direction][user] - rate);
    }
    return best.candidate;
  });
}
