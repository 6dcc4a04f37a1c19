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
  /** On each subcarrier: its own tuple, from other starting points. */
  readonly restarts: number;
  readonly breadth: Breadth;
}

export const NARROW: Breadth = { shortlist: 5, starts: 2 };
const WIDE: Breadth = { shortlist: 8, starts: 2 };
const WIDEST: Breadth = { shortlist: 12, starts: 6 };

const NOTHING: Round = { rivals: 0, hosts: 0, releases: 0, restarts: 0, breadth: NARROW };
const USUAL: Round = { ...NOTHING, rivals: 4, hosts: 3, releases: 1, breadth: WIDE };
const THOROUGH: Round = { ...NOTHING, rivals: 14, hosts: 8, releases: 3, breadth: WIDEST };
const THOROUGH_AGAIN: Round = { ...THOROUGH, restarts: 8 };

/** The rounds of a search, and the one that is added while the shortfall still falls. */
export interface Programme {
  readonly rounds: readonly Round[];
  readonly rescue: Round;
}

const ROUNDS: Readonly<Record<Effort, readonly Round[]>> = {
  low: [],
  normal: [USUAL, USUAL],
  high: [THOROUGH, THOROUGH_AGAIN, THOROUGH, THOROUGH, THOROUGH_AGAIN, THOROUGH],
};

/** After a start from the last slot's answer, which has had many rounds already. */
const FOLLOW_UP: Round = { ...NOTHING, rivals: 2, hosts: 1, releases: 1 };

export const freeProgramme = (effort: Effort, isWarm: boolean): Programme => ({
  rounds: isWarm && effort !== 'high' ? [FOLLOW_UP] : ROUNDS[effort],
  rescue: { ...NOTHING, rivals: 1, hosts: 4 },
});

const RESTARTS: Readonly<Record<Effort, readonly number[]>> = {
  low: [],
  normal: [5],
  high: [8, 8],
};

export const fixedProgramme = (effort: Effort): Programme => ({
  rounds: RESTARTS[effort].map((restarts) => ({ ...NOTHING, restarts })),
  rescue: NOTHING,
});
