import type { Breadth } from '../closed-form/planner.js';
import type { Candidate } from '../fixed-schedule/block.js';
import type { Tuple } from '../scheme.js';
import type { Pricing } from '../valuation.js';

/** Work on one subcarrier, given what the others are taken to add up to. It is plain data. */
export type Task = {
  readonly subcarrier: number;
  readonly others: Float64Array;
  /** Work stops on a tuple that cannot add this much value. */
  readonly toBeat?: number;
} & (
  | { readonly kind: 'solve'; readonly start: Candidate }
  | {
      /** Ranks tuples in the closed form, and solves the best that have not been tried. */
      readonly kind: 'explore';
      readonly around: Tuple;
      readonly tried: readonly number[];
      readonly count: number;
      readonly breadth: Breadth;
    }
  /** Solves one tuple again, from other balances between its streams. */
  | { readonly kind: 'restart'; readonly tuple: Tuple; readonly count: number }
);

export interface TaskResult {
  readonly found: readonly Candidate[];
  /** The keys of the tuples that were solved or given up. */
  readonly tried: readonly number[];
}

/** Tasks that do not depend on each other, so any thread may take any of them. */
export interface Batch {
  readonly pricing: Pricing;
  readonly tasks: readonly Task[];
}

/** A batch that several threads work through, with the count of tasks that they have taken. */
export interface SharedBatch extends Batch {
  readonly claimed: Int32Array;
}

export interface DoneTask {
  readonly position: number;
  readonly result: TaskResult;
}
