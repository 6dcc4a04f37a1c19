import type { Allocation } from '@slotwave/radio';
import { Ledger } from '../ledger.js';
import { EMPTY_TUPLE, type Schedule } from '../scheme.js';
import { BASE_POWER } from '../slot.js';
import { Draft, FINE } from './draft.js';
import { ShortUsers } from './short-users.js';
import type { SlotModel } from './subcarrier-model.js';
import { Tariff } from './tariff.js';
import { TupleSearch } from './tuple-search.js';

/** How widely tuples are searched. */
export interface Breadth {
  /** Users of each direction who may be brought into a subcarrier. */
  readonly shortlist: number;
  /** Users from whom a climb starts. */
  readonly starts: number;
  /** Subcarriers that a short user is tried on at first: those with the least to lose. */
  readonly firstHosts?: number;
  /** Whether uplink users who stay short get noise shaped for them, as a solve would give later. */
  readonly shelters?: boolean;
}

/** The rising cost of a unit of shortfall, in units of the greatest weight. */
const PENALTIES = [10, 100, 1000];
/** Minimum rates are planned with this margin, as the designs' rates are not quite exact. */
const RATE_MARGIN = 1.02;
/** The share of a planned minimum that still leaves a margin. */
const ENOUGH = 1.005 / RATE_MARGIN;
const CORRECTION_MARGIN = 1.15;

/** Power's worth is measured by cutting it to this share. */
const CUT = 0.8;

/** Plans a whole slot in the closed form, one subcarrier at a time against the others' totals. */
export class Planner {
  readonly tariff: Tariff;
  readonly #model: SlotModel;
  readonly #ledger: Ledger<Draft>;
  readonly #short: ShortUsers;

  constructor(model: SlotModel) {
    const { slot } = model;
    this.#model = model;
    this.tariff = new Tariff(slot);
    this.tariff.minRates.forEach((minRate, index, all) => (all[index] = RATE_MARGIN * minRate));
    const nothing = new Float64Array(slot.totalCount);
    const silent = slot.problem.subcarriers.map((_, subcarrier) =>
      new Draft(model.at(subcarrier), EMPTY_TUPLE).tune(this.tariff, nothing, []),
    );
    this.#ledger = new Ledger(slot.totalCount, silent);
    this.#short = new ShortUsers(model, this.tariff, this.#ledger);
  }

  get drafts(): readonly Draft[] {
    return this.#ledger.entries;
  }

  allocation(): Allocation {
    return { subcarriers: this.drafts.map((draft) => draft.plan()) };
  }

  /** Chooses tuples for throughput with equal powers, then makes room for users who fall short. */
  planFreely(breadth: Breadth): void {
    this.#withEqualPowers((subcarrier, others) =>
      new TupleSearch(
        this.#model.at(subcarrier),
        this.tariff,
        others,
        breadth.shortlist,
      ).climbFromSingles(breadth.starts),
    );
    for (const penalty of PENALTIES) {
      if (this.#short.rates().length === 0) break;
      this.tariff.penalty = penalty;
      this.#reprice();
      if (breadth.shelters && penalty === PENALTIES[1]) this.#short.startSheltering();
      for (const rateIndex of this.#short.rates())
        this.#short.findHosts(rateIndex, penalty === PENALTIES[0] ? breadth.firstHosts : undefined);
      for (const rateIndex of this.#short.rates()) this.#short.favour(rateIndex, breadth.shortlist);
    }
    this.#reprice();
  }

  planSchedule(schedule: Schedule): void {
    this.#withEqualPowers(
      (subcarrier) => new Draft(this.#model.at(subcarrier), schedule[subcarrier]),
    );
    this.tariff.penalty = PENALTIES[0];
    this.#reprice();
    this.#reprice();
  }

  /** Ends within the power limits, with what they leave given to users who are still short. */
  fitLimits(): void {
    const { tariff } = this;
    const used = this.#ledger.totals.map((total) => Math.max(1, total));
    this.#ledger.sweep((subcarrier, others) => {
      const draft = this.drafts[subcarrier];
      draft.scalePower(1 / used[BASE_POWER]);
      draft.tuple.uplink.forEach((_, u) => draft.scaleUplink(u, 1 / used[draft.indices[1 + u]]));
      draft.evaluate(tariff, others);
      return draft;
    });
    if (this.#short.rates(ENOUGH).length === 0) return;
    tariff.penalty = PENALTIES[PENALTIES.length - 1];
    tariff.hasHardLimits = true;
    this.#retune();
    for (const rateIndex of this.#short.rates(ENOUGH)) this.#short.findHosts(rateIndex);
  }

  /**
   * Raises the aim for each user who meets their minimum in the plan but not in fact, given each
   * total's true rate. Returns whether there was one.
   */
  correctAims(trueRates: Float64Array): boolean {
    const { slot } = this.#model;
    const { totals } = this.#ledger;
    const misled = [...totals.keys()].filter((index) => {
      const minRate = index < slot.firstRate ? 0 : slot.userAt(index).demand.minRate;
      return minRate > 0 && totals[index] >= minRate && trueRates[index] < minRate;
    });
    for (const index of misled) {
      const error = totals[index] / trueRates[index];
      this.tariff.minRates[index] =
        Math.min(error, 10) * CORRECTION_MARGIN * slot.userAt(index).demand.minRate;
    }
    return misled.length > 0;
  }

  #retune(): void {
    this.#ledger.sweep((subcarrier, others) =>
      this.drafts[subcarrier].tune(this.tariff, others, FINE),
    );
  }

  /** Fills the subcarriers under equal quotas of power, and then prices power at its mean worth. */
  #withEqualPowers(choose: (subcarrier: number, others: Float64Array) => Draft): void {
    const { tariff } = this;
    const { subcarrierCount } = this.#model.slot;
    tariff.quotas.fill(Math.min(1, 4 / subcarrierCount));
    tariff.quotas[BASE_POWER] = 1 / subcarrierCount;
    let price = 0;
    this.#ledger.sweep((subcarrier, others) => {
      const draft = choose(subcarrier, others)
        .tune(tariff, others, [2])
        .withEchoNulls(tariff, others, [2]);
      const { value } = draft;
      draft.scalePower(CUT);
      price += Math.max(0, value - draft.evaluate(tariff, others)) / (1 - CUT);
      draft.scalePower(1 / CUT);
      draft.evaluate(tariff, others);
      return draft;
    });
    tariff.quotas.fill(1);
    tariff.prices[BASE_POWER] = Math.max(price, 1e-6);
    this.#reprice();
  }

  /** Tunes every draft, and moves each power's price by how far that power is from its limit. */
  #reprice(): void {
    const { prices } = this.tariff;
    const { firstRate, subcarrierCount } = this.#model.slot;
    for (let round = 0; round < 3; round++) {
      this.#retune();
      let isSettled = true;
      for (let index = 0; index < firstRate; index++) {
        const used = this.#ledger.totals[index];
        if (prices[index] === 0 && used <= 1) continue;
        if (used > 1.1 || (index === BASE_POWER && used < 0.9)) isSettled = false;
        prices[index] ||= prices[BASE_POWER] / subcarrierCount;
        prices[index] *= Math.min(4, Math.max(0.5, used));
      }
      if (isSettled) return;
    }
  }
}
