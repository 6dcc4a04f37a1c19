import type { Allocation, Audit } from '@slotwave/radio';
import type { SlotModel } from '../closed-form/subcarrier-model.js';
import type { Candidate } from '../fixed-schedule/block.js';
import type { CentringStatus } from '../fixed-schedule/interior-point.js';
import {
  BALANCING,
  POLISHING,
  solveTogether,
  type JointStage,
} from '../fixed-schedule/solve-together.js';
import { valuationAt, type Pricing } from '../valuation.js';
import { CandidatePool } from './candidate-pool.js';
import { RESCUE, type Round } from './effort.js';
import type { Incumbent } from './incumbent.js';
import { Proposer } from './proposals.js';
import type { Batch, Task, TaskResult } from './tasks.js';

/** Work that hands out batches of tasks and is handed their results, in the same order. */
export type Batched<Result = void> = Generator<Batch, Result, readonly TaskResult[]>;

export interface SearchStart {
  readonly candidates: readonly Candidate[];
  readonly prices: Float64Array;
  readonly penalty: number;
}

/** In units of the greatest weight. */
export const FIRST_PENALTY = 30;
const PENALTY_GROWTH = 6;
const MAX_PENALTY = 4e4;
/** The penalty stops rising once a rise takes less than this share off the shortfall. */
const LEAST_PROGRESS = 0.003;

/** Limits are soft while tuples compete, so that a swap need not fit them exactly. */
const SEARCH_WIDTHS = { powerWidth: 0.25, rateWidth: 0.06 };

/**
 * Alternates two steps. Subcarriers look for better tuples, each alone and at the present prices;
 * then all are solved together with their tuples fixed, which gives new prices.
 */
export class SlotSearch {
  prices: Float64Array;
  penalty: number;
  status: CentringStatus = 'centred';
  readonly #pool: CandidatePool;
  readonly #proposer: Proposer;

  /** @param maxSteps Caps the Newton steps of each stage in which subcarriers are solved together. */
  constructor(
    private readonly model: SlotModel,
    private readonly incumbent: Incumbent,
    start: SearchStart,
    private readonly maxSteps = Infinity,
  ) {
    this.prices = start.prices;
    this.penalty = start.penalty;
    this.#pool = new CandidatePool(model.slot, start.candidates);
    this.#proposer = new Proposer(model, this.#pool);
  }

  /** @param rounds Null holds every tuple fixed. */
  *run(rounds: readonly Round[] | null): Batched {
    yield* this.#solveStarts();
    let { shortfall } = this.#solveTogether(BALANCING);
    for (const round of rounds ?? []) {
      yield* this.#explore(round);
      if (shortfall > 0) this.#raisePenalty();
      ({ shortfall } = this.#solveTogether(BALANCING));
    }
    for (let before = Infinity; shortfall > 0 && shortfall < (1 - LEAST_PROGRESS) * before;) {
      before = shortfall;
      if (rounds) yield* this.#explore(RESCUE);
      if (!this.#raisePenalty()) break;
      ({ shortfall } = this.#solveTogether(BALANCING));
    }
    this.#solveTogether(POLISHING);
  }

  get #pricing(): Pricing {
    return { prices: this.prices, penalty: this.penalty, ...SEARCH_WIDTHS };
  }

  #raisePenalty(): boolean {
    if (this.penalty * PENALTY_GROWTH > MAX_PENALTY) return false;
    this.penalty *= PENALTY_GROWTH;
    return true;
  }

  *#solveStarts(): Batched {
    const { chosen } = this.#pool;
    const tasks = chosen.entries.map((start, subcarrier): Task => ({
      kind: 'solve',
      subcarrier,
      others: chosen.without(subcarrier),
      start,
    }));
    const results = yield { pricing: this.#pricing, tasks };
    for (const { found } of results) for (const candidate of found) this.#pool.update(candidate);
  }

  *#explore(round: Round): Batched {
    const pricing = this.#pricing;
    const proposals = this.#proposer.propose(round, pricing);
    const results = yield { pricing, tasks: proposals.map(({ task }) => task) };
    results.forEach(({ found, tried }, i) => {
      proposals[i].tried.push(...tried);
      for (const candidate of found) this.#pool.add(candidate);
    });
    this.#pool.choose(valuationAt(this.model.slot, pricing));
  }

  #solveTogether(stages: readonly JointStage[]): Audit {
    const capped = stages.map((stage) => ({
      ...stage,
      maxSteps: Math.min(stage.maxSteps, this.maxSteps),
    }));
    const solution = solveTogether(
      this.model.slot,
      this.#pool.chosen.entries,
      this.#pricing,
      capped,
    );
    for (const candidate of solution.candidates) this.#pool.update(candidate);
    this.prices = solution.prices;
    this.status = solution.status;
    const allocation: Allocation = { subcarriers: solution.candidates.map(({ plan }) => plan) };
    return this.incumbent.offer(allocation);
  }
}
