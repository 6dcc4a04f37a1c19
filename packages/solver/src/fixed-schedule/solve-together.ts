import { withArena } from '@slotwave/numerics';
import { addUsage } from '../ledger.js';
import type { Slot } from '../slot.js';
import { pricesAt, valuationAt, type Pricing, type Valuation } from '../valuation.js';
import type { Candidate } from './block.js';
import { InteriorPoint, type CentringStatus, type Stage } from './interior-point.js';
import { SEARCH_STAGE } from './solve-subcarrier.js';

/** A stage, and how far the shared limits are softened in it. */
export interface JointStage extends Stage {
  readonly width: number;
}

/** Enough to share out the limits and learn their prices. */
export const BALANCING: readonly JointStage[] = [
  { ...SEARCH_STAGE, width: 0.1 },
  { ...SEARCH_STAGE, width: 0.03 },
];

/** From there to the answer. */
export const POLISHING: readonly JointStage[] = [
  { mu: 4e-4, sicWidth: 0.02, tolerance: 1, maxSteps: 30, width: 0.01 },
  { mu: 6e-5, sicWidth: 0.005, tolerance: 1, maxSteps: 30, width: 0.003 },
];

/** Narrows the margin on the minimum rates, for when they are so dear that it shows. */
export const TRIMMING: readonly JointStage[] = [
  { mu: 2e-5, sicWidth: 0.002, tolerance: 1, maxSteps: 30, width: 1e-3 },
  { mu: 1e-5, sicWidth: 0.001, tolerance: 1, maxSteps: 30, width: 2e-4 },
];

/** How often the last stage may be repeated, with updated prices, to get within the limits. */
const MAX_REPEATS = 5;

export interface JointSolution {
  readonly candidates: readonly Candidate[];
  readonly prices: Float64Array;
  readonly status: CentringStatus;
}

/** Whether each limit is kept, nearly, or is a rate that its highest price cannot buy. */
function isSettled(valuation: Valuation, totals: Float64Array, prices: Float64Array): boolean {
  return valuation.every(({ limit }, index) => {
    if (!limit || (limit.side < 0 && prices[index] > 0.9 * limit.maxPrice)) return true;
    return limit.side * (totals[index] - limit.limit) < 0.12 * limit.width;
  });
}

/** Optimises all subcarriers at once, with their tuples fixed, by the method of multipliers. */
export function solveTogether(
  slot: Slot,
  starts: readonly Candidate[],
  { prices, penalty }: Pick<Pricing, 'prices' | 'penalty'>,
  stages: readonly JointStage[],
): JointSolution {
  return withArena(() => {
    const held = new Float64Array(slot.totalCount);
    for (const start of starts) if (!start.state) addUsage(held, start);
    const method = new InteriorPoint(
      slot,
      starts.filter(({ state }) => state),
      held,
    );

    let status: CentringStatus = 'centred';
    for (let round = 0; round < stages.length + MAX_REPEATS; round++) {
      const stage = stages[Math.min(round, stages.length - 1)];
      const valuation = valuationAt(slot, {
        prices,
        penalty,
        powerWidth: stage.width,
        rateWidth: stage.width,
      });
      method.turnDown(3 * stage.width);
      status = method.centre(valuation, stage);
      prices = pricesAt(valuation, method.totals);
      if (round >= stages.length - 1 && isSettled(valuation, method.exactTotals(), prices)) break;
    }

    const candidates = [...starts];
    for (const block of method.blocks) {
      const candidate = block.candidate();
      candidates[candidate.subcarrier] = candidate;
    }
    return { candidates, prices, status };
  });
}
