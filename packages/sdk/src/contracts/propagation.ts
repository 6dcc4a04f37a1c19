import type { RandomStream } from '@slotwave/engine';
import type { Instant, Motion, Node, Position } from '../world.js';

/** A transmitter and a receiver. Self-interference has the base station at both ends. */
export interface Link {
  readonly from: Node;
  readonly to: Node;
}

/**
 * In a network, a link that has a base station is seen from its site, which stands at the origin as
 * in one cell. Where the layout wraps, the ends are each other's nearest images.
 */
export interface LinkState extends Instant {
  readonly from: Motion;
  readonly to: Motion;
  /** Along the ground, and at least the cell's `minDistanceM`. */
  readonly distanceM: number;
  /**
   * Through the air, and at least `minDistanceM`. It is there only where an end has a height; an
   * end with none counts as at 0 m.
   */
  readonly slantDistanceM?: number;
  /** Where that site is in the network. Add it to an end for that end's place on the map. */
  readonly origin?: Position;
}

/** How a path-loss model pictures a node. */
export interface Siting {
  /** The height that it takes if the node is given none. Antenna patterns use it too. */
  readonly heightM?: number;
  /** How far it is inside a building. A drawn place keeps that much further from every site. */
  readonly indoorM?: number;
}

export interface PathLossModel {
  /**
   * Called once for each link, with that link's own stream. The result is asked at most once a
   * slot for the mean power gain: linear, and without antenna gains. Among several cells, one
   * link stands for both directions and for all sectors of a site.
   */
  attenuate(link: Link, random: RandomStream): (state: LinkState) => number;
  /**
   * True if a gain changes only as its ends move. A network then asks far less often, and opens a link
   * between resting nodes again, with the same stream, when one sets off.
   */
  readonly steady?: boolean;
  /** It must give the same for a node each time. */
  siting?(node: Node): Siting | undefined;
}

/** One link's H at an instant. */
export interface LinkFading {
  (state: LinkState): Float64Array;
  /**
   * For speed: the same, in an array that the model may write over at its next call for any link.
   * The simulator then calls this in its place.
   */
  readonly borrow?: (state: LinkState) => Float64Array;
}

export interface FadingModel {
  /**
   * Called once for each link, with that link's own stream. The result is asked at most once a
   * slot for H in y = Hx, with no conjugate: complex entries of unit mean power, laid out as
   * [subcarrier][receiving antenna][sending antenna]. For self-interference it gives the scatter,
   * to which the line of sight is added.
   */
  fade(link: Link, random: RandomStream): LinkFading;
  /** True if H changes only as the link's ends move. A network then stops asking while they rest. */
  readonly steady?: boolean;
  /**
   * The real part of E[x(now) · conj x(then)] for an entry x of the link. It tells CSI models how
   * fast an estimate ages; without it they take each slot to be independent of the last.
   */
  correlation?(link: Link, then: LinkState, now: LinkState): number;
  /**
   * For a model that replays whole channels: the link's mean power gain, which then stands in for
   * path loss and antenna gain. Called once for each link between two nodes, before `fade`.
   */
  meanGain?(link: Link): number | undefined;
}
