import type { ComplexVector } from '@slotwave/numerics';

/** What the allocator knows of any user. Rates are in bit/s/Hz, summed over subcarriers. */
export interface UserDemand {
  /** Stays the same from slot to slot. */
  readonly id?: string;
  readonly weight: number;
  readonly minRate: number;
  /** The rate that would empty the user's queue. */
  readonly maxRate?: number;
  /** Limit on each stream's worst-case leakage, for each subcarrier and wiretap; above 0. */
  readonly maxLeakage: number;
}

export interface DownlinkUser extends UserDemand {
  readonly noiseW: number;
}

export interface UplinkUser extends UserDemand {
  readonly maxPowerW: number;
}

/** One receiver with M antennas, known up to its error balls. */
export interface Wiretap {
  /** M × N. Row m is the column of L̂ for antenna m: its gain is L[m]ᴴw. */
  readonly L: readonly ComplexVector[];
  /** ‖L − L̂‖_F ≤ radius */
  readonly radius: number;
  /** M: the noise power at each antenna. */
  readonly noiseW: readonly number[];
  /** J × M: from each uplink user. */
  readonly e: readonly ComplexVector[];
  /** J: ‖e − ê‖ ≤ eRadius */
  readonly eRadius: readonly number[];
}

/** Amplitude gains on one subcarrier, for N antennas, K downlink and J uplink users. */
export interface SubcarrierChannels {
  /** K × N: downlink user k receives h[k]ᴴw. */
  readonly h: readonly ComplexVector[];
  /** J × N: the base station receives g[j] from uplink user j. */
  readonly g: readonly ComplexVector[];
  /** J × K: from uplink user j to each downlink user. */
  readonly f: readonly ComplexVector[];
  /** N × N by rows: antenna a receives Σ_b selfInterference[a][b] · w[b], with no conjugate. */
  readonly selfInterference: readonly ComplexVector[];
  readonly wiretaps: readonly Wiretap[];
}

/** All that an allocator sees of one slot, in linear SI units. */
export interface SlotProblem {
  readonly antennas: number;
  readonly baseStation: {
    readonly maxPowerW: number;
    readonly noiseW: number;
    /** ρ: the share of self-interference power that is left after cancellation. */
    readonly cancellation: number;
  };
  readonly downlink: readonly DownlinkUser[];
  readonly uplink: readonly UplinkUser[];
  readonly subcarriers: readonly SubcarrierChannels[];
}
