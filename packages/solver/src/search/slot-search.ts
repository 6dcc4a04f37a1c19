import type { Audit } from '@slotwave/radio';
import type { SlotModel } from '../closed-form/subcarrier-model.js';
import type { TupleCandidate } from '../fixed-schedule/candidate.js';
import type { CentringStatus } from '../fixed-schedule/interior-point.js';
import {
  BALANCING,
  FINISHING,
  POLISHING,
  TRIMMING,
  type JointStage,
} from '../fixed-schedule/settings.js';
import { solveTogether } from '../fixed-schedule/solve-together.js';
import { RunningTotals } from '../running-totals.js';
import { costOfMinRates, valuationAt, type Pricing } from '../valuation.js';
import { CandidatePool } from './candidate-pool.js';
import type { Programme, Round } from './programme.js';
import type { Incumbent } from './incumbent.js';
import { Proposer } from './proposals.js';
import { PENALTY, SEARCH, SOFTNESS, TRUST } from './settings.js';
import type { Batch, Task, TaskResult } from './tasks.js';
import { planningError } from './trust.js';

/** Work that hands out batches of tasks and is handed their results, in the same order. */
export type Batched<Result = void> = Generator<Batch, Result, readonly TaskResult[]>;

/** A candidate for each subcarrier, and the prices that go with them. */
export interface SearchPoint {
  readonly candidates: readonly TupleCandidate[];
  readonly prices: Float64Array;
  readonly penalty: number;
}

export interface SolvedPoint extends SearchPoint {
  readonly audit: Audit;
  readonly status: CentringStatus;
}

/**
 * Alternates two steps. Subcarriers look for better tuples, each alone and at the present prices;
 * then all are solved together with their tuples fixed, which gives new prices.
 */
export class SlotSearch {
  readonly #pool: CandidatePool;
  readonly #proposer: Proposer;
  #prices: Float64Array;
  #penalty: number;

  /** @param maxSteps Caps the Newton steps of each stage in which subcarriers are solved together. */
  constructor(
    private readonly model: SlotModel,
    private readonly incumbent: Incumbent,
    start: SearchPoint,
    private readonly maxSteps = Infinity,
  ) {
    this.#prices = start.prices;
    this.#penalty = start.penalty;
    this.#pool = new CandidatePool(model.slot, start.candidates);
    this.#proposer = new Proposer(model, this.#pool);
  }

  /** @param mayStand Whether the start's schedule is kept, if solving it shows the plan to be good. */
  *run({ rounds, rescue, encore }: Programme, mayStand = false): Batched<SolvedPoint> {
    const planned = [...this.#pool.chosen.entries];
    yield* this.#solveStarts(mayStand);
    const finished = mayStand ? this.#finishIfTrusted(planned) : undefined;
    if (finished) return finished;
    let last = this.#balance();
    let best = last;
    let isRising = false;
    for (let count = 0, before = Infinity; count < rounds.length + SEARCH.maxRescues; count++) {
      const shortfall = this.incumbent.shortfallOf(last.audit);
      const isRaised = this.#raisePenalty(last.audit);
      // The round that ends the shortfall leaves throughput to win back, if that was dear.
      const isRescued = before < Infinity && this.#penalty > PENALTY.first;
      const isFalling =
        (shortfall > 0 || isRescued) && shortfall < (1 - SEARCH.leastProgress) * before;
      const extra = isRising && encore ? encore : isRaised || isFalling ? rescue : undefined;
      const round = rounds.at(count) ?? extra;
      if (!round) break;
      yield* this.#explore(round);
      before = this.incumbent.shortfallOf(best.audit) || Infinity;
      last = this.#balance();
      const [now, then] = [last, best].map(({ audit }) => this.incumbent.objectiveOf(audit));
      isRising =
        this.incumbent.isBetter(last.audit, best.audit) && now > (1 + SEARCH.leastRise) * then;
      if (this.incumbent.isBetter(last.audit, best.audit)) best = last;
    }
    const polished = this.#solveTogether(best, POLISHING);
    const isMet = this.incumbent.shortfallOf(polished.audit) === 0;
    const isMarginDear = this.#costOfMinRates(polished) > SEARCH.dearMinRates;
    return isMet && isMarginDear ? this.#solveTogether(polished, TRIMMING) : polished;
  }

  #finishIfTrusted(planned: readonly TupleCandidate[]): SolvedPoint | undefined {
    const { slot } = this.model;
    const error = planningError(
      slot,
      valuationAt(slot, this.#pricing),
      new RunningTotals(slot.totalCount, planned),
      this.#pool.chosen.entries,
    );
    if (!(error <= TRUST.planningError)) return undefined;
    const solved = this.#solveTogether(this.#point, FINISHING);
    const isMet = this.incumbent.shortfallOf(solved.audit) === 0;
    return isMet && this.#costOfMinRates(solved) <= TRUST.costOfMinRates ? solved : undefined;
  }

  /** At their prices, as a share of the objective. */
  #costOfMinRates({ prices, audit }: SolvedPoint): number {
    const { slot } = this.model;
    const objective = Math.max(0, this.incumbent.objectiveOf(audit));
    return (costOfMinRates(slot, prices) * slot.unitWeight) / objective;
  }

  /** Raises it, unless the least progress on the shortfall already outweighs all throughput. */
  #raisePenalty(audit: Audit): boolean {
    const shortfall = this.incumbent.shortfallOf(audit);
    const outweighs =
      this.#penalty * SEARCH.leastProgress * shortfall >
      this.incumbent.objectiveOf(audit) / this.model.slot.unitWeight;
    if (shortfall === 0 || outweighs || this.#penalty * PENALTY.growth > PENALTY.most) return false;
    this.#penalty *= PENALTY.growth;
    return true;
  }

  get #pricing(): Pricing {
    const { powerForEachSubcarrier, mostPower, rate: rateWidth } = SOFTNESS;
    const powerWidth = Math.min(
      mostPower,
      powerForEachSubcarrier * this.model.slot.subcarrierCount,
    );
    return { prices: this.#prices, penalty: this.#penalty, powerWidth, rateWidth };
  }

  *#solveStarts(isHasty: boolean): Batched {
    const { chosen } = this.#pool;
    const tasks = chosen.entries.map((start, subcarrier): Task => ({
      kind: 'solve',
      subcarrier,
      others: chosen.without(subcarrier),
      start,
      isHasty,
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

  get #point(): SearchPoint {
    return { candidates: this.#pool.chosen.entries, prices: this.#prices, penalty: this.#penalty };
  }

  #balance(): SolvedPoint {
    const solved = this.#solveTogether(this.#point, BALANCING);
    for (const candidate of solved.candidates) this.#pool.update(candidate);
    this.#prices = solved.prices;
    return solved;
  }

  #solveTogether(point: SearchPoint, stages: readonly JointStage[]): SolvedPoint {
    const capped = stages.map((stage) => ({
      ...stage,
      maxSteps: Math.min(stage.maxSteps, this.maxSteps),
    }));
    const solution = solveTogether(this.model.gains, point.candidates, point, capped);
    const audit = this.incumbent.offer(
      { subcarriers: solution.candidates.map(({ plan }) => plan) },
      solution.candidates.every(({ state }) => state),
    );
    return { ...solution, penalty: point.penalty, audit };
  }
}
