import type { Draft } from '../closed-form/draft.js';
import { FractionSearch } from '../closed-form/fraction-search.js';
import { restartDrafts } from '../closed-form/restarts.js';
import type { SlotModel } from '../closed-form/subcarrier-model.js';
import { Lagrangian } from '../closed-form/lagrangian.js';
import type { TupleCandidate } from '../fixed-schedule/candidate.js';
import { BRISK, HASTY, PATIENT, type Patience } from '../fixed-schedule/settings.js';
import { solveSubcarrier } from '../fixed-schedule/solve-subcarrier.js';
import { tupleKey } from '../tuple.js';
import type { ScaledSlot } from '../scaled-slot.js';
import { addedValue, valuationAt, type Pricing, type Valuation } from '../valuation.js';
import { isSmall } from './programme.js';
import { rivalDrafts } from './rivals.js';
import type { DoneTask, SharedBatch, Task, TaskResult } from './tasks.js';

export const candidateOf = (subcarrier: number, draft: Draft): TupleCandidate => ({
  subcarrier,
  tuple: draft.tuple,
  indices: draft.indices,
  amounts: [...draft.amounts],
  leakageCost: draft.leakageCost,
  plan: draft.plan(),
});

export function lagrangianAt(slot: ScaledSlot, { prices, penalty }: Pricing): Lagrangian {
  const lagrangian = new Lagrangian(slot, prices);
  lagrangian.penalty = penalty;
  return lagrangian;
}

function patienceFor(task: Task, slot: ScaledSlot): Patience {
  if (task.kind === 'restart' || isSmall(slot)) return PATIENT;
  return task.kind === 'solve' && task.isHasty ? HASTY : BRISK;
}

/** Runs the tasks of one batch. A result depends on its task and the pricing, and on nothing else. */
export class TaskRunner {
  readonly #valuation: Valuation;
  readonly #lagrangian: Lagrangian;

  constructor(
    private readonly model: SlotModel,
    pricing: Pricing,
  ) {
    this.#valuation = valuationAt(model.slot, pricing);
    this.#lagrangian = lagrangianAt(model.slot, pricing);
  }

  run(task: Task): TaskResult {
    const { gains } = this.model;
    const { others } = task;
    const starts = this.#starts(task);
    const patience = patienceFor(task, gains.slot);
    let toBeat = task.toBeat ?? -Infinity;
    const found: TupleCandidate[] = [];
    for (const start of starts) {
      if (start.indices.length === 1) {
        found.push(start);
        continue;
      }
      const candidate = solveSubcarrier(gains, start, this.#valuation, others, toBeat, patience);
      if (!candidate) continue;
      found.push(candidate);
      toBeat = Math.max(toBeat, addedValue(this.#valuation, others, candidate));
    }
    return { found, tried: starts.map(({ tuple }) => tupleKey(tuple)) };
  }

  #starts(task: Task): TupleCandidate[] {
    if (task.kind === 'solve') return [task.start];
    const { subcarrier, others } = task;
    const model = this.model.at(subcarrier);
    const fractions = new FractionSearch(this.#lagrangian, others);
    const drafts =
      task.kind === 'explore'
        ? rivalDrafts(model, fractions, task)
        : restartDrafts(model, task.tuple, task.count).map((draft) => fractions.refine(draft, []));
    return drafts.map((draft) => candidateOf(subcarrier, draft));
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
