import type { RandomStream } from '@slotwave/engine';
import type { Instant, Motion, Node } from '../world.js';

/** A transmitter and a receiver. Self-interference has the base station at both ends. */
export interface Link {
  readonly from: Node;
  readonly to: Node;
}

export interface LinkState extends Instant {
  readonly from: Motion;
  readonly to: Motion;
  /** Along the ground, and at least the cell's `minDistanceM`. */
  readonly distanceM: number;
}

export interface PathLossModel {
  /**
   * Called once for each link, with that link's own stream. The result is asked at most once a
   * slot for the mean power gain: linear, and without antenna gains.
   */
  attenuate(link: Link, random: RandomStream): (state: LinkState) => number;
}

export interface FadingState extends LinkState {
  /** Its root multiplies the fading, so a model that replays whole channels divides by that. */
  readonly meanGain: number;
}

export interface FadingModel {
  /**
   * Called once for each link, with that link's own stream. The result is asked at most once a
   * slot for H in y = Hx, with no conjugate: complex entries of unit mean power, laid out as
   * [subcarrier][receiving antenna][sending antenna]. For self-interference it gives the scatter,
   * to which the line of sight is added.
   */
  fade(link: Link, random: RandomStream): (state: FadingState) => Float64Array;
}
