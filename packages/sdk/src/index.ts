export { z } from 'zod';
export { map, merge } from 'rxjs';

export { RandomSource, type RandomStream, type ScheduledEvent } from '@slotwave/engine';
export {
  addMultiple,
  type Complex,
  type ComplexVector,
  entrySquared,
  innerProduct,
  innerProductSquared,
  normSquared,
  nullSpace,
  scaled,
  solveLinear,
  zeroForcingBeams,
  zeroVector,
} from '@slotwave/numerics';
export { decodeText, decodeTextStream, describeValue, InputError } from '@slotwave/input';
export {
  auditAllocation,
  BASE_STATION,
  FEATURES,
  maxStreamsOf,
  parseAllocation,
  problemToJson,
  rateOfSinr,
  secureAllocation,
  silentAllocation,
  sinrOfRate,
  subcarrierRates,
  uplinkSinr,
  worstLeakage,
} from '@slotwave/radio';
export type { Dimension } from '@slotwave/input';
export type {
  Allocation,
  Audit,
  CommonStream,
  Direction,
  Feature,
  SlotStatus,
  DownlinkStream,
  DownlinkUser,
  ProblemSize,
  SlotProblem,
  StatisticalWiretap,
  SubcarrierAllocation,
  SubcarrierChannels,
  UplinkStream,
  UplinkUser,
  UserDemand,
  Wiretap,
} from '@slotwave/radio';

export * from './borrowing.js';
export * from './choose-one-of.js';
export type * from './contracts/allocator.js';
export type * from './contracts/antenna.js';
export type * from './contracts/association.js';
export type * from './contracts/csi.js';
export type * from './contracts/duplex.js';
export type * from './contracts/eavesdroppers.js';
export type * from './contracts/layout.js';
export type * from './contracts/link.js';
export type * from './contracts/mobility.js';
export type * from './contracts/observer.js';
export type * from './contracts/propagation.js';
export type * from './contracts/traffic.js';
export type * from './contracts/weights.js';
export * from './gauss-markov-vector.js';
export type * from './outlook.js';
export * from './placement.js';
export * from './plugin.js';
export * from './quantity.js';
export * from './references.js';
export type * from './streams.js';
export type * from './world.js';
export * from './wrap-around.js';
