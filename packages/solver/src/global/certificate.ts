import type { Allocation, Audit, SlotProblem } from '@slotwave/radio';
import { Incumbent } from '../search/incumbent.js';
import { requiredRate } from './relaxation/limits.js';
import type { SicUse } from './relaxation/tuples.js';
import type { LimitReached, SearchLimits } from './search-budget.js';

/** Keeps the bound from chasing a relative gap to an optimum of 0; in weighted bit/s/Hz. */
const ABSOLUTE_GAP = 1e-5;

export interface Progress {
  readonly objective: number;
  readonly shortfall: number;
  readonly bound?: number;
}

export interface GlobalOptions extends SearchLimits {
  readonly sic: SicUse;
  /** Stop when the bound is within this share of the allocation's value. */
  readonly gap: number;
  readonly onIteration?: (progress: Progress) => void;
}

export interface BoundedAllocation {
  /** Audited. */
  readonly allocation: Allocation;
  /** On the weighted throughput of allocations that meet the minimum rates; null if none does. */
  readonly upperBound: number | null;
  readonly infeasible: boolean;
  /** `stalled`: the gap is not reached, and more work would not reach it. */
  readonly termination: 'converged' | 'stalled' | LimitReached;
  readonly nodes: number;
}

/** The bound is on all that is sent, so the value that it is compared with must be too. */
export const withFullQueues = (problem: SlotProblem): SlotProblem => ({
  ...problem,
  downlink: problem.downlink.map((user) => ({ ...user, maxRate: undefined })),
  uplink: problem.uplink.map((user) => ({ ...user, maxRate: undefined })),
});

/** The best audited allocation so far, beside the least bound that has been proved. */
export class Certificate {
  readonly #options: GlobalOptions;
  readonly #incumbent: Incumbent;
  /** Just under the value of the minimum rates alone: a bound below it proves them out of reach. */
  readonly #leastFeasibleValue: number;
  #bound = Infinity;

  constructor(problem: SlotProblem, options: GlobalOptions) {
    this.#options = options;
    this.#incumbent = new Incumbent(withFullQueues(problem));
    this.#leastFeasibleValue = [...problem.downlink, ...problem.uplink].reduce(
      (sum, user) => sum + user.weight * requiredRate(user),
      -ABSOLUTE_GAP,
    );
  }

  get audit(): Audit {
    return this.#incumbent.audit;
  }

  /** The value that nothing need be bounded under. */
  get valueToBeat(): number {
    const { status, weightedThroughput } = this.audit;
    return status === 'feasible' ? weightedThroughput : this.#leastFeasibleValue - ABSOLUTE_GAP;
  }

  /** The bound at or under which a search may stop. */
  get target(): number {
    const value = this.valueToBeat;
    return this.audit.status === 'feasible'
      ? value * (1 + this.#options.gap) + ABSOLUTE_GAP
      : value;
  }

  get isClosed(): boolean {
    return this.#bound <= this.target;
  }

  tighten(bound: number): void {
    if (bound < this.#bound) this.#bound = bound;
  }

  /** Whether the allocation, turned down into its limits, was the best so far. */
  offer(allocation: Allocation): boolean {
    return this.#incumbent.offer(allocation) === this.audit;
  }

  report(): void {
    const { weightedThroughput: objective, shortfall } = this.audit;
    const bound = this.#bound;
    const isShown = bound < Infinity && bound >= this.#leastFeasibleValue;
    this.#options.onIteration?.({ objective, shortfall, ...(isShown && { bound }) });
  }

  answer(termination: BoundedAllocation['termination'], nodes: number): BoundedAllocation {
    this.report();
    const infeasible = this.#bound < this.#leastFeasibleValue;
    const upperBound = infeasible ? null : this.#bound;
    return { allocation: this.audit.sent, upperBound, infeasible, termination, nodes };
  }
}
