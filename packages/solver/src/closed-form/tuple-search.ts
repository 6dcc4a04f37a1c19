import { normSquared } from '@slotwave/numerics';
import { rateOfSinr, type Direction } from '@slotwave/radio';
import { EMPTY_TUPLE, tupleKey, type Tuple } from '../scheme.js';
import { leakageSinr } from '../slot.js';
import { Draft, ROUGH } from './draft.js';
import { tuplesAdmitting, tuplesRearranging } from './neighbours.js';
import type { SubcarrierModel } from './subcarrier-model.js';
import type { Tariff } from './tariff.js';

const MAX_MOVES = 8;
const DIRECTIONS = ['uplink', 'downlink'] as const;

/**
 * A local search over one subcarrier's tuples, in the closed form. A move changes one user, and
 * only the users who would be worth most alone are brought in, so pairs are never listed.
 */
export class TupleSearch {
  readonly #drafts = new Map<number, Draft>();
  readonly #shortlists: Readonly<Record<Direction, readonly number[]>>;

  constructor(
    private readonly model: SubcarrierModel,
    private readonly tariff: Tariff,
    private readonly others: Float64Array,
    shortlistLength: number,
  ) {
    const shortlist = (direction: Direction) =>
      model.gains.slot.servable[direction]
        .map((user) => ({ user, value: this.#valueAlone(direction, user) }))
        .filter(({ value }) => value > 0)
        .sort((a, b) => b.value - a.value)
        .slice(0, shortlistLength)
        .map(({ user }) => user);
    this.#shortlists = { downlink: shortlist('downlink'), uplink: shortlist('uplink') };
  }

  draft(tuple: Tuple, like?: Draft): Draft {
    const key = tupleKey(tuple);
    let draft = this.#drafts.get(key);
    if (!draft) {
      draft = new Draft(this.model, tuple, like).tune(this.tariff, this.others, ROUGH);
      this.#drafts.set(key, draft);
    }
    return draft;
  }

  /** Makes the best move in each direction by turns, until neither gains. */
  climb(start: Draft, first: Direction): Draft {
    let best = start;
    let direction = first;
    for (let moves = 0, idle = 0; idle < 2 && moves < MAX_MOVES; moves++) {
      const next = this.#bestMove(best, direction);
      idle = next === best ? idle + 1 : 0;
      best = next;
      direction = direction === 'downlink' ? 'uplink' : 'downlink';
    }
    return best;
  }

  /** Climbs from this many of the best users, each alone at first, taken from the directions by turns. */
  climbFromSingles(count: number): Draft {
    const { scheme } = this.model.gains.slot;
    const singles = DIRECTIONS.flatMap((direction) =>
      this.#shortlists[direction].map((user, rank) => ({ direction, user, rank })),
    );
    let best = this.draft(EMPTY_TUPLE);
    for (const { direction, user } of singles.sort((a, b) => a.rank - b.rank).slice(0, count)) {
      const [alone] = tuplesAdmitting(scheme, EMPTY_TUPLE, direction, user);
      const top = this.climb(this.draft(alone), direction);
      if (top.value > best.value) best = top;
    }
    return best;
  }

  /** All that has been drafted, best first. */
  ranked(): Draft[] {
    return [...this.#drafts.values()].sort((a, b) => b.value - a.value);
  }

  #bestMove(from: Draft, direction: Direction): Draft {
    const { scheme } = this.model.gains.slot;
    const tuples = tuplesRearranging(scheme, from.tuple, direction);
    for (const user of this.#shortlists[direction]) {
      tuples.push(...tuplesAdmitting(scheme, from.tuple, direction, user));
    }
    let best = from;
    for (const tuple of tuples) {
      const draft = this.draft(tuple, from);
      if (draft.value > best.value) best = draft;
    }
    return best;
  }

  /** A rough value of a user who has the subcarrier, and one unit of power, to themselves. */
  #valueAlone(direction: Direction, user: number): number {
    const { gains } = this.model;
    const { slot } = gains;
    const design = this.model.design([]);
    let sinr: number;
    if (direction === 'downlink') {
      const secure =
        design.noisePower * design.shield.gain * leakageSinr(slot.problem.downlink[user]);
      sinr = normSquared(gains.downlinkChannel(user)) * Math.min(1, secure || 1);
    } else {
      const room = design.uplinkRoom(user);
      const power = Math.min(
        Math.max(room.unjammedPower, room.powerPerLevel),
        4 / slot.subcarrierCount,
      );
      sinr = (power * gains.combined(user, user)) / (1 + room.echoPerLevel);
    }
    return this.tariff.rateValue(slot.rateIndex(direction, user), this.others, rateOfSinr(sinr));
  }
}
