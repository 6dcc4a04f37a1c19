import type { RandomStream } from '@slotwave/engine';
import type { NewNode, Node, Position, Trajectory } from '../world.js';

export interface Start extends Position {
  /** False where it was drawn uniformly: a model may then draw from its own distribution. */
  readonly given: boolean;
}

export interface MobilityModel {
  /** Called as a node enters. `random` is that node's own stream. */
  move(node: Node, start: Start, random: RandomStream): Trajectory;
  /**
   * For a model that decides who is present, as a trace does. The scenario's users are handed to
   * it instead of being added at time 0, and it adds and removes nodes through `setup.world`.
   */
  populate?(users: readonly NewNode[]): void;
}
