import type { ComplexVector } from '@slotwave/numerics';
import type { SubcarrierAllocation } from '../allocation.js';

/**
 * One receiver decodes one stream. Streams are counted within their direction of a subcarrier,
 * in the allocation's order; a common stream comes after the private ones.
 */
export interface DecodingStep {
  /** A downlink user's index in the problem, or `BASE_STATION`. */
  readonly receiver: number;
  readonly stream: number;
  /** The streams that the receiver has decoded and subtracted before. */
  readonly removed: readonly number[];
}

export type SinrOfStep = (step: DecodingStep) => number;

export const BASE_STATION = -1;

const NONE: readonly number[] = [];

/** Whether the downlink is one private stream, whose user then has nothing to remove. */
export const hasLoneDownlink = ({ downlink, common }: SubcarrierAllocation): boolean =>
  downlink.length === 1 && !common;

/** The beam of each downlink stream, as steps count them. */
export function downlinkBeams({ downlink, common }: SubcarrierAllocation): ComplexVector[] {
  const beams = downlink.map(({ beam }) => beam);
  if (common) beams.push(common.beam);
  return beams;
}

/** Each user decodes the common stream, then the earlier streams that it removes, then its own. */
export function downlinkSteps({
  downlink,
  downlinkSic,
  common,
}: SubcarrierAllocation): DecodingStep[] {
  if (downlink.length === 1 && !common)
    return [{ receiver: downlink[0].user, stream: 0, removed: NONE }];
  const steps: DecodingStep[] = [];
  const commonStream = downlink.length;
  for (let own = 0; own < downlink.length; own++) {
    const receiver = downlink[own].user;
    const order = common ? [commonStream] : [];
    for (let earlier = 0; earlier < own; earlier++)
      if (downlinkSic || downlink[earlier].removedBy?.includes(receiver)) order.push(earlier);
    order.push(own);
    for (let turn = 0; turn < order.length; turn++)
      steps.push({ receiver, stream: order[turn], removed: order.slice(0, turn) });
  }
  if (!common) return steps;
  for (const { user } of common.shares)
    if (!steps.some(({ receiver }) => receiver === user))
      steps.push({ receiver: user, stream: commonStream, removed: NONE });
  return steps;
}

/** The base station decodes the streams in their order, and with SIC removes each in turn. */
export const uplinkSteps = ({ uplink, uplinkSic }: SubcarrierAllocation): DecodingStep[] =>
  uplink.map((_, stream) => ({
    receiver: BASE_STATION,
    stream,
    removed: uplinkSic && stream > 0 ? uplink.slice(0, stream).map((_, earlier) => earlier) : NONE,
  }));

/** c_t: the share of stream t's power that interferes in a step. */
export function interferingShare(
  { stream, removed }: DecodingStep,
  t: number,
  sicResidual: number,
) {
  if (t === stream) return 0;
  return removed.includes(t) ? sicResidual : 1;
}
