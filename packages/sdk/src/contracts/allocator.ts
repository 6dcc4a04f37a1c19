import type { RandomStream } from '@slotwave/engine';
import type { Allocation, SlotProblem } from '@slotwave/radio';

/** `stalled`: the allocator stopped short of its goal, because more work would not reach it. */
export type Termination = 'converged' | 'stalled' | 'iteration-limit' | 'time-limit';

export interface AllocatorAnswer extends Allocation {
  /** On the weighted throughput of allocations that meet the minimum rates; null if none does. */
  readonly upperBound?: number | null;
  /** True when it is proved that the minimum rates cannot be met. */
  readonly infeasible?: boolean;
  readonly termination?: Termination;
}

export interface Iteration {
  readonly objective: number;
  readonly shortfall?: number;
  readonly bound?: number;
}

export interface AllocatorContext {
  /** The allocator's own stream: drawing from it changes nothing in the world. */
  readonly random: RandomStream;
  readonly signal: AbortSignal;
  /** How many threads the allocator may use. */
  readonly workers: number;
  readonly reportIteration: (iteration: Iteration) => void;
}

/** Lives for one drop, and may keep state from slot to slot. */
export interface Allocator {
  /** `problem` is the allocator's own copy; the answer is audited against another. */
  allocate(
    problem: SlotProblem,
    context: AllocatorContext,
  ): AllocatorAnswer | Promise<AllocatorAnswer>;
}
