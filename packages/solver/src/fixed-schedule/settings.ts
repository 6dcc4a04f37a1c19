// The interior-point method's stages, tolerances and safeguards.

/** One point on the way to the optimum. */
export interface Stage {
  /** The barrier's weight, relative to what a block's streams are worth. */
  readonly mu: number;
  /** The width over which the least of a stream's decoding steps is smoothed. */
  readonly sicWidth: number;
  /** The stage ends when the squared Newton decrement is below this many μ a block. */
  readonly tolerance: number;
  readonly maxSteps: number;
}

/** A stage, and how far the shared limits are softened in it. */
export interface JointStage extends Stage {
  readonly width: number;
}

/** Candidates are compared at this accuracy, whether they were solved alone or together. */
const SEARCH_STAGE: Stage = { mu: 0.002, sicWidth: 0.05, tolerance: 2, maxSteps: 20 };

/** How one subcarrier is solved from a closed-form start, and when it is given up. */
export interface Patience {
  readonly stages: readonly Stage[];
  /** What the later stages may still gain at a central point, in multiples of the barrier's weight. */
  readonly hope: number;
  /** Short of the centre, each unit of distance adds this. */
  readonly hopeForDistance: number;
}

const stagesAlone = (firstSteps: number, laterSteps: number): Stage[] => [
  { mu: 0.05, sicWidth: 0.3, tolerance: 3, maxSteps: firstSteps },
  { mu: 0.01, sicWidth: 0.15, tolerance: 2, maxSteps: laterSteps },
  { ...SEARCH_STAGE, maxSteps: laterSteps },
];

/** A solve that crawls is left for the joint ones to finish. */
export const BRISK: Patience = { stages: stagesAlone(15, 8), hope: 20, hopeForDistance: 2 };

/** For a first plan's tuples, which are compared with no others before the joint solve. */
export const HASTY: Patience = {
  ...BRISK,
  stages: [{ mu: 0.01, sicWidth: 0.15, tolerance: 2, maxSteps: 20 }],
};

/** For starts that lie far from their optimum, and slots in which each subcarrier counts. */
export const PATIENT: Patience = { stages: stagesAlone(25, 20), hope: 25, hopeForDistance: 10 };

/** Enough to share out the limits and learn their prices. */
export const BALANCING: readonly JointStage[] = [
  { ...SEARCH_STAGE, width: 0.1 },
  { ...SEARCH_STAGE, width: 0.03 },
];

/** From there to the answer. */
export const POLISHING: readonly JointStage[] = [
  { mu: 4e-4, sicWidth: 0.02, tolerance: 1, maxSteps: 30, width: 0.01 },
  { mu: 6e-5, sicWidth: 0.005, tolerance: 1, maxSteps: 30, width: 0.003 },
];

/** Both in one, for a schedule that is not searched. */
export const FINISHING: readonly JointStage[] = [
  { ...SEARCH_STAGE, width: 0.03 },
  { mu: 1.5e-4, sicWidth: 0.005, tolerance: 1, maxSteps: 30, width: 0.003 },
];

/** Narrows the margin on the minimum rates, for when they are so dear that it shows. */
export const TRIMMING: readonly JointStage[] = [
  { mu: 2e-5, sicWidth: 0.002, tolerance: 1, maxSteps: 30, width: 1e-3 },
  { mu: 1e-5, sicWidth: 0.001, tolerance: 1, maxSteps: 30, width: 2e-4 },
];

export const STOPPING = {
  /** How often the last stage may be repeated, with updated prices, to get within the limits. */
  maxRepeats: 5,
  /** A total counts as within its limit up to this many widths past it. */
  settledWidths: 0.12,
} as const;

export const LINE_SEARCH = {
  /** A step must gain this share of what the slope promises. */
  sufficientDecrease: 0.01,
  maxHalvings: 20,
  /** A step that would leave a cone shrinks by this factor, down to the shortest. */
  boundaryBacktrack: 0.7,
  shortestStep: 1e-10,
} as const;

export const CENTRING = {
  /** A block's μ follows its stake once the two are this factor apart. */
  muSlack: 2,
  /** Up to this share of the blocks may lag, and get up to `catchUpSteps` of their own. */
  laggingShare: 0.5,
  catchUpSteps: 12,
  /** A total whose cost is flatter than this is left out of the coupling's small system. */
  leastCurvature: 1e-9,
  /** The least multiplier of one decoding step in its stream's rate. */
  leastStepShare: 1e-3,
} as const;

/** For a block that jams against its constraints. Distances are squared Newton decrements over μ. */
export const JAM = { shortStep: 0.2, far: 40, near: 6, lift: 4, largestMu: 0.05 } as const;

export const START = {
  /** Noise added on each axis to make Z definite, as a share of the subcarrier's power. */
  addedNoise: 0.02,
  /** The most that this noise adds to a served user's interference, relatively. */
  addedInterference: 0.03,
  /** These stand in for a plan's power, a stream's, or its SINR at a wiretap, where that is less. */
  leastPower: 0.1,
  leastStreamPower: 1e-12,
  leastWiretapSinr: 0.05,
  /** A stream starts with at most this share of the variables at which it would leak too much. */
  secureShare: 0.85,
  /** That point is found to within this factor. */
  resolution: 1.15,
} as const;

/** The shifted form of a secrecy constraint loses digits as ε⁴, with ε over the wiretap's norm. */
export const LEAST_SHIFTED_RADIUS = 0.02;

export const SIGNAL_SPACE = {
  /** Up to this many antennas, the base station's signals range over all of them. */
  fullUpTo: 12,
  /** The space also gets the channels bent by (I + t·Q)⁻¹. This is t times Q's mean eigenvalue. */
  aversion: 50,
  /** A beam is real on the last axis that holds at least this share of its user's gain. */
  phaseAxisShare: 0.01,
} as const;
