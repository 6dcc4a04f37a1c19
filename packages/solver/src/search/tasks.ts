import type { Breadth } from '../closed-form/settings.js';
import type { TupleCandidate } from '../fixed-schedule/candidate.js';
import type { Tuple, TupleKey } from '../tuple.js';
import type { Pricing } from '../valuation.js';

/** Work on one subcarrier, given what the others are taken to add up to. It is plain data. */
export type Task = {
  readonly subcarrier: number;
  readonly others: Float64Array;
  /** Work stops on a tuple that cannot add this much value. */
  readonly toBeat?: number;
} & (
  | { readonly kind: 'solve'; readonly start: TupleCandidate; readonly isHasty?: boolean }
  | {
      /** Ranks tuples in the closed form, and solves the best that have not been tried. */
      readonly kind: 'explore';
      readonly around: Tuple;
      readonly tried: readonly TupleKey[];
      readonly count: number;
      readonly breadth: Breadth;
      /** See `Round`. */
      readonly margin?: number;
    }
  /** Solves one tuple again, from other balances between its streams. */
  | { readonly kind: 'restart'; readonly tuple: Tuple; readonly count: number }
);

export interface TaskResult {
  readonly found: readonly TupleCandidate[];
  /** The keys of the tuples that were solved or given up. */
  readonly tried: readonly TupleKey[];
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
