import { Draft, FINE } from '../closed-form/draft.js';
import type { Breadth } from '../closed-form/planner.js';
import type { SlotModel } from '../closed-form/subcarrier-model.js';
import { Tariff } from '../closed-form/tariff.js';
import { TupleSearch } from '../closed-form/tuple-search.js';
import type { Candidate } from '../fixed-schedule/block.js';
import { solveSubcarrier } from '../fixed-schedule/solve-subcarrier.js';
import { tupleKey, type Tuple } from '../scheme.js';
import type { Slot } from '../slot.js';
import { addedValue, valuationAt, type Pricing, type Valuation } from '../valuation.js';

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

const FAINT = 0.003;

/** Each stream's share of its secure power. Local optima differ mostly in who is turned down. */
const BALANCES = [
  { downlink: [1, 1], uplink: [1, 1] },
  { downlink: [1, 1], uplink: [FAINT, FAINT] },
  { downlink: [1, FAINT], uplink: [1, 1] },
  { downlink: [1, 1], uplink: [1, FAINT] },
  { downlink: [1, 1], uplink: [FAINT, 1] },
  { downlink: [FAINT, 1], uplink: [1, 1] },
  { downlink: [1, FAINT], uplink: [1, FAINT] },
  { downlink: [1, FAINT], uplink: [FAINT, 1] },
];

export const candidateOf = (subcarrier: number, draft: Draft): Candidate => ({
  subcarrier,
  tuple: draft.tuple,
  indices: draft.indices,
  amounts: [...draft.amounts],
  plan: draft.plan(),
});

export function tariffAt(slot: Slot, { prices, penalty }: Pricing): Tariff {
  const tariff = new Tariff(slot, prices);
  tariff.penalty = penalty;
  return tariff;
}

/** Runs the tasks of one batch. A result depends on its task and the pricing, and on nothing else. */
export class TaskRunner {
  readonly #valuation: Valuation;
  readonly #tariff: Tariff;

  constructor(
    private readonly model: SlotModel,
    pricing: Pricing,
  ) {
    this.#valuation = valuationAt(model.slot, pricing);
    this.#tariff = tariffAt(model.slot, pricing);
  }

  run(task: Task): TaskResult {
    const { slot } = this.model;
    const { subcarrier, others } = task;
    const starts =
      task.kind === 'solve'
        ? [task.start]
        : (task.kind === 'explore' ? this.#bestUntried(task) : this.#restarts(task)).map((draft) =>
            candidateOf(subcarrier, draft),
          );
    let toBeat = task.toBeat ?? -Infinity;
    const found: Candidate[] = [];
    for (const start of starts) {
      if (start.indices.length === 1) {
        found.push(start);
        continue;
      }
      const candidate = solveSubcarrier(slot, start, this.#valuation, others, toBeat);
      if (!candidate) continue;
      found.push(candidate);
      toBeat = Math.max(toBeat, addedValue(this.#valuation, others, candidate));
    }
    return { found, tried: starts.map(({ tuple }) => tupleKey(tuple)) };
  }

  #restarts({ subcarrier, others, tuple, count }: Task & { kind: 'restart' }): Draft[] {
    return BALANCES.filter(({ uplink, downlink }) =>
      [...uplink.slice(tuple.uplink.length), ...downlink.slice(tuple.downlink.length)].every(
        (share) => share === 1,
      ),
    )
      .slice(0, count)
      .map((shares) => {
        const draft = new Draft(this.model.at(subcarrier), tuple);
        draft.setShares(shares.downlink, shares.uplink);
        return draft.tune(this.#tariff, others, []).withEchoNulls(this.#tariff, others, []);
      });
  }

  #bestUntried({
    subcarrier,
    others,
    around,
    tried,
    count,
    breadth,
  }: Task & { kind: 'explore' }): Draft[] {
    const search = new TupleSearch(
      this.model.at(subcarrier),
      this.#tariff,
      others,
      breadth.shortlist,
    );
    search.climb(search.draft(around), 'downlink');
    search.climbFromSingles(breadth.starts);
    return search
      .ranked()
      .filter(({ tuple }) => !tried.includes(tupleKey(tuple)))
      .slice(0, 2 * count + 2)
      .map((draft) =>
        draft.tune(this.#tariff, others, FINE).withEchoNulls(this.#tariff, others, FINE),
      )
      .sort((a, b) => b.value - a.value)
      .slice(0, count);
  }
}

/** Takes tasks from a shared batch and runs them, until none is left. */
export function* claimTasks(
  model: SlotModel,
  { pricing, tasks, claimed }: SharedBatch,
): Generator<DoneTask> {
  const runner = new TaskRunner(model, pricing);
  for (let position; (position = Atomics.add(claimed, 0, 1)) < tasks.length;) {
    yield { position, result: runner.run(tasks[position]) };
  }
}
