import { Draft } from '../closed-form/draft.js';
import type { FractionSearch } from '../closed-form/fraction-search.js';
import { restartDrafts } from '../closed-form/restarts.js';
import { FINE } from '../closed-form/settings.js';
import type { SubcarrierModel } from '../closed-form/subcarrier-model.js';
import { TupleSearch } from '../closed-form/tuple-search.js';
import { DIRECTIONS, tupleKey } from '../tuple.js';
import { SEARCH } from './settings.js';
import type { Task } from './tasks.js';

const sparesUsers = ({ model }: Draft) =>
  model.design.noisePower > 0 && !model.design.noise.atUsers;

/**
 * Whether the closed form underrates a tuple for want of a noise design. It is good only where the
 * noise spares every downlink user, and few antennas leave no room for that.
 */
function lacksDesign(draft: Draft): boolean {
  const { model, subcarrier, tuple } = draft;
  const { noise, sinrs } = model.design;
  const needsNoise =
    noise.atUsers ??
    (noise.maxBeamLevel * sinrs[0] < SEARCH.starvedPower || tuple.uplink.length > 0);
  const couldJam = subcarrier.design([]).noisePower > 0;
  return !sparesUsers(draft) && Boolean(needsNoise) && couldJam && tuple.downlink.length <= 2;
}

/** Other starts for the tuples with most users, among whose limits are all the smaller tuples. */
function fullestRestarts(ranked: readonly Draft[], count: number): Draft[] {
  if (count <= 0) return [];
  const most = ranked.reduce((size, { indices }) => Math.max(size, indices.length), 0);
  return ranked
    .filter(({ indices }) => indices.length === most)
    .slice(0, count)
    .flatMap(({ subcarrier, tuple }) => restartDrafts(subcarrier, tuple, SEARCH.restartsOfFullest))
    .slice(0, count);
}

/** The drafts that are most worth solving in the place of a subcarrier's tuple. */
export function rivalDrafts(
  model: SubcarrierModel,
  fractions: FractionSearch,
  { around, tried, count, breadth, margin, toBeat }: Task & { kind: 'explore' },
): Draft[] {
  const search = new TupleSearch(model, fractions, breadth);
  const present = search.draft(around);
  const top = search.climb(present, 'downlink');
  search.climbFromSingles(breadth.starts);
  if (breadth.listed) {
    search.draftAllPairs(breadth.listed);
    search.draftAllSets(2 * breadth.listed, top);
  }
  const ranked = search.ranked();
  const untried = ranked.filter(({ tuple }) => !tried.includes(tupleKey(tuple)));

  let designed = untried
    .slice(0, 2 * count + 2)
    .map((draft) => fractions.refine(draft, FINE))
    .sort((a, b) => b.value - a.value)
    .slice(0, count);
  if (margin !== undefined && toBeat !== undefined && designed.length > 0) {
    const { value } = fractions.refine(present, FINE);
    const error = Math.max(toBeat - value, SEARCH.leastError * Math.abs(value));
    const least = Math.max(value, designed[0].value) - margin * error;
    designed = designed.filter((draft) => draft.value >= least);
  }

  const worthApart = ({ tuple }: Draft) =>
    DIRECTIONS.flatMap((side) =>
      tuple[side].map((user) => search.prospects.alone(side, user)),
    ).reduce((sum, value) => sum + value, 0);
  // Such solves are slow, and seldom win where other tuples of the same size have a design.
  const designedSizes = new Set(
    ranked.filter(sparesUsers).map(({ tuple }) => tuple.downlink.length),
  );
  const undesigned = untried
    .filter(({ tuple }) => breadth.listed ?? !designedSizes.has(tuple.downlink.length))
    .filter(lacksDesign)
    .map((draft) => ({ tuple: draft.tuple, worth: worthApart(draft) }))
    .sort((a, b) => b.worth - a.worth)
    .slice(0, Math.ceil(SEARCH.undesignedShare * count))
    .map(({ tuple }) => fractions.tune(new Draft(model, tuple), []));
  const spare = breadth.listed ? count - designed.length : 0;
  const restarted = fullestRestarts(ranked, spare).map((draft) => fractions.refine(draft, []));
  return [...designed, ...undesigned, ...restarted];
}
