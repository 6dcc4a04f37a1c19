import {
  BASE_STATION,
  downlinkSteps,
  rateOfSinr,
  TOLERANCES,
  uplinkSteps,
  type DecodingStep,
  type SinrOfStep,
  type StreamRates,
} from '@slotwave/radio';
import type { Allocation } from '@slotwave/sdk';
import type { TrueSinrs } from '../medium/true-sinrs.js';
import type { CodedStream } from './coding.js';
import { sumOf } from './sum-of.js';

export interface ReceivedStream extends CodedStream {
  /** False when it was sent above its true capacity, or its block was not decoded. */
  readonly decoded: boolean;
  /** The greatest over the true wiretaps; for a share of a common stream, that share of it. */
  readonly leakage: number;
}

/** What the true channels make of a cell's allocation, subcarrier by subcarrier. */
export interface Reception {
  readonly sinrs: TrueSinrs;
  readonly leakages: readonly StreamRates[];
  /** By a wiretap's id, which is the same in all slots and cells. It is worked out only if called. */
  readonly leakagesByWiretap: () => ReadonlyMap<string, readonly StreamRates[]>;
}

/** Spelt out, since a spread costs several times as much. */
export const asReceived = (
  stream: CodedStream,
  decoded: boolean,
  leakage: number,
): ReceivedStream => ({
  direction: stream.direction,
  user: stream.user,
  subcarrier: stream.subcarrier,
  rate: stream.rate,
  worstLeakage: stream.worstLeakage,
  commonShare: stream.commonShare,
  load: stream.load,
  plannedRate: stream.plannedRate,
  decoded,
  leakage,
});

const sentRate = ({ rate, load }: CodedStream) => load * rate;

/**
 * Runs the steps in turn against Shannon's threshold, and tells who has decoded what. A stream
 * that a receiver fails to decode is not removed, and stays as interference in its later steps.
 */
function runSteps(
  steps: readonly DecodingStep[],
  sinrOf: SinrOfStep,
  codedRates: readonly number[],
) {
  const passed: DecodingStep[] = [];
  const hasDecoded = (receiver: number, stream: number) =>
    passed.some((step) => step.receiver === receiver && step.stream === stream);
  for (const step of steps) {
    const removed = step.removed.filter((stream) => hasDecoded(step.receiver, stream));
    const capacity = rateOfSinr(sinrOf({ ...step, removed }));
    if (codedRates[step.stream] <= capacity * (1 + TOLERANCES.rate)) passed.push(step);
  }
  return hasDecoded;
}

/**
 * What becomes of each coded stream. A user gets its share of a common stream if it decodes the
 * whole. Streams with no power are left out.
 */
export function decode(
  sent: Allocation,
  coded: readonly CodedStream[],
  { sinrs, leakages }: Reception,
): ReceivedStream[] {
  const received: ReceivedStream[] = [];
  let next = 0;
  sent.subcarriers.forEach((plan, subcarrier) => {
    for (const direction of ['downlink', 'uplink'] as const) {
      const isDownlink = direction === 'downlink';
      const privates = plan[direction].map(() => coded[next++]);
      const shares = isDownlink ? (plan.common?.shares.map(() => coded[next++]) ?? []) : [];
      const hasDecoded = runSteps(
        isDownlink ? downlinkSteps(plan) : uplinkSteps(plan),
        (step) => sinrs.at(subcarrier, direction, step),
        [...privates.map(sentRate), sumOf(shares, sentRate)],
      );
      const receive = (stream: CodedStream, position: number, leakage: number) => {
        const decoded = hasDecoded(isDownlink ? stream.user : BASE_STATION, position);
        if (stream.rate > 0 || leakage > 0) received.push(asReceived(stream, decoded, leakage));
      };
      const { [direction]: leaked, common: commonLeaked = 0 } = leakages[subcarrier];
      privates.forEach((stream, position) => receive(stream, position, leaked[position]));
      for (const share of shares)
        receive(share, privates.length, (share.commonShare ?? 1) * commonLeaked);
    }
  });
  return received;
}
