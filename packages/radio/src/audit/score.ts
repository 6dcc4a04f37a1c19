import { normSquared } from '@slotwave/numerics';
import type { Allocation, SubcarrierAllocation } from '../allocation.js';
import { commonLeakageLimit, worstLeakage } from '../leakage/stream-leakage.js';
import type { ChannelsFor, ProblemOutline } from '../outline.js';
import type { SubcarrierChannels } from '../problem.js';
import { subcarrierRates } from '../signal/rates.js';
import { TOLERANCES } from './tolerances.js';

export type Direction = 'downlink' | 'uplink';

export interface AuditedStream {
  readonly direction: Direction;
  readonly user: number;
  readonly subcarrier: number;
  readonly rate: number;
  /** The greatest over the wiretaps and their error balls. */
  readonly worstLeakage: number;
  /** Marks a user's part of a common stream. `rate` and `worstLeakage` are this share of the whole. */
  readonly commonShare?: number;
}

/** What an allocation achieves. Rates and leakage are in bit/s/Hz. */
export interface Score {
  /** For each user, summed over subcarriers. */
  readonly downlinkRates: readonly number[];
  readonly uplinkRates: readonly number[];
  readonly weightedThroughput: number;
  /** Σ weight × max(0, rate − worst leakage) over the streams. Every audit gives it. */
  readonly weightedSecrecy?: number;
  /** Σ (minRate − rate) over the users who miss their minimum. */
  readonly shortfall: number;
  readonly usersShort: number;
  /** The base station's, beams and artificial noise together. */
  readonly powerW: number;
  readonly noisePowerW: number;
  /** The greatest ratio of a stream's worst leakage to its limit. */
  readonly worstLeakageRatio: number;
  /**
   * By subcarrier; within one, the downlink's, the shares of the common stream and the uplink's,
   * each in the allocation's order.
   */
  readonly streams: readonly AuditedStream[];
}

const DIRECTIONS = ['downlink', 'uplink'] as const;

const demandOf = ({ downlink, uplink }: ProblemOutline, { direction, user }: AuditedStream) =>
  (direction === 'downlink' ? downlink : uplink)[user];

export function weightedSecrecyOf(
  problem: ProblemOutline,
  streams: readonly AuditedStream[],
): number {
  let sum = 0;
  for (const stream of streams)
    sum += demandOf(problem, stream).weight * Math.max(0, stream.rate - stream.worstLeakage);
  return sum;
}

/** A stream's leakage over its limit. A common stream is held as a whole to one limit. */
export function leakageRatio(
  problem: ProblemOutline,
  allocation: Allocation,
  stream: AuditedStream,
  leakage = stream.worstLeakage,
): number {
  const { subcarrier, commonShare } = stream;
  const common = commonShare !== undefined && allocation.subcarriers[subcarrier].common;
  return common
    ? leakage / commonShare / commonLeakageLimit(problem, common)
    : leakage / demandOf(problem, stream).maxLeakage;
}

function addPrivateStreams(
  streams: AuditedStream[],
  direction: Direction,
  subcarrier: number,
  planned: SubcarrierAllocation[Direction],
  rates: readonly number[],
  leakages: readonly number[] | undefined,
): void {
  for (let i = 0; i < planned.length; i++)
    streams.push({
      direction,
      user: planned[i].user,
      subcarrier,
      rate: rates[i],
      worstLeakage: leakages ? leakages[i] : 0,
    });
}

function addStreams(
  streams: AuditedStream[],
  problem: ProblemOutline,
  subcarrier: number,
  channels: SubcarrierChannels,
  plan: SubcarrierAllocation,
): void {
  const rates = subcarrierRates(problem, channels, plan);
  const { wiretaps } = channels;
  const { statisticalWiretaps } = problem;
  const leakages =
    wiretaps.length > 0 || statisticalWiretaps
      ? worstLeakage(wiretaps, plan, statisticalWiretaps)
      : undefined;
  const { downlink, common, uplink } = plan;
  addPrivateStreams(streams, 'downlink', subcarrier, downlink, rates.downlink, leakages?.downlink);
  if (common)
    for (const { user, share } of common.shares)
      streams.push({
        direction: 'downlink',
        user,
        subcarrier,
        rate: share * (rates.common ?? 0),
        worstLeakage: share * (leakages?.common ?? 0),
        commonShare: share,
      });
  addPrivateStreams(streams, 'uplink', subcarrier, uplink, rates.uplink, leakages?.uplink);
}

/** Scores a well-formed allocation, whether or not it keeps the limits. */
export function scoreAllocation(
  problem: ProblemOutline,
  channelsFor: ChannelsFor,
  allocation: Allocation,
): Score {
  const streams: AuditedStream[] = [];
  let beamPowerW = 0;
  let noisePowerW = 0;
  for (let subcarrier = 0; subcarrier < allocation.subcarriers.length; subcarrier++) {
    const plan = allocation.subcarriers[subcarrier];
    addStreams(streams, problem, subcarrier, channelsFor(subcarrier, plan), plan);
    if (plan.common) beamPowerW += normSquared(plan.common.beam);
    for (const { beam } of plan.downlink) beamPowerW += normSquared(beam);
    for (const vector of plan.noise) noisePowerW += normSquared(vector);
  }

  const totals = { downlink: problem.downlink.map(() => 0), uplink: problem.uplink.map(() => 0) };
  let worstLeakageRatio = 0;
  for (const stream of streams) {
    (stream.direction === 'downlink' ? totals.downlink : totals.uplink)[stream.user] += stream.rate;
    worstLeakageRatio = Math.max(worstLeakageRatio, leakageRatio(problem, allocation, stream));
  }

  let weightedThroughput = 0;
  let shortfall = 0;
  let usersShort = 0;
  for (const direction of DIRECTIONS)
    problem[direction].forEach(({ weight, minRate }, user) => {
      const rate = totals[direction][user];
      weightedThroughput += weight * rate;
      if (rate >= minRate * (1 - TOLERANCES.rate)) return;
      shortfall += minRate - rate;
      usersShort++;
    });

  return {
    downlinkRates: totals.downlink,
    uplinkRates: totals.uplink,
    weightedThroughput,
    weightedSecrecy: weightedSecrecyOf(problem, streams),
    shortfall,
    usersShort,
    powerW: beamPowerW + noisePowerW,
    noisePowerW,
    worstLeakageRatio,
    streams,
  };
}
