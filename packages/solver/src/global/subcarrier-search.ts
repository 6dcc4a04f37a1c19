import { sinrOfRate, subcarrierRates, type SubcarrierAllocation } from '@slotwave/radio';
import TinyQueue from 'tinyqueue';
import { splitWidestRange, splitWorstError } from './branching.js';
import type { PricedSubcarrier } from './prices.js';
import { recoverBeams } from './relaxation/beam-recovery.js';
import type { Users } from './relaxation/tuples.js';
import type { GainTable } from './screen/gain-table.js';
import { SCREENS, screenTuple } from './screen/screen.js';
import { TupleList, type Listing } from './tuple-list.js';
import { TupleRelaxation, type Region, type Stream } from './tuple-relaxation.js';

type SearchNode = ListedNode | ScreenedNode | RegionNode;

/** A listing stands for its tuple and all that are listed after it. */
interface ListedNode {
  readonly stage: 'listed';
  readonly bound: number;
  readonly listing: Listing;
}

/** A tuple that has passed some of the screens. */
interface ScreenedNode {
  readonly stage: 'screened';
  readonly passed: number;
  /** Whether the next screen has already set it aside once. */
  readonly isRetry?: boolean;
  readonly bound: number;
  readonly tuple: Users;
}

interface RegionNode {
  readonly stage: 'region';
  readonly bound: number;
  readonly tuple: Users;
  /** The whole of the tuple where absent. */
  readonly region?: Region;
}

/** Screening a few tuples would cost more than it saves. */
const FEWEST_TUPLES_TO_SCREEN = 13;
/** A first try at a screen stops this share of the way from what is reached up to the cutoff. */
const SCREEN_SLACK_SHARE = 0.6;
const RELAXATIONS_KEPT = 24;
/** More than the relaxation's tolerances can take from an SINR that it holds at its minimum. */
const RATE_MARGIN = 4e-4;

/** Whether rates would be the best so far, but for missing a minimum by no more than the margin. */
function isNarrowMiss(streams: readonly Stream[], rates: readonly number[], reached: number) {
  const value = streams.reduce((sum, { weight }, k) => sum + weight * Math.LN2 * rates[k], 0);
  const meets = (share: number) =>
    streams.every(({ leastSinr }, k) => sinrOfRate(rates[k]) >= share * leastSinr);
  return value > reached && meets(1 - RATE_MARGIN) && !meets(1);
}

/** Best-first branch and bound on one subcarrier's priced value. */
export class SubcarrierSearch {
  readonly #task: PricedSubcarrier;
  readonly #table: GainTable;
  readonly #list: TupleList;
  readonly #open = new TinyQueue<SearchNode>([], (a, b) => b.bound - a.bound);
  readonly #relaxations = new Map<Users, TupleRelaxation>();
  /** The greatest bound among the nodes that were dropped. */
  #closedBound = -Infinity;

  constructor(task: PricedSubcarrier, table: GainTable) {
    this.#task = task;
    this.#table = table;
    this.#list = new TupleList(task);
    this.#addListings(this.#list.first());
  }

  /** Open and dropped nodes together cover every allocation, so this holds at every step. */
  get bound(): number {
    return Math.max(this.#closedBound, this.openBound);
  }

  get openBound(): number {
    return this.#open.peek()?.bound ?? -Infinity;
  }

  /** Whether the next step is the screening of a tuple, rather than a conic program. */
  get isScreening(): boolean {
    const next = this.#open.peek();
    return next !== undefined && next.stage !== 'region';
  }

  /**
   * Works on the node with the greatest bound, and returns the allocation that it suggests, if any.
   * Nodes at or under `reached` are dropped; those at or under `cutoff` are set aside as they are.
   */
  step(reached: number, cutoff: number): SubcarrierAllocation | undefined {
    const node = this.#open.pop();
    if (!node) return undefined;
    if (node.stage === 'region') return this.#explore(node, reached, cutoff);
    const waiting = node.stage === 'listed' ? this.#unlist(node) : node;
    const screened = waiting.stage === 'region' ? waiting : this.#screen(waiting, reached, cutoff);
    this.#add({ ...screened, bound: Math.min(node.bound, screened.bound) }, reached);
    return undefined;
  }

  #explore(node: RegionNode, reached: number, cutoff: number): SubcarrierAllocation | undefined {
    const relaxation = this.#relaxationOf(node.tuple);
    const region = node.region ?? relaxation.wholeRegion();
    const { y, limitPrices, ...solution } = relaxation.solve(region, cutoff);
    const bound = Math.min(node.bound, solution.bound);
    const keep = (regions: readonly Region[]) =>
      regions.forEach((part) => this.#add({ ...node, bound, region: part }, reached));
    if (!y) return void keep(solution.bound <= cutoff ? [region] : splitWidestRange(region));

    const { problem, subcarrier, sic } = this.#task;
    const plan = recoverBeams(relaxation, sic, y);
    const { downlink, uplink } = subcarrierRates(problem, problem.subcarriers[subcarrier], plan);
    keep(splitWorstError(relaxation, region, { y, limitPrices, sentRate: downlink[0] }));
    if (!isNarrowMiss(relaxation.streams, [...downlink, ...uplink], reached)) return plan;
    const roomier = relaxation.solve({ ...region, near: y, margin: RATE_MARGIN }, reached).y;
    return roomier ? recoverBeams(relaxation, sic, roomier) : plan;
  }

  #unlist({ bound, listing }: ListedNode): ScreenedNode | RegionNode {
    this.#addListings(this.#list.after(listing));
    const tuple = this.#list.tuple(listing);
    if (this.#list.size < FEWEST_TUPLES_TO_SCREEN) return { stage: 'region', bound, tuple };
    return { stage: 'screened', passed: 0, bound, tuple };
  }

  #screen({ tuple, passed, isRetry }: ScreenedNode, reached: number, cutoff: number): SearchNode {
    const subject = { task: this.#task, tuple, table: this.#table };
    const enough = isRetry ? reached : reached + SCREEN_SLACK_SHARE * (cutoff - reached);
    const bound = screenTuple(SCREENS[passed], subject, enough);
    if (bound <= enough) return { stage: 'screened', passed, isRetry: true, tuple, bound };
    return passed + 1 < SCREENS.length
      ? { stage: 'screened', passed: passed + 1, tuple, bound }
      : { stage: 'region', tuple, bound };
  }

  #addListings(listings: readonly Listing[]): void {
    for (const listing of listings)
      this.#open.push({ stage: 'listed', bound: this.#list.ceiling(listing), listing });
  }

  #add(node: SearchNode, reached: number): void {
    if (node.bound > reached) this.#open.push(node);
    else this.#closedBound = Math.max(this.#closedBound, node.bound);
  }

  /** Keeps the most recently used. */
  #relaxationOf(tuple: Users): TupleRelaxation {
    const kept = this.#relaxations;
    const relaxation = kept.get(tuple) ?? new TupleRelaxation(this.#task, tuple);
    kept.delete(tuple);
    kept.set(tuple, relaxation);
    const [oldest] = kept.keys();
    if (kept.size > RELAXATIONS_KEPT) kept.delete(oldest);
    return relaxation;
  }
}
