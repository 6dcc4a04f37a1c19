import { FINE, type Draft } from '../closed-form/draft.js';
import { restartDrafts } from '../closed-form/restarts.js';
import type { SlotModel } from '../closed-form/subcarrier-model.js';
import { Tariff } from '../closed-form/tariff.js';
import { TupleSearch } from '../closed-form/tuple-search.js';
import type { Candidate } from '../fixed-schedule/block.js';
import { solveSubcarrier } from '../fixed-schedule/solve-subcarrier.js';
import { tupleKey } from '../scheme.js';
import type { Slot } from '../slot.js';
import { addedValue, valuationAt, type Pricing, type Valuation } from '../valuation.js';
import type { DoneTask, SharedBatch, Task, TaskResult } from './tasks.js';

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
    const { others } = task;
    const starts = this.#starts(task);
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

  #starts(task: Task): Candidate[] {
    if (task.kind === 'solve') return [task.start];
    const { subcarrier, others } = task;
    const drafts =
      task.kind === 'explore'
        ? this.#bestUntried(task)
        : restartDrafts(this.model.at(subcarrier), task.tuple, task.count).map((draft) =>
            this.#settled(draft, others, []),
          );
    return drafts.map((draft) => candidateOf(subcarrier, draft));
  }

  #settled(draft: Draft, others: Float64Array, factors: readonly number[]): Draft {
    return draft.tune(this.#tariff, others, factors).withEchoNulls(this.#tariff, others, factors);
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
      .map((draft) => this.#settled(draft, others, FINE))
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
