import type { ComplexVector } from '@slotwave/numerics';

export interface DownlinkStream {
  /** Index into the problem's `downlink`. */
  readonly user: number;
  /** N entries, in √W. */
  readonly beam: ComplexVector;
}

export interface UplinkStream {
  /** Index into the problem's `uplink`. */
  readonly user: number;
  readonly powerW: number;
}

/** What is sent on one subcarrier: at most two streams each way. */
export interface SubcarrierAllocation {
  /** With SIC, the first stream is the one that the second user removes. */
  readonly downlink: readonly DownlinkStream[];
  readonly downlinkSic: boolean;
  /** With SIC, in the order of decoding. */
  readonly uplink: readonly UplinkStream[];
  readonly uplinkSic: boolean;
  /** The artificial-noise covariance Z is the sum of these vectors' outer products; in √W. */
  readonly noise: readonly ComplexVector[];
}

export interface Allocation {
  readonly subcarriers: readonly SubcarrierAllocation[];
}
