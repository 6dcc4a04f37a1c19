import type { Direction } from '@slotwave/radio';
import { greatest } from '../greatest.js';
import { amountIn } from '../running-totals.js';
import { EMPTY_TUPLE, tupleKey, type Tuple, type TupleKey } from '../tuple.js';
import { Draft, inheritedNoise } from './draft.js';
import type { FractionSearch } from './fraction-search.js';
import { Prospects } from './prospects.js';
import { PLANNING, ROUGH, type Breadth } from './settings.js';
import type { NoiseChoice, SubcarrierModel } from './subcarrier-model.js';
import { TupleMoves } from './tuple-moves.js';

const UPLINK_FIRST = ['uplink', 'downlink'] as const;

const opposite = (direction: Direction) => (direction === 'downlink' ? 'uplink' : 'downlink');

/** The moves on a subcarrier, with each user's rate worth what it is in this search. */
export function movesAt({ gains }: SubcarrierModel, { lagrangian, others }: FractionSearch) {
  return new TupleMoves(gains, (direction, user) =>
    lagrangian.rateValue(gains.slot.rateIndex(direction, user), others, 1),
  );
}

/** The users of a draft who may make way for another: of more than two, those worth least. */
export function replaceableIn(
  draft: Draft,
  direction: Direction,
  { lagrangian, others }: FractionSearch,
) {
  const users = draft.tuple[direction];
  if (users.length <= PLANNING.replaceable) return users;
  const worth = (user: number) => {
    const index = draft.subcarrier.gains.slot.rateIndex(direction, user);
    return lagrangian.rateValue(index, others, amountIn(draft, index));
  };
  return users.toSorted((a, b) => worth(a) - worth(b)).slice(0, PLANNING.replaceable);
}

/**
 * A local search over one subcarrier's tuples, in the closed form. A move changes one user, and
 * only the users who would be worth most alone are brought in, so its time does not grow with theirs.
 */
export class TupleSearch {
  readonly moves: TupleMoves;
  readonly prospects: Prospects;
  /** For each direction, best first. */
  readonly shortlists: Readonly<Record<Direction, readonly number[]>>;
  readonly #drafts = new Map<TupleKey, Draft>();
  readonly #admitted: number | undefined;
  readonly #tunedStreams: number;
  readonly #tunedShare: number | undefined;
  readonly #firstNoise: NoiseChoice;

  constructor(
    private readonly model: SubcarrierModel,
    private readonly fractions: FractionSearch,
    breadth: Omit<Breadth, 'starts'>,
  ) {
    const { shortlist: shortlistLength, nulls = 0, tunedStreams = Infinity, tunedShare } = breadth;
    this.prospects = new Prospects(model, fractions);
    this.#admitted = breadth.admitted;
    this.#tunedShare = tunedShare;
    this.#tunedStreams = tunedStreams;
    this.#firstNoise = { nulls };
    const { slot, mostStreams } = model.gains;
    const shortlist = (direction: Direction) =>
      (mostStreams[direction] > 0 ? slot.servable[direction] : [])
        .map((user) => ({ user, value: this.prospects.alone(direction, user) }))
        .filter(({ value }) => value > 0)
        .sort((a, b) => b.value - a.value)
        .slice(0, shortlistLength + Math.max(0, mostStreams[direction] - 2))
        .map(({ user }) => user);
    this.shortlists = { downlink: shortlist('downlink'), uplink: shortlist('uplink') };
    this.moves = movesAt(model, fractions);
  }

