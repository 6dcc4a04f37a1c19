import type { Scenario } from '@slotwave/simulator';
import type { DropEntry, DropId } from './drop-record.js';

/** A drop to run, as plain data. */
export interface DropJob extends DropId {
  readonly scenario: Scenario;
  readonly allocator: string;
  /** Whether to keep each slot's problem, allocation and positions. */
  readonly record: boolean;
}

export type DropMessage = DropEntry | { readonly kind: 'log'; readonly content: string };

/** Somewhere that drops can run. */
export interface DropRunner {
  /** How many drops to keep under way. It may change. */
  readonly capacity: number;
  /** Aborts, with the reason, when no drop can be run any more. */
  readonly broken?: AbortSignal;
  /**
   * Gives `receive` the drop's messages in order, from part 0 again if the drop starts over,
   * before it settles. Rejects with a `DropError` if the drop fails.
   */
  run(job: DropJob, receive: (message: DropMessage) => void): Promise<void>;
  /** Stops at once, and abandons the drops that are under way. */
  close(): Promise<void>;
}
