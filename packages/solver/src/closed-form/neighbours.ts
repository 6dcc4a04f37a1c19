import type { Direction } from '@slotwave/radio';
import type { Scheme, Tuple } from '../scheme.js';

/** Every way that the scheme allows these users to share one direction of a tuple. */
function arrangements(
  scheme: Scheme,
  tuple: Tuple,
  direction: Direction,
  users: readonly number[],
): Tuple[] {
  const withSide = (side: readonly number[], sic: boolean): Tuple =>
    direction === 'downlink'
      ? { downlink: side, downlinkSic: sic, uplink: tuple.uplink, uplinkSic: tuple.uplinkSic }
      : { downlink: tuple.downlink, downlinkSic: tuple.downlinkSic, uplink: side, uplinkSic: sic };
  const rule = direction === 'downlink' ? scheme.downlinkSic : scheme.uplinkSic;
  if (users.length < 2) return [withSide(users, rule === 'always')];
  if (scheme.usersPerSubcarrier === 1) return [];
  if (rule === 'never') return [withSide(users, false)];
  const ordered = [withSide(users, true), withSide([users[1], users[0]], true)];
  // In the uplink, SIC only ever removes interference, so there is nothing to choose.
  return rule === 'choose' && direction === 'downlink'
    ? [withSide(users, false), ...ordered]
    : ordered;
}

/** The tuples that bring one more user in: beside one of those there, or alone. */
export function tuplesAdmitting(
  scheme: Scheme,
  tuple: Tuple,
  direction: Direction,
  user: number,
): Tuple[] {
  const present = tuple[direction];
  if (present.includes(user)) return [];
  const tuples = present.length < 2 ? arrangements(scheme, tuple, direction, [user]) : [];
  for (const kept of present) tuples.push(...arrangements(scheme, tuple, direction, [kept, user]));
  return tuples;
}

/** The tuples with the same users in one direction, or with one of them fewer. */
export function tuplesRearranging(scheme: Scheme, tuple: Tuple, direction: Direction): Tuple[] {
  const present = tuple[direction];
  const subsets = present.length === 2 ? [present, [present[0]], [present[1]]] : [present, []];
  return subsets.flatMap((users) => arrangements(scheme, tuple, direction, users));
}
