import type { SubcarrierAllocation } from './allocation.js';
import type { SlotProblem, SubcarrierChannels } from './problem.js';

/** A problem without its channels. */
export interface ProblemOutline extends Omit<SlotProblem, 'subcarriers'> {
  readonly subcarriers: readonly Pick<SubcarrierChannels, 'sends' | 'receives'>[];
}

/**
 * A subcarrier's channels, which the next call may write over. Lists by user need to be right only
 * for those who have a part in the plan.
 */
export type ChannelsFor = (subcarrier: number, plan: SubcarrierAllocation) => SubcarrierChannels;
