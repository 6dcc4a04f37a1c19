import { withArena } from '@slotwave/numerics';
import type { Slot } from '../slot.js';
import { addedValue, type Valuation } from '../valuation.js';
import type { Candidate } from './block.js';
import { InteriorPoint, type Stage } from './interior-point.js';

/** Candidates are compared at this accuracy, whether they were solved alone or together. */
export const SEARCH_STAGE: Stage = { mu: 0.002, sicWidth: 0.05, tolerance: 2, maxSteps: 20 };

const STAGES: readonly Stage[] = [
  { mu: 0.05, sicWidth: 0.3, tolerance: 3, maxSteps: 25 },
  { mu: 0.01, sicWidth: 0.15, tolerance: 2, maxSteps: 20 },
  SEARCH_STAGE,
];

/** What the later stages may still gain, in multiples of the barrier's weight. */
const HOPE = 25;

/**
 * Optimises one subcarrier's tuple against the other subcarriers' totals. Gives up, returning
 * nothing, once it cannot hope to add more value than `toBeat`.
 */
export function solveSubcarrier(
  slot: Slot,
  start: Candidate,
  valuation: Valuation,
  others: Float64Array,
  toBeat = -Infinity,
): Candidate | undefined {
  return withArena(() => {
    const method = new InteriorPoint(slot, [start], others);
    const block = method.blocks.at(0);
    if (!block) return undefined;
    for (const stage of STAGES) {
      const status = method.centre(valuation, stage);
      const hoped = addedValue(valuation, others, block.usage()) + HOPE * block.mu;
      if (status === 'centred' && hoped < toBeat) return undefined;
    }
    return block.candidate();
  });
}
