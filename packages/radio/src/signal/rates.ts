import type { SubcarrierAllocation } from '../allocation.js';
import {
  downlinkSteps,
  hasLoneDownlink,
  uplinkSteps,
  type DecodingStep,
  type SinrOfStep,
} from './decoding-steps.js';
import { downlinkSinr, loneDownlinkSinr } from './downlink-sinr.js';
import type { ReceiverChannels, Receivers } from './receivers.js';
import { loneUplinkSinr, uplinkSinr } from './uplink-sinr.js';

/** One figure for each stream of a subcarrier, in the allocation's order; in bit/s/Hz. */
export interface StreamRates {
  readonly downlink: readonly number[];
  readonly uplink: readonly number[];
  /** Of the common stream, where there is one. */
  readonly common?: number;
}

/** log2(1 + SINR), in bit/s/Hz. */
export const rateOfSinr = (sinr: number): number => Math.log1p(sinr) / Math.LN2;

/** The SINR that gives a rate: 2^rate − 1. */
export const sinrOfRate = (rate: number): number => Math.expm1(rate * Math.LN2);

/** A stream goes at the rate of its worst step, so that all who must decode it can. */
export function worstStepRates(steps: readonly DecodingStep[], sinrOf: SinrOfStep): number[] {
  if (steps.length === 1 && steps[0].stream === 0) return [rateOfSinr(sinrOf(steps[0]))];
  const sinrs: number[] = [];
  for (const step of steps)
    sinrs[step.stream] = Math.min(sinrs[step.stream] ?? Infinity, sinrOf(step));
  return sinrs.map(rateOfSinr);
}

function downlinkRates(problem: Receivers, channels: ReceiverChannels, plan: SubcarrierAllocation) {
  if (hasLoneDownlink(plan)) return [rateOfSinr(loneDownlinkSinr(problem, channels, plan))];
  if (plan.downlink.length === 0 && !plan.common) return [];
  return worstStepRates(downlinkSteps(plan), downlinkSinr(problem, channels, plan));
}

function uplinkRates(problem: Receivers, channels: ReceiverChannels, plan: SubcarrierAllocation) {
  if (plan.uplink.length === 1) return [rateOfSinr(loneUplinkSinr(problem, channels, plan))];
  if (plan.uplink.length === 0) return [];
  return worstStepRates(uplinkSteps(plan), uplinkSinr(problem, channels, plan));
}

/** The rate of each stream of a well-formed plan over the given channels, estimated or true. */
export function subcarrierRates(
  problem: Receivers,
  channels: ReceiverChannels,
  plan: SubcarrierAllocation,
): StreamRates {
  const downlink = downlinkRates(problem, channels, plan);
  const uplink = uplinkRates(problem, channels, plan);
  if (!plan.common) return { downlink, uplink };
  const privates = plan.downlink.length;
  return { downlink: downlink.slice(0, privates), uplink, common: downlink[privates] };
}
