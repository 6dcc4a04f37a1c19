import type { Breadth } from '../closed-form/planner.js';

export type Effort = 'low' | 'normal' | 'high';

/** How many tuples one round of the search solves. */
export interface Round {
  /** On each subcarrier, to replace its own. */
  readonly rivals: number;
  /** For each user whose minimum rate is at stake: on subcarriers that do not serve them yet. */
  readonly hosts: number;
  /** On each subcarrier that such a user hangs on: without that user. */
  readonly releases: number;
  readonly breadth: Breadth;
}

export const NARROW: Breadth = { shortlist: 5, starts: 1 };
const WIDE: Breadth = { shortlist: 8, starts: 1 };
const WIDEST: Breadth = { shortlist: 12, starts: 3 };

export const ROUNDS: Readonly<Record<Effort, readonly Round[]>> = {
  low: [{ rivals: 1, hosts: 0, releases: 0, breadth: NARROW }],
  normal: [
    { rivals: 4, hosts: 3, releases: 1, breadth: WIDE },
    { rivals: 4, hosts: 3, releases: 1, breadth: WIDE },
  ],
  high: Array<Round>(8).fill({ rivals: 14, hosts: 8, releases: 3, breadth: WIDEST }),
};

/** For a slot that starts from the last one's answer. */
export const FOLLOW_UP: Round = { rivals: 1, hosts: 1, releases: 1, breadth: NARROW };

/** Added while minimum rates are missed and the shortfall still falls. */
export const RESCUE: Round = { rivals: 1, hosts: 4, releases: 0, breadth: NARROW };
