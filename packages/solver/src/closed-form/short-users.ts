import { amountIn, type RunningTotals } from '../running-totals.js';
import type { ScaledSlot } from '../scaled-slot.js';
import { withoutDownlink } from '../tuple.js';
import { Draft } from './draft.js';
import { FractionSearch } from './fraction-search.js';
import { hostingDrafts, hostWindow, uplinkOnlyDraft } from './hosts.js';
import type { Lagrangian } from './lagrangian.js';
import { FINE, PLANNING, type Breadth } from './settings.js';
import { TupleSearch } from './tuple-search.js';

/** Changes a slot's drafts to make room for the users who miss their minimum rates. */
export class ShortUsers {
  readonly #others: Float64Array;
  #mayShapeNoise = false;

  constructor(
    private readonly slot: ScaledSlot,
    private readonly lagrangian: Lagrangian,
    private readonly chosen: RunningTotals<Draft>,
  ) {
    this.#others = new Float64Array(slot.totalCount);
  }

  /** The rates that are below this share of their planned minimum. */
  rates(share = 1): number[] {
    const { minRates } = this.lagrangian;
    return [...minRates.keys()].filter(
      (index) => minRates[index] > 0 && this.chosen.totals[index] < share * minRates[index],
    );
  }

  /** Looks again at the company that a user has on each of their subcarriers, while they are short. */
  favour(rateIndex: number, { shortlist, admitted }: Breadth): void {
    const { lagrangian } = this;
    this.chosen.sweep((subcarrier, others) => {
      const present = this.chosen.entries[subcarrier];
      const rate = amountIn(present, rateIndex);
      if (rate === 0 || others[rateIndex] + rate >= lagrangian.minRates[rateIndex]) return present;
      const fractions = new FractionSearch(lagrangian, others);
      const search = new TupleSearch(present.subcarrier, fractions, { shortlist, admitted });
      const both = fractions.refine(present, FINE);
      // With no downlink user to spare, the noise is free to avoid more self-interference.
      const uplinkOnly = new Draft(present.subcarrier, withoutDownlink(present.tuple));
      const without = fractions.refine(uplinkOnly, FINE);
      return fractions.refine(
        search.climb(without.value > both.value ? without : both, 'downlink'),
        FINE,
      );
    });
  }

  /** The subcarriers on which a place in a user's direction is worth least now. */
  #cheapest(subcarriers: number[], rateIndex: number, count: number): number[] {
    if (subcarriers.length <= count) return subcarriers;
    const { slot } = this;
    const { direction } = slot.userAt(rateIndex);
    const worthOfPlace = (subcarrier: number) => {
      const draft = this.chosen.entries[subcarrier];
      const others = this.chosen.without(subcarrier, this.#others);
      const worths = draft.tuple[direction]
        .map((user) => slot.rateIndex(direction, user))
        .map((index) => this.lagrangian.rateValue(index, others, amountIn(draft, index)));
      return worths.length < draft.subcarrier.gains.mostStreams[direction]
        ? 0
        : Math.min(...worths);
    };
    return subcarriers
      .map((subcarrier) => ({ subcarrier, worth: worthOfPlace(subcarrier) }))
      .sort((a, b) => a.worth - b.worth)
      .slice(0, count)
      .map(({ subcarrier }) => subcarrier);
  }

  #bestHosting(subcarrier: number, rateIndex: number, others: Float64Array): Draft | undefined {
    const search = new FractionSearch(this.lagrangian, others);
    const present = this.chosen.entries[subcarrier];
    const hosting = hostingDrafts(present, rateIndex, search).at(0);
    const shaped = this.#mayShapeNoise ? uplinkOnlyDraft(present, rateIndex, search) : undefined;
    return shaped && shaped.value > (hosting?.value ?? -Infinity) ? shaped : hosting;
  }

  /**
   * From now on, a subcarrier's noise may be shaped for a short uplink user. Such users choose
   * first, whatever downlink user they displace: few subcarriers will do for them.
   */
  startShapingNoise(): void {
    const { minRates } = this.lagrangian;
    const aims = minRates.slice();
    this.#mayShapeNoise = true;
    minRates.fill(0, 0, this.slot.rateIndex('uplink', 0));
    for (const rateIndex of this.rates()) this.findHosts(rateIndex);
    minRates.set(aims);
  }

  /** Brings a user into the subcarriers where that gains most, until the minimum rate is met. */
  findHosts(rateIndex: number, most: number = PLANNING.hostWindow): void {
    const { lagrangian } = this;
    const { slot } = this;
    const isShort = () => this.chosen.totals[rateIndex] < lagrangian.minRates[rateIndex];

    for (let round = 0; round * PLANNING.hostWindow < slot.subcarrierCount && isShort(); round++) {
      const offers = this.#cheapest(hostWindow(slot, rateIndex, round), rateIndex, most).flatMap(
        (subcarrier) => {
          const others = this.chosen.without(subcarrier, this.#others);
          const draft = this.#bestHosting(subcarrier, rateIndex, others);
          const gain = draft
            ? draft.value - lagrangian.value(this.chosen.entries[subcarrier], others)
            : 0;
          return draft && gain > 0 ? [{ subcarrier, draft, gain }] : [];
        },
      );
      for (const { subcarrier, draft } of offers.sort((a, b) => b.gain - a.gain)) {
        if (!isShort()) return;
        this.chosen.revise(subcarrier, (others) => {
          const present = this.chosen.entries[subcarrier];
          new FractionSearch(lagrangian, others).tune(draft, FINE);
          return draft.value > lagrangian.value(present, others) ? draft : present;
        });
      }
      if (offers.length === 0) return;
    }
  }
}
