import type { SlotProblem, SubcarrierAllocation } from '@slotwave/radio';
import { worthOfLimits, type SharedPrices } from './prices.js';
import type { SicUse } from './relaxation/tuples.js';
import type { GainTable } from './screen/gain-table.js';
import { SubcarrierSearch } from './subcarrier-search.js';

/** About the programs that the screening of a large subcarrier is worth. */
const FIRST_EFFORT = 1000;

/** A search of every subcarrier at one set of prices. */
export class PricedRound {
  readonly prices: SharedPrices;
  /** For each subcarrier, a priced value that there is no need to bound it under. */
  readonly reached: number[];
  /** How many conic programs the round has solved. */
  programs = 0;
  readonly #searches: readonly SubcarrierSearch[];
  readonly #worthOfLimits: number;
  /** For each subcarrier: its programs so far, on top of the first effort. */
  readonly #efforts: number[];
  #current = 0;

  constructor(
    task: { problem: SlotProblem; sic: SicUse; prices: SharedPrices },
    tables: readonly GainTable[],
    reached: number[],
  ) {
    this.prices = task.prices;
    this.reached = reached;
    this.#searches = tables.map(
      (table, subcarrier) => new SubcarrierSearch({ ...task, subcarrier }, table),
    );
    this.#efforts = tables.map(() => FIRST_EFFORT);
    this.#worthOfLimits = worthOfLimits(task.problem, task.prices);
  }

  /** On every allocation that keeps the limits and meets the minimum rates. */
  get bound(): number {
    return this.#searches.reduce((sum, search) => sum + search.bound, this.#worthOfLimits);
  }

  /** The lowest that the bound can get at these prices, as far as is known. */
  get leastBound(): number {
    return this.reached.reduce((sum, value) => sum + value, this.#worthOfLimits);
  }

  /** Whether more steps could lower the bound. */
  get isOpen(): boolean {
    return this.#searches.some((search, k) => search.openBound > this.reached[k]);
  }

  /**
   * One node of the subcarrier where it promises most. To take a share off the excess of a bound over
   * what is reached costs in proportion to the effort so far, so that is where excess / effort is
   * greatest. Bounds that are within `slack` on average are good enough for now.
   */
  step(slack: number): { subcarrier: number; plan?: SubcarrierAllocation } {
    const efforts = this.#efforts;
    const meanEffort = FIRST_EFFORT + this.programs / efforts.length;
    const excess = (k: number) => this.#searches[k].openBound - this.reached[k];
    const slackOf = (k: number) => (slack * efforts[k]) / meanEffort;
    // Screening is finished one subcarrier at a time, since it gains little until it is.
    const current = this.#current;
    if (!(this.#searches[current].isScreening && excess(current) > slackOf(current))) {
      this.#current = efforts.reduce(
        (best, effort, k) => (excess(k) / effort > excess(best) / efforts[best] ? k : best),
        0,
      );
    }
    const subcarrier = this.#current;
    const search = this.#searches[subcarrier];
    const reached = this.reached[subcarrier];
    const cutoff = reached + Math.min(slackOf(subcarrier), 0.99 * excess(subcarrier));
    if (!search.isScreening) {
      this.programs++;
      efforts[subcarrier]++;
    }
    return { subcarrier, plan: search.step(reached, cutoff) };
  }
}
