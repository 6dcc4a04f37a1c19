export type * from './allocation.js';
export { allocationToJson, parseAllocation } from './formats/allocation-json.js';
export type { ChannelsFor, ProblemOutline } from './outline.js';
export {
  auditAllocation,
  auditOutlined,
  silentAllocation,
  type Audit,
  type SlotStatus,
} from './audit/audit.js';
export { StatisticalEvaluator } from './leakage/statistical-evaluator.js';
export {
  commonLeakageLimit,
  exactLeakage,
  worstLeakage,
  type ExactWiretap,
} from './leakage/stream-leakage.js';
export { WiretapEvaluator } from './leakage/wiretap-evaluator.js';
export type * from './problem.js';
export { parseProblem } from './formats/parse-problem.js';
export { problemToJson } from './formats/problem-json.js';
export { SIZE_LIMITS, sizeFault, sizeOf, type ProblemSize } from './problem-size.js';
export {
  rateOfSinr,
  sinrOfRate,
  subcarrierRates,
  worstStepRates,
  type StreamRates,
} from './signal/rates.js';
export { secureAllocation, withinPower } from './secure-allocation.js';
export {
  DEFAULT_MAX_STREAMS,
  describeFeatures,
  FEATURES,
  featuresOf,
  maxStreamsOf,
  type Feature,
} from './features.js';
export {
  leakageRatio,
  weightedSecrecyOf,
  type AuditedStream,
  type Direction,
  type Score,
} from './audit/score.js';
export { wellFormedCopy } from './audit/well-formed.js';
export { TOLERANCES } from './audit/tolerances.js';
export {
  BASE_STATION,
  downlinkBeams,
  downlinkSteps,
  hasLoneDownlink,
  uplinkSteps,
  type DecodingStep,
  type SinrOfStep,
} from './signal/decoding-steps.js';
export { CovarianceRoot } from './signal/covariance-root.js';
export { downlinkSinr, loneDownlinkSinr } from './signal/downlink-sinr.js';
export { loneUplinkSinr, uplinkSinr } from './signal/uplink-sinr.js';
