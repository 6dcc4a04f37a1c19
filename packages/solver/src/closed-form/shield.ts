import type { ComplexVector } from '@slotwave/numerics';

/**
 * A shape of artificial noise that spares some downlink users, and the streams that it keeps
 * secret. Everything grows in proportion to one *level*, which is the noise's power where there is
 * any, and each stream's power also in proportion to its ϑ.
 */
export interface Shield {
  /** At level 1, Z = Σ powers[i]·axes[i]·axes[i]ᴴ. */
  readonly noise: { readonly axes: readonly ComplexVector[]; readonly powers: readonly number[] };
  /**
   * With S = gain·[steering] and H the users' channels, a beam S·c is secure when cᴴ(HᴴS)c is at
   * most ϑ·level.
   */
  readonly steering: readonly ComplexVector[];
  readonly gain: number;
  /** Beams may grow no further than they are at this level. */
  readonly maxBeamLevel: number;
  /** The secure power, per ϑ·level, of a beam along the channel of the user at this position. */
  matchedPower(position: number): number;
  /** An uplink user's secure power in watts, per ϑ·level, not counting the wiretaps' own noise. */
  uplinkPowerW(user: number): number;
}
