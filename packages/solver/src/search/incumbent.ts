import {
  auditAllocation,
  silentAllocation,
  type Allocation,
  type Audit,
  type SlotProblem,
} from '@slotwave/radio';
import { secureAllocation } from '../secure-allocation.js';

/** Shortfalls within this share of each other count as equal, and throughput decides. */
const SHORTFALL_TIE = 1e-4;

/** The weighted throughput, not counting what is above a user's `maxRate`. */
function usefulThroughput(problem: SlotProblem, audit: Audit): number {
  const users = [...problem.downlink, ...problem.uplink];
  return [...audit.downlinkRates, ...audit.uplinkRates].reduce(
    (sum, rate, i) => sum + users[i].weight * Math.min(rate, users[i].maxRate ?? Infinity),
    0,
  );
}

/** Least shortfall first, then greatest throughput. */
export function isBetter(problem: SlotProblem, audit: Audit, than: Audit): boolean {
  const isTie = Math.abs(audit.shortfall - than.shortfall) <= SHORTFALL_TIE * than.shortfall;
  return isTie
    ? usefulThroughput(problem, audit) > usefulThroughput(problem, than)
    : audit.shortfall < than.shortfall;
}

/** The best audited allocation so far. */
export class Incumbent {
  audit: Audit;

  constructor(
    private readonly problem: SlotProblem,
    private readonly onAccepted?: (audit: Audit) => void,
  ) {
    this.audit = auditAllocation(problem, silentAllocation(problem));
  }

  /** Turns an allocation down into its limits, audits it, and keeps it if it is better. */
  offer(allocation: Allocation): Audit {
    const { problem } = this;
    const audit = auditAllocation(problem, secureAllocation(problem, allocation));
    if (isBetter(problem, audit, this.audit)) {
      this.audit = audit;
      this.onAccepted?.(audit);
    }
    return audit;
  }
}
