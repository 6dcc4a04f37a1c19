import type { Audit, SlotProblem } from '@slotwave/radio';
import { Argument } from '../arguments/argument.js';
import {
  checkProblem,
  checkSchedule,
  checkScheduleOptions,
  checkSearchOptions,
} from '../arguments/checks.js';
import { Planner } from '../closed-form/planner.js';
import { SlotModel } from '../closed-form/subcarrier-model.js';
import type { Objective, Scheme } from '../scheme.js';
import { withoutDownlink, type Schedule } from '../tuple.js';
import { ScaledSlot } from '../scaled-slot.js';
import {
  firstBreadth,
  fixedProgramme,
  freeProgramme,
  isSmall,
  mayTrustPlan,
  type Effort,
} from './programme.js';
import { Incumbent } from './incumbent.js';
import { secondOpinions } from './second-opinions.js';
import { PENALTY, TRUST } from './settings.js';
import { SlotSearch, type Batched, type SearchPoint } from './slot-search.js';
import { pricesInProblemUnits, type Solution } from './solution.js';
import { candidateOf, TaskRunner } from './task-runner.js';
import { resembles, warmStart, type EarlierSlot } from './warm-start.js';

export interface SearchOptions {
  readonly scheme: Scheme;
  /** Default `throughput`. */
  readonly objective?: Objective;
  /** Default `normal`. */
  readonly effort?: Effort;
  /** Holds these tuples fixed; of the scheme, only `beams` then counts. */
  readonly schedule?: Schedule;
  /** The search starts from this slot's answer where the two problems are much alike. */
  readonly earlier?: EarlierSlot;
  /** Caps the Newton steps of each stage in which subcarriers are solved together. */
  readonly maxSteps?: number;
  /** Called with the audit of each allocation that is the best so far. */
  readonly onImproved?: (audit: Audit) => void;
  readonly signal?: AbortSignal;
}

const TERMINATIONS = {
  centred: 'converged',
  stalled: 'stalled',
  'numerical-error': 'stalled',
  'step-limit': 'iteration-limit',
} as const;

/** Refuses a search's arguments where they are not what their types say. */
export function checkSearch(problem: SlotProblem, options: SearchOptions): void {
  checkProblem(new Argument(problem, 'searchAllocation', 'problem'));
  checkSearchOptions(new Argument(options, 'searchAllocation', 'options'), problem);
}

/** Leaves out the direction that a subcarrier may not use. */
const withinDuplex = ({ subcarriers }: SlotProblem, schedule: Schedule): Schedule =>
  schedule.map((given, subcarrier) => {
    const { sends, receives } = subcarriers[subcarrier];
    const tuple = sends === false ? withoutDownlink(given) : given;
    return receives === false ? { ...tuple, uplink: [] } : tuple;
  });

/** Where a search starts, and whether its schedule may be the answer's. */
type Start = SearchPoint & { readonly mayStand?: boolean };

function coldStart(
  model: SlotModel,
  incumbent: Incumbent,
  effort: Effort,
  schedule?: Schedule,
): Start {
  const { slot } = model;
  const planner = new Planner(model);
  let mayStand = false;
  if (schedule) planner.planSchedule(withinDuplex(slot.problem, schedule));
  else {
    const costOfMinRates = planner.planFreely(firstBreadth(slot, effort));
    mayStand = mayTrustPlan(slot, effort) && costOfMinRates <= TRUST.costOfMinRates;
  }
  const candidates = planner.drafts.map((draft, subcarrier) => candidateOf(subcarrier, draft));
  incumbent.offer({ subcarriers: candidates.map(({ plan }) => plan) });
  return { candidates, prices: planner.lagrangian.prices, penalty: PENALTY.first, mayStand };
}

/** The whole search, for a driver that runs its batches. */
export function* batchedSearch(model: SlotModel, options: SearchOptions): Batched<Solution> {
  const { slot } = model;
  const { effort = 'normal', schedule, earlier } = options;
  const incumbent = new Incumbent(slot.problem, options.onImproved, slot.objective);
  const isWarm = !schedule && earlier !== undefined && resembles(slot.problem, earlier.problem);
  const start: Start = isWarm
    ? warmStart(slot, earlier)
    : coldStart(model, incumbent, effort, schedule);
  const programme = schedule ? fixedProgramme(effort) : freeProgramme(slot, effort, isWarm);

  const search = new SlotSearch(model, incumbent, start, options.maxSteps);
  const { prices, status } = yield* search.run(programme, start.mayStand);
  let ending: Pick<Solution, 'prices' | 'termination'> = {
    prices: pricesInProblemUnits(slot, prices),
    termination: TERMINATIONS[status],
  };
  if (!schedule && !isWarm && effort !== 'low' && isSmall(slot)) {
    const { objective, maxSteps, signal } = options;
    const solve = (scheme: Scheme, held?: Schedule) =>
      searchAllocation(slot.problem, {
        scheme,
        schedule: held,
        objective,
        effort,
        maxSteps,
        signal,
      });
    for (const { allocation, ...theirs } of secondOpinions(model.gains, incumbent.audit, solve))
      if (incumbent.offer(allocation) === incumbent.audit) ending = { ...ending, ...theirs };
  }
  const { audit } = incumbent;
  return { allocation: audit.sent, audit, prices: ending.prices, termination: ending.termination };
}

/**
 * Optimises the schedule, the beams, the artificial noise and the uplink powers: first for the
 * least shortfall, then for the greatest objective. The optimum is a local one.
 */
export function searchAllocation(problem: SlotProblem, options: SearchOptions): Solution {
  checkSearch(problem, options);
  const model = new SlotModel(new ScaledSlot(problem, options.scheme, options.objective));
  const search = batchedSearch(model, options);
  for (let step = search.next(); ;) {
    if (step.done) return step.value;
    options.signal?.throwIfAborted();
    const runner = new TaskRunner(model, step.value.pricing);
    step = search.next(step.value.tasks.map((task) => runner.run(task)));
  }
}

export type ScheduleOptions = Pick<
  SearchOptions,
  'objective' | 'effort' | 'maxSteps' | 'onImproved' | 'signal'
> &
  Pick<Scheme, 'beams'>;

/** Optimises everything but the schedule. */
export function solveSchedule(
  problem: SlotProblem,
  schedule: Schedule,
  given: ScheduleOptions = {},
): Solution {
  checkProblem(new Argument(problem, 'solveSchedule', 'problem'));
  checkSchedule(new Argument(schedule, 'solveSchedule', 'schedule'), problem);
  checkScheduleOptions(new Argument(given, 'solveSchedule', 'options'));
  const { beams, ...options } = given;
  const scheme: Scheme = { downlinkSic: 'choose', uplinkSic: 'choose', beams };
  return searchAllocation(problem, { ...options, scheme, schedule });
}
