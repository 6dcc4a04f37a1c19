import type { Allocation } from '@slotwave/radio';
import { RunningTotals } from '../running-totals.js';
import { BASE_POWER } from '../scaled-slot.js';
import { EMPTY_TUPLE, type Schedule } from '../tuple.js';
import { Draft } from './draft.js';
import { FractionSearch } from './fraction-search.js';
import { Lagrangian } from './lagrangian.js';
import { FINE, MEDIUM, PLANNING, type Breadth } from './settings.js';
import { ShortUsers } from './short-users.js';
import type { SlotModel } from './subcarrier-model.js';
import { TupleSearch } from './tuple-search.js';

const { penalties, rateMargin, cut } = PLANNING;

/** The share of a planned minimum that still leaves a margin. */
const ENOUGH = PLANNING.leastMargin / rateMargin;

/** Plans a whole slot in the closed form, one subcarrier at a time against the others' totals. */
export class Planner {
  readonly lagrangian: Lagrangian;
  readonly #model: SlotModel;
  readonly #chosen: RunningTotals<Draft>;
  readonly #short: ShortUsers;

  constructor(model: SlotModel) {
    const { slot } = model;
    this.#model = model;
    this.lagrangian = new Lagrangian(slot);
    this.lagrangian.minRates.forEach((minRate, index, all) => (all[index] = rateMargin * minRate));
    const alone = new FractionSearch(this.lagrangian, new Float64Array(slot.totalCount));
    const silent = slot.problem.subcarriers.map((_, subcarrier) =>
      alone.tune(new Draft(model.at(subcarrier), EMPTY_TUPLE), []),
    );
    this.#chosen = new RunningTotals(slot.totalCount, silent);
    this.#short = new ShortUsers(model.slot, this.lagrangian, this.#chosen);
  }

  get drafts(): readonly Draft[] {
    return this.#chosen.entries;
  }

  allocation(): Allocation {
    return { subcarriers: this.drafts.map((draft) => draft.plan()) };
  }

  /**
   * Chooses tuples for throughput with equal powers, then makes room for users who fall short.
   * Returns the share of the throughput that this room took, or 1 if some are short still.
   */
  planFreely(breadth: Breadth): number {
    this.#withEqualPowers((subcarrier, fractions) => {
      const search = new TupleSearch(this.#model.at(subcarrier), fractions, breadth);
      const top = search.climbFromSingles(breadth.starts);
      return breadth.finalists ? search.best(breadth.finalists) : [top];
    }, breadth.forgetsDesigns);
    const throughput = () => this.#model.slot.weightedRateOf(this.#chosen.totals);
    const unhindered = throughput();
    for (const penalty of penalties) {
      if (this.#short.rates().length === 0) break;
      this.lagrangian.penalty = penalty;
      this.#reprice();
      if (breadth.shapesUplinkNoise && penalty === penalties[1]) this.#short.startShapingNoise();
      for (const rateIndex of this.#short.rates())
        this.#short.findHosts(rateIndex, penalty === penalties[0] ? breadth.firstHosts : undefined);
      for (const rateIndex of this.#short.rates()) this.#short.favour(rateIndex, breadth);
    }
    this.#reprice();
    return this.#short.rates(ENOUGH).length > 0 ? 1 : 1 - throughput() / unhindered;
  }

  planSchedule(schedule: Schedule): void {
    this.#withEqualPowers((subcarrier) => [
      new Draft(this.#model.at(subcarrier), schedule[subcarrier]),
    ]);
    this.lagrangian.penalty = penalties[0];
    this.#reprice();
    this.#reprice();
  }

  /** Ends within the power limits, with what they leave given to users who are still short. */
  fitLimits(): void {
    const { lagrangian } = this;
    const used = this.#chosen.totals.map((total) => Math.max(1, total));
    this.#chosen.sweep((subcarrier, others) => {
      const draft = this.drafts[subcarrier];
      const { fractions, indices } = draft;
      fractions.subcarrier /= used[BASE_POWER];
      for (const u of fractions.uplink.keys()) fractions.uplink[u] /= used[indices[1 + u]];
      draft.evaluate(lagrangian, others);
      return draft;
    });
    if (this.#short.rates(ENOUGH).length === 0) return;
    lagrangian.penalty = penalties[penalties.length - 1];
    lagrangian.hasHardLimits = true;
    this.#retune();
    for (const rateIndex of this.#short.rates(ENOUGH)) this.#short.findHosts(rateIndex);
  }

  /**
   * Raises the aim for each user who meets their minimum in the plan but not in fact, given each
   * total's true rate. Returns whether there was one.
   */
  correctAims(trueRates: Float64Array): boolean {
    const { slot } = this.#model;
    const { totals } = this.#chosen;
    const misled = [...totals.keys()].filter((index) => {
      const minRate = index < slot.firstRate ? 0 : slot.userAt(index).demand.minRate;
      return minRate > 0 && totals[index] >= minRate && trueRates[index] < minRate;
    });
    for (const index of misled) {
      const error = totals[index] / trueRates[index];
      this.lagrangian.minRates[index] =
        Math.min(error, 10) * PLANNING.correctionMargin * slot.userAt(index).demand.minRate;
    }
    return misled.length > 0;
  }

  #retune(): void {
    this.#chosen.sweep((subcarrier, others) =>
      new FractionSearch(this.lagrangian, others).tune(this.drafts[subcarrier], FINE),
    );
  }

  /** Fills the subcarriers under equal quotas of power, and then prices power at its mean worth. */
  #withEqualPowers(
    choose: (subcarrier: number, search: FractionSearch) => Draft[],
    forgetsDesigns = false,
  ): void {
    const { lagrangian } = this;
    const { subcarrierCount } = this.#model.slot;
    lagrangian.quotas.fill(Math.min(1, 4 / subcarrierCount));
    lagrangian.quotas[BASE_POWER] = 1 / subcarrierCount;
    let price = 0;
    this.#chosen.sweep((subcarrier, others) => {
      const search = new FractionSearch(lagrangian, others);
      const draft = choose(subcarrier, search)
        .map((finalist) => search.refine(finalist, MEDIUM))
        .reduce((best, next) => (next.value > best.value ? next : best));
      if (forgetsDesigns) draft.subcarrier.forgetDesigns();
      const { value } = draft;
      draft.fractions.subcarrier *= cut;
      price += Math.max(0, value - draft.evaluate(lagrangian, others)) / (1 - cut);
      draft.fractions.subcarrier /= cut;
      draft.evaluate(lagrangian, others);
      return draft;
    });
    lagrangian.quotas.fill(1);
    lagrangian.prices[BASE_POWER] = Math.max(price, 1e-6);
    this.#reprice();
  }

  /** Tunes every draft, and moves each power's price by how far that power is from its limit. */
  #reprice(): void {
    const { prices } = this.lagrangian;
    const { firstRate, subcarrierCount } = this.#model.slot;
    for (let round = 0; round < 3; round++) {
      this.#retune();
      let isSettled = true;
      for (let index = 0; index < firstRate; index++) {
        const used = this.#chosen.totals[index];
        if (prices[index] === 0 && used <= 1) continue;
        if (used > 1.1 || (index === BASE_POWER && used < 0.9)) isSettled = false;
        prices[index] ||= prices[BASE_POWER] / subcarrierCount;
        prices[index] *= Math.min(4, Math.max(0.5, used));
      }
      if (isSettled) return;
    }
  }
}
