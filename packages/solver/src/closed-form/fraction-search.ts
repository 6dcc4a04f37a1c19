// A pattern search over a draft's power fractions, one at a time.
import { BASE_POWER } from '../scaled-slot.js';
import { MOST_NULLS } from '../self-interference.js';
import { Draft } from './draft.js';
import type { Lagrangian } from './lagrangian.js';
import { FRACTIONS } from './settings.js';
import type { PowerFractions } from './tuple-model.js';

/** One fraction: the subcarrier's, or that of a stream in `beams` or `uplink`. */
function setFraction(
  fractions: PowerFractions,
  list: number[] | undefined,
  stream: number,
  value: number,
): void {
  if (list) list[stream] = value;
  else fractions.subcarrier = value;
}

/** Searches for drafts' best fractions against the totals of the other subcarriers. */
export class FractionSearch {
  constructor(
    readonly lagrangian: Lagrangian,
    readonly others: Float64Array,
  ) {}

  /**
   * Changes each fraction by each of these factors in turn, for as long as the value rises.
   * @param least A draft that starts below this value is left as it is.
   */
  tune(draft: Draft, factors: readonly number[], least = -Infinity): Draft {
    const { lagrangian, others } = this;
    const { fractions } = draft;
    const { adjustable } = draft.model.downlink;
    const { subcarrierCount } = draft.subcarrier.gains.slot;
    const mostPower = lagrangian.headroom(others)[BASE_POWER] * subcarrierCount;
    fractions.subcarrier = Math.min(fractions.subcarrier, mostPower);
    let best = draft.evaluate(lagrangian, others);
    if (best < least) return draft;
    for (const factor of factors) {
      best = this.#vary(draft, undefined, 0, factor, mostPower, best);
      for (let u = 0; u < fractions.uplink.length; u++)
        best = this.#vary(draft, fractions.uplink, u, factor, 1, best);
      for (let i = 0; i < adjustable.length; i++)
        best = this.#vary(draft, fractions.beams, adjustable[i], factor, 1, best);
    }
    if (draft.value !== best) draft.evaluate(lagrangian, others);
    return draft;
  }

  /** A tuned draft or, while that is better, one whose noise avoids more self-interference, or less. */
  withNulls(draft: Draft, factors: readonly number[]): Draft {
    if (draft.tuple.uplink.length === 0) return draft;
    const more = this.#stepNulls(draft, factors, 1);
    return more === draft ? this.#stepNulls(draft, factors, -1) : more;
  }

  /** `tune`, and then `withNulls`. */
  refine(draft: Draft, factors: readonly number[]): Draft {
    return this.withNulls(this.tune(draft, factors), factors);
  }

  #stepNulls(draft: Draft, factors: readonly number[], change: number): Draft {
    const { tuple, noise, subcarrier } = draft;
    const nulls = noise.nulls + change;
    if (nulls < 0 || nulls > MOST_NULLS) return draft;
    const other = new Draft(subcarrier, tuple, draft, { ...noise, nulls });
    const isBetter =
      other.model.design !== draft.model.design && this.tune(other, factors).value > draft.value;
    return isBetter ? this.#stepNulls(other, factors, change) : draft;
  }

  /** Divides one fraction by the factor while that gains, or else multiplies it. Returns the value. */
  #vary(
    draft: Draft,
    list: number[] | undefined,
    stream: number,
    factor: number,
    most: number,
    best: number,
  ): number {
    const { fractions } = draft;
    const start = list ? list[stream] : fractions.subcarrier;
    let kept = start;
    for (let change = 1 / factor; ;) {
      const tried = Math.min(most, Math.max(FRACTIONS.least, kept * change));
      setFraction(fractions, list, stream, tried);
      const value = tried === kept ? best : draft.evaluate(this.lagrangian, this.others);
      if (value > best + FRACTIONS.leastGain * Math.abs(best)) {
        best = value;
        kept = tried;
      } else if (change < 1 && kept === start) change = factor;
      else break;
    }
    setFraction(fractions, list, stream, kept);
    return best;
  }
}
