// The closed form's margins, thresholds and search steps.

/** How widely tuples are searched. */
export interface Breadth {
  /** Users of each direction who may be brought into a subcarrier, for pairs. */
  readonly shortlist: number;
  /** Of those, a move tries at most so many, the likeliest first, and ends with one who gains. */
  readonly admitted?: number;
  /** Users from whom a climb starts. */
  readonly starts: number;
  /** The directions of self-interference that the noise avoids while tuples are compared. Default 0. */
  readonly nulls?: number;
  /** So many of the best tuples are compared again with their own best noise. Default 1. */
  readonly finalists?: number;
  /** A tuple of more streams is compared at the fractions that it inherits, and tuned if it wins. */
  readonly tunedStreams?: number;
  /** A tuple is tuned only if the fractions that it inherits give it this share of its parent's value. */
  readonly tunedShare?: number;
  /** All pairs among this many of the best users are ranked too, and larger sets among twice that. */
  readonly listed?: number;
  /** Whether a subcarrier's designs are dropped once it has its tuple, as no later search is likely. */
  readonly forgetsDesigns?: boolean;
  /** Subcarriers that a short user is tried on at first: those with the least to lose. */
  readonly firstHosts?: number;
  /** Whether uplink users who stay short get noise shaped for them, as a solve would give later. */
  readonly shapesUplinkNoise?: boolean;
}

/** Where the closed form is the whole answer. */
export const STANDALONE: Breadth = {
  shortlist: 8,
  admitted: 2,
  starts: 1,
  tunedShare: 0.8,
  tunedStreams: 4,
  firstHosts: 10,
  shapesUplinkNoise: true,
};

/** Factors by which power fractions are changed: enough to rank tuples, to compare, and to send. */
export const ROUGH = [6];
export const MEDIUM = [2];
export const FINE = [4, 2, 1.4, 1.15];

export const FRACTIONS = {
  least: 1e-9,
  /** A change must add this share to the value. */
  leastGain: 1e-4,
  /** A draft takes over another's power, but no less than this. */
  leastInheritedPower: 0.3,
  /** What a restart turns a stream down to. */
  faint: 0.003,
} as const;

export const PROSPECTS = {
  /** An uplink user is tried at these shares of their secure power, for as long as that gains. */
  powerShares: [1, 1 / 6, 1 / 36],
} as const;

export const AIMED_NOISE = {
  /** The least s² that is worth aiming at. */
  leastVisible: 1.02,
  /** Keeps beams off the very edge of the secure set, where rounding would decide. */
  safety: 0.999,
  /** For one uplink user: t times Q's mean eigenvalue. The second is for where the first fails. */
  aversions: [50, 5],
} as const;

export const BEAMS = {
  /** A pair is kept apart only if that leaves each this share of their gain; more users, this. */
  separablePair: 0.05,
  separable: 1e-6,
  /** Beams whose power passes this share of the noise's are worth turning down one by one. */
  dearShare: 0.2,
  /** Under the secrecy objective: the SINR at a wiretap that streams start with, and the most. */
  firstWiretapSinr: 1,
  mostWiretapSinr: 30,
} as const;

export const PLANNING = {
  /** The rising cost of a unit of shortfall, in units of the greatest weight. */
  penalties: [10, 100, 1000],
  /** Minimum rates are planned with this margin, as the designs' rates are not quite exact. */
  rateMargin: 1.02,
  /** The margin that is still enough at the end. */
  leastMargin: 1.005,
  /** Where the exact rates fall short of the plan's, the aim is raised by this too, so often. */
  correctionMargin: 1.15,
  maxCorrections: 3,
  /** Power's worth is measured by cutting it to this share. */
  cut: 0.8,
  /** A rate keeps earning its price up to this multiple of its minimum. */
  pricedRange: 1.25,
  /** How many subcarriers are weighed for a user at once, which keeps the search linear in them. */
  hostWindow: 32,
  /** Of more than two users, only this many may make way for a newcomer: those worth least. */
  replaceable: 2,
} as const;
