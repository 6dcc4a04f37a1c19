export interface Geometry {
  /** Along the ground. */
  readonly distanceM: number;
  readonly carrierGhz: number;
  /** Of the base station's end of the link. */
  readonly highM: number;
  readonly lowM: number;
}

interface Condition {
  lossDb(this: void, geometry: Geometry): number;
  readonly shadowingDb: number;
  readonly decorrelationM: number;
}

/** An outdoor scenario of TR 38.901, section 7.4. */
export interface Environment {
  readonly baseStationHeightM: number;
  readonly mostUserHeightM: number;
  /** D in P(line of sight) = 18/d + (1 − 18/d) exp(−d/D). */
  readonly sightRangeM: number;
  readonly clear: Condition;
  readonly blocked: Condition;
}

const { log10, hypot, max } = Math;
const CLUTTER_HEIGHT_M = 1;
const ALWAYS_CLEAR_M = 18;

export const clearProbability = ({ sightRangeM }: Environment, distanceM: number): number => {
  const near = Math.min(1, ALWAYS_CLEAR_M / distanceM);
  return near + (1 - near) * Math.exp(-distanceM / sightRangeM);
};

const slantM = ({ distanceM, highM, lowM }: Geometry) => hypot(distanceM, highM - lowM);

/** `slopeDb` a decade up to the breakpoint, and 40 dB a decade beyond it, joined continuously. */
const twoSlopeLoss = (interceptDb: number, slopeDb: number) => (geometry: Geometry) => {
  const { distanceM, carrierGhz, highM, lowM } = geometry;
  // The report takes c as 3·10⁸ m/s.
  const breakpointM =
    (4 * (highM - CLUTTER_HEIGHT_M) * (lowM - CLUTTER_HEIGHT_M) * carrierGhz) / 0.3;
  const kneeM = hypot(Math.min(distanceM, breakpointM), highM - lowM);
  return (
    interceptDb +
    20 * log10(carrierGhz) +
    slopeDb * log10(kneeM) +
    40 * log10(slantM(geometry) / kneeM)
  );
};

const macroClearDb = twoSlopeLoss(28, 22);
const microClearDb = twoSlopeLoss(32.4, 21);

export const URBAN_MACRO: Environment = {
  baseStationHeightM: 25,
  // Above it the report makes the clutter height random.
  mostUserHeightM: 13,
  sightRangeM: 63,
  clear: { lossDb: macroClearDb, shadowingDb: 4, decorrelationM: 37 },
  blocked: {
    lossDb: (at) =>
      max(
        macroClearDb(at),
        13.54 + 39.08 * log10(slantM(at)) + 20 * log10(at.carrierGhz) - 0.6 * (at.lowM - 1.5),
      ),
    shadowingDb: 6,
    decorrelationM: 50,
  },
};

export const URBAN_MICRO: Environment = {
  baseStationHeightM: 10,
  mostUserHeightM: 22.5,
  sightRangeM: 36,
  clear: { lossDb: microClearDb, shadowingDb: 4, decorrelationM: 10 },
  blocked: {
    lossDb: (at) =>
      max(
        microClearDb(at),
        22.4 + 35.3 * log10(slantM(at)) + 21.3 * log10(at.carrierGhz) - 0.3 * (at.lowM - 1.5),
      ),
    shadowingDb: 7.82,
    decorrelationM: 13,
  },
};
