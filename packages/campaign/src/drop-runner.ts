import type { Scenario } from '@slotwave/simulator';
import type { DropEntry } from './drop-record.js';

/** A drop to run, as plain data. */
export interface DropJob {
  readonly scenario: Scenario;
  readonly allocator: string;
  readonly drop: number;
}

export type DropMessage = DropEntry | { readonly kind: 'log'; readonly content: string };

/** Somewhere that drops can run. */
export interface DropRunner {
  /** How many drops to keep under way. */
  readonly capacity: number;
  /** Gives `receive` the drop's messages in order, before it settles. Rejects if the drop fails. */
  run(job: DropJob, receive: (message: DropMessage) => void): Promise<void>;
  /** Stops at once; drops that are under way reject. */
  close(): Promise<void>;
}
