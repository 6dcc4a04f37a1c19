// The schedule search's thresholds. `programme.ts` says how much it solves at each effort.

/** What a unit of shortfall costs, in units of the greatest weight. */
export const PENALTY = { first: 30, growth: 6, most: 4e4 } as const;

export const SEARCH = {
  /** A smaller share off the shortfall is not worth another round. */
  leastProgress: 0.03,
  /** Nor is a smaller share added to the objective. */
  leastRise: 0.003,
  maxRescues: 6,
  /** Shortfalls within this share of each other count as equal, and the objective decides. */
  shortfallTie: 1e-4,
  /** Minimum rates get a narrower margin once their prices come to this share of the objective. */
  dearMinRates: 0.2,
  /** The closed form is taken to underrate a tuple by at least this share. */
  leastError: 0.05,
  /** For each rival that the closed form ranks, this many are solved that it has no design for. */
  undesignedShare: 0.5,
  /** Where a small slot has fewer tuples than rivals to solve, its fullest get so many starts each. */
  restartsOfFullest: 5,
  /** With no noise, a beam that is secure only below this many units of power wants a design. */
  starvedPower: 0.1,
} as const;

/** The first plan's schedule stands while it is within both of these. See `trust.ts`. */
export const TRUST = {
  planningError: 0.06,
  /** What the minimum rates take from the plan, and again their prices, as a share of throughput. */
  costOfMinRates: 0.01,
} as const;

/** Limits are soft while tuples compete, so that a swap need not fit them exactly. */
export const SOFTNESS = { powerForEachSubcarrier: 0.03, mostPower: 0.25, rate: 0.06 } as const;

export const CHOOSING = { leastGain: 1e-6, maxPasses: 3 } as const;

export const WARM_START = {
  /** Channels must keep this mean squared cosine with the earlier slot's. */
  leastLikeness: 0.98,
  /** Weights, rates and limits must stay within this share of the earlier slot's. */
  largestChange: 0.1,
} as const;
