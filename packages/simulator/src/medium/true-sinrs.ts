import {
  downlinkSinr,
  hasLoneDownlink,
  loneDownlinkSinr,
  loneUplinkSinr,
  uplinkSinr,
  type DecodingStep,
  type ProblemOutline,
  type SinrOfStep,
} from '@slotwave/radio';
import type { Allocation, Direction } from '@slotwave/sdk';
import type { ChannelsInUse } from './channels-in-use.js';

const laneOf = (subcarrier: number, direction: Direction) =>
  2 * subcarrier + (direction === 'downlink' ? 0 : 1);

/** The SINR that any decoding step of a cell's allocation meets on the true channels. */
export class TrueSinrs {
  /** By lane. A lone stream has nothing to remove, so its SINR is settled and no channel is kept. */
  readonly #settled: number[] = [];
  /** For the lanes with several streams. */
  readonly #open = new Map<number, SinrOfStep>();

  constructor(problem: ProblemOutline, truth: ChannelsInUse, { subcarriers }: Allocation) {
    for (let subcarrier = 0; subcarrier < subcarriers.length; subcarrier++) {
      const plan = subcarriers[subcarrier];
      const sharesDownlink = plan.downlink.length > 1 || plan.common !== undefined;
      const sharesUplink = plan.uplink.length > 1;
      const channels =
        sharesDownlink || sharesUplink
          ? truth.kept(subcarrier, plan)
          : truth.lent(subcarrier, plan);
      this.#settled.push(
        hasLoneDownlink(plan) ? loneDownlinkSinr(problem, channels, plan) : NaN,
        plan.uplink.length === 1 ? loneUplinkSinr(problem, channels, plan) : NaN,
      );
      if (sharesDownlink)
        this.#open.set(laneOf(subcarrier, 'downlink'), downlinkSinr(problem, channels, plan));
      if (sharesUplink)
        this.#open.set(laneOf(subcarrier, 'uplink'), uplinkSinr(problem, channels, plan));
    }
  }

  /** Of the only stream in that direction; NaN where there are more, or none. */
  ofLone(subcarrier: number, direction: Direction): number {
    return this.#settled[laneOf(subcarrier, direction)];
  }

  at(subcarrier: number, direction: Direction, step: DecodingStep): number {
    const lane = laneOf(subcarrier, direction);
    const sinrOf = this.#open.size > 0 && this.#open.get(lane);
    return sinrOf ? sinrOf(step) : this.#settled[lane];
  }
}
