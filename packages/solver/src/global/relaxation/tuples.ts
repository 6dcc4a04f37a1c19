import type { Direction, SlotProblem } from '@slotwave/radio';

/** Whether each direction uses successive interference cancellation. */
export type SicUse = Readonly<Record<Direction, boolean>>;

/** The users on one subcarrier, in the order of an allocation's streams. */
export type Users = Readonly<Record<Direction, readonly number[]>>;

export const DIRECTIONS = ['downlink', 'uplink'] as const;

/**
 * Every way to fill one direction of a subcarrier, in both orders where SIC makes them differ.
 * A stream may be silent, so these cover fewer users too: a user alone is the second of a pair.
 */
export function fullSelections(users: number, sic: boolean): number[][] {
  if (users < 2) return [users === 0 ? [] : [0]];
  const selections = [];
  for (let first = 0; first < users; first++) {
    for (let second = sic ? 0 : first; second < users; second++) {
      if (second !== first) selections.push([first, second]);
    }
  }
  return selections;
}

export const fullTuples = (problem: SlotProblem, sic: SicUse): Users[] =>
  fullSelections(problem.downlink.length, sic.downlink).flatMap((downlink) =>
    fullSelections(problem.uplink.length, sic.uplink).map((uplink) => ({ downlink, uplink })),
  );
