import { amountIn, type Ledger } from '../ledger.js';
import { Draft, FINE } from './draft.js';
import { HOST_WINDOW, hostingDrafts, hostWindow, shelteringDraft } from './hosts.js';
import type { SlotModel } from './subcarrier-model.js';
import type { Tariff } from './tariff.js';
import { TupleSearch } from './tuple-search.js';

/** Changes a slot's drafts to make room for the users who miss their minimum rates. */
export class ShortUsers {
  readonly #others: Float64Array;
  #mayShelter = false;

  constructor(
    private readonly model: SlotModel,
    private readonly tariff: Tariff,
    private readonly ledger: Ledger<Draft>,
  ) {
    this.#others = new Float64Array(model.slot.totalCount);
  }

  /** The rates that are below this share of their planned minimum. */
  rates(share = 1): number[] {
    const { minRates } = this.tariff;
    return [...minRates.keys()].filter(
      (index) => this.ledger.totals[index] < share * minRates[index],
    );
  }

  /** Looks again at the company that a user has on each of their subcarriers, while they are short. */
  favour(rateIndex: number, shortlist: number): void {
    const { tariff } = this;
    this.ledger.sweep((subcarrier, others) => {
      const present = this.ledger.entries[subcarrier];
      const rate = amountIn(present, rateIndex);
      if (rate === 0 || others[rateIndex] + rate >= tariff.minRates[rateIndex]) return present;
      const search = new TupleSearch(this.model.at(subcarrier), tariff, others, shortlist);
      const refine = (draft: Draft) =>
        draft.tune(tariff, others, FINE).withEchoNulls(tariff, others, FINE);
      const withDownlink = refine(present);
      // With no downlink user to spare, the noise is free to avoid more of the echo.
      const without = refine(
        new Draft(this.model.at(subcarrier), { ...present.tuple, downlink: [] }),
      );
      return refine(
        search.climb(without.value > withDownlink.value ? without : withDownlink, 'downlink'),
      );
    });
  }

  /** The subcarriers on which a place in a user's direction is worth least now. */
  #cheapest(subcarriers: number[], rateIndex: number, count: number): number[] {
    if (subcarriers.length <= count) return subcarriers;
    const { slot } = this.model;
    const { direction } = slot.userAt(rateIndex);
    const worthOfPlace = (subcarrier: number) => {
      const draft = this.ledger.entries[subcarrier];
      const others = this.ledger.without(subcarrier, this.#others);
      const worths = draft.tuple[direction]
        .map((user) => slot.rateIndex(direction, user))
        .map((index) => this.tariff.rateValue(index, others, amountIn(draft, index)));
      return worths.length < 2 ? 0 : Math.min(...worths);
    };
    return subcarriers
      .map((subcarrier) => ({ subcarrier, worth: worthOfPlace(subcarrier) }))
      .sort((a, b) => a.worth - b.worth)
      .slice(0, count)
      .map(({ subcarrier }) => subcarrier);
  }

  #bestHosting(subcarrier: number, rateIndex: number, others: Float64Array): Draft | undefined {
    const model = this.model.at(subcarrier);
    const present = this.ledger.entries[subcarrier];
    const hosting = hostingDrafts(model, present, rateIndex, this.tariff, others).at(0);
    if (!this.#mayShelter) return hosting;
    const sheltering = shelteringDraft(model, present, rateIndex, this.tariff, others);
    return sheltering && sheltering.value > (hosting?.value ?? -Infinity) ? sheltering : hosting;
  }

  /**
   * From now on, a subcarrier's noise may be shaped for a short uplink user. Such users choose
   * first, whatever downlink user they displace: few subcarriers will do for them.
   */
  startSheltering(): void {
    const { minRates } = this.tariff;
    const aims = minRates.slice();
    this.#mayShelter = true;
    minRates.fill(0, 0, this.model.slot.rateIndex('uplink', 0));
    for (const rateIndex of this.rates()) this.findHosts(rateIndex);
    minRates.set(aims);
  }

  /** Brings a user into the subcarriers where that gains most, until the minimum rate is met. */
  findHosts(rateIndex: number, most = HOST_WINDOW): void {
    const { tariff } = this;
    const { slot } = this.model;
    const isShort = () => this.ledger.totals[rateIndex] < tariff.minRates[rateIndex];

    for (let round = 0; round * HOST_WINDOW < slot.subcarrierCount && isShort(); round++) {
      const offers = this.#cheapest(hostWindow(slot, rateIndex, round), rateIndex, most).flatMap(
        (subcarrier) => {
          const others = this.ledger.without(subcarrier, this.#others);
          const draft = this.#bestHosting(subcarrier, rateIndex, others);
          const gain = draft
            ? draft.value - tariff.value(this.ledger.entries[subcarrier], others)
            : 0;
          return draft && gain > 0 ? [{ subcarrier, draft, gain }] : [];
        },
      );
      for (const { subcarrier, draft } of offers.sort((a, b) => b.gain - a.gain)) {
        if (!isShort()) return;
        this.ledger.revise(subcarrier, (others) => {
          const present = this.ledger.entries[subcarrier];
          return draft.tune(tariff, others, FINE).value > tariff.value(present, others)
            ? draft
            : present;
        });
      }
      if (offers.length === 0) return;
    }
  }
}
