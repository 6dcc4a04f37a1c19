import { EMPTY_TUPLE } from '../scheme.js';
import type { Slot } from '../slot.js';
import { Draft, ROUGH } from './draft.js';
import { tuplesAdmitting } from './neighbours.js';
import type { SubcarrierModel } from './subcarrier-model.js';
import type { Tariff } from './tariff.js';

/** How many subcarriers are weighed for a user at once, which keeps the search linear in them. */
export const HOST_WINDOW = 32;

/** A user's `round`-th window of subcarriers. Users start at different places. */
export function hostWindow({ subcarrierCount }: Slot, rateIndex: number, round: number): number[] {
  const length = Math.min(HOST_WINDOW, subcarrierCount);
  return Array.from({ length }, (_, i) => ((rateIndex + round) * length + i) % subcarrierCount);
}

/** The drafts that bring a user into a subcarrier's present draft, best first. */
export function hostingDrafts(
  model: SubcarrierModel,
  present: Draft,
  rateIndex: number,
  tariff: Tariff,
  others: Float64Array,
): Draft[] {
  const { slot } = model.gains;
  const { direction, user } = slot.userAt(rateIndex);
  if (!slot.servable[direction].includes(user)) return [];
  const isUnmet = ({ indices, amounts }: Draft) =>
    others[rateIndex] + amounts[indices.indexOf(rateIndex)] < tariff.minRates[rateIndex];
  const drafts = tuplesAdmitting(slot.scheme, present.tuple, direction, user)
    .map((tuple) => new Draft(model, tuple, present).tune(tariff, others, ROUGH))
    .sort((a, b) => b.value - a.value);
  // A weak uplink user is drowned by self-interference.
  if (direction === 'uplink' && drafts.length > 0 && isUnmet(drafts[0])) {
    drafts[0] = drafts[0].withEchoNulls(tariff, others, ROUGH);
  }
  return drafts;
}

/** The best draft that gives up a subcarrier's downlink to shelter an uplink user. */
export function shelteringDraft(
  model: SubcarrierModel,
  present: Draft,
  rateIndex: number,
  tariff: Tariff,
  others: Float64Array,
): Draft | undefined {
  const { slot } = model.gains;
  const { direction, user } = slot.userAt(rateIndex);
  if (direction !== 'uplink' || !slot.servable.uplink.includes(user)) return undefined;
  const company = present.tuple.uplink.filter((other) => other !== user);
  return tuplesAdmitting(slot.scheme, { ...EMPTY_TUPLE, uplink: company }, direction, user)
    .map((tuple) => new Draft(model, tuple, undefined, 0, user).tune(tariff, others, ROUGH))
    .sort((a, b) => b.value - a.value)
    .at(0);
}