  draft(tuple: Tuple, like?: Draft): Draft {
    const key = tupleKey(tuple);
    let draft = this.#drafts.get(key);
    if (!draft) {
      const noise = inheritedNoise(
        tuple,
        like?.tuple.uplink.length ? like.noise : this.#firstNoise,
      );
      draft = new Draft(this.model, tuple, like, noise);
      const least = like && this.#tunedShare ? this.#tunedShare * like.value : -Infinity;
      this.fractions.tune(draft, this.#isLarge(tuple) ? [] : ROUGH, least);
      this.#drafts.set(key, draft);
    }
    return draft;
  }

  /** Makes the best move in each direction by turns, until neither gains. */
  climb(start: Draft, first: Direction): Draft {
    const { downlink, uplink } = this.model.gains.mostStreams;
    let best = start;
    let direction = first;
    for (let moves = 0, idle = 0; idle < 2 && moves < 4 * Math.max(2, downlink, uplink); moves++) {
      const next = this.#bestMove(best, direction);
      idle = next === best ? idle + 1 : 0;
      best = next;
      direction = opposite(direction);
    }
    return best;
  }

  /** Climbs from this many of the best users, each alone at first, taken from the directions by turns. */
  climbFromSingles(count: number): Draft {
    const singles = UPLINK_FIRST.flatMap((direction) =>
      this.shortlists[direction].map((user, rank) => ({ direction, user, rank })),
    );
    let best = this.draft(EMPTY_TUPLE);
    for (const { direction, user } of singles.sort((a, b) => a.rank - b.rank).slice(0, count)) {
      const [alone] = this.moves.upToPairs(EMPTY_TUPLE, direction, [user]);
      const top = this.climb(this.draft(alone), direction);
      if (top.value > best.value) best = top;
    }
    return best;
  }

  /** Drafts every tuple of up to two users each way, among this many of the best. */
  draftAllPairs(count: number): void {
    const fillings = (tuple: Tuple, direction: Direction) => {
      const users = this.shortlists[direction].slice(0, count);
      const pairs = users.flatMap((user, i) => users.slice(0, i).map((other) => [other, user]));
      return [[], ...users.map((user) => [user]), ...pairs]
        .filter(({ length }) => length <= this.model.gains.mostStreams[direction])
        .flatMap((side) => this.moves.upToPairs(tuple, direction, side));
    };
    for (const half of fillings(EMPTY_TUPLE, 'uplink'))
      for (const tuple of fillings(half, 'downlink')) this.draft(tuple);
  }

  /** Drafts every larger set among this many of the best downlink users, beside one draft's uplink. */
  draftAllSets(count: number, like: Draft): void {
    const most = this.model.gains.mostStreams.downlink;
    const sets: number[][] = [[]];
    for (const user of this.shortlists.downlink.slice(0, count))
      sets.push(...sets.filter(({ length }) => length < most).map((set) => [...set, user]));
    const { uplink, uplinkSic } = like.tuple;
    for (const users of sets.filter(({ length }) => length > 2))
      this.draft(
        this.moves.asBefore({ ...EMPTY_TUPLE, uplink, uplinkSic }, 'downlink', users),
        like,
      );
  }

  /** All that has been drafted, best first. */
  ranked(): Draft[] {
    return [...this.#drafts.values()].sort((a, b) => b.value - a.value);
  }

  /** The first of `ranked`, without sorting the rest. */
  best(count: number): Draft[] {
    return greatest(this.#drafts.values(), count, ({ value }) => value);
  }

  #bestMove(from: Draft, direction: Direction): Draft {
    const replaceable = replaceableIn(from, direction, this.fractions);
    let best = this.#bestOf(this.moves.rearranging(from.tuple, direction), from, from);
    for (const user of this.#newcomers(from, direction)) {
      const tuples = this.moves.admitting(from.tuple, direction, user, replaceable);
      const before = best;
      best = this.#bestOf(tuples, from, best);
      if (this.#admitted !== undefined && best !== before) break;
    }
    return best !== from && this.#isLarge(best.tuple) ? this.fractions.tune(best, ROUGH) : best;
  }

  #newcomers(from: Draft, direction: Direction): readonly number[] {
    const listed = this.shortlists[direction];
    if (this.#admitted === undefined) return listed;
    return greatest(
      listed.filter((user) => !from.tuple[direction].includes(user)),
      this.#admitted,
      (user) => this.prospects.beside(from, direction, user),
    );
  }

  #isLarge({ downlink, uplink }: Tuple): boolean {
    return downlink.length + uplink.length > this.#tunedStreams;
  }

  #bestOf(tuples: readonly Tuple[], like: Draft, best: Draft): Draft {
    for (const tuple of tuples) {
      const draft = this.draft(tuple, like);
      if (draft.value > best.value) best = draft;
    }
    return best;
  }
}
