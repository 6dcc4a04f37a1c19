import type { Instant, Node, User } from '../world.js';

/** True complex amplitude gains to or from the antennas of one receiver. */
export interface TrueChannel {
  /** [subcarrier][antenna][entry], as re, im, …; conjugated as in a `SlotProblem`. */
  readonly gains: Float64Array;
  /** For each antenna, the mean power of an entry. */
  readonly meanGain: readonly number[];
}

/** One receiver with M antennas, as it really is. */
export interface TrueWiretap {
  /** Stays the same while the same antennas listen; it names the estimation errors' streams. */
  readonly id: string;
  /** The nodes whose antennas these are. */
  readonly nodes: readonly Node[];
  /** It listens, and the allocator is not told. */
  readonly hidden?: boolean;
  /** M: the noise power at each antenna. */
  readonly noiseW: readonly number[];
  /** From the base station: subcarriers × M × N. */
  readonly L: TrueChannel;
  /** From each uplink user who is present, in their order of entry: subcarriers × M × 1. */
  readonly e: readonly TrueChannel[];
}

export interface Scene extends Instant {
  /** The nodes that this model added. The first model also gets eavesdroppers added by others. */
  readonly eavesdroppers: readonly Node[];
  /** Users with nothing to send or receive in this slot. */
  readonly idleUsers: readonly User[];
  /** Pools the antennas of one or more nodes. Each has the cell's noise unless `noiseW` is given. */
  wiretap(nodes: readonly Node[], noiseW?: number): TrueWiretap;
}

/** Adds its nodes through `setup.world`; they then move and fade like all others. */
export interface EavesdropperModel {
  listen(scene: Scene): readonly TrueWiretap[];
}
