import type { User } from '../world.js';

export interface UserStatus extends User {
  /** From the base station, and at least the cell's `minDistanceM`. */
  readonly distanceM: number;
  readonly backlogBits: number;
  /** Delivered in the last slot, in bit/s/Hz summed over subcarriers. */
  readonly lastRate: number;
}

export interface WeightModel {
  /** True if no weight depends on `lastRate`: `draw` can then skip earlier slots' solves. */
  readonly ignoresService?: boolean;
  /** Called in every slot with all who are present, idle or not; gives each a weight from 0 up. */
  weigh(users: readonly UserStatus[]): readonly number[];
}
