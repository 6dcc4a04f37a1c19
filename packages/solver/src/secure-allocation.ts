import { normSquared, scaled } from '@slotwave/numerics';
import {
  sinrOfRate,
  worstLeakage,
  type Allocation,
  type SlotProblem,
  type SubcarrierAllocation,
  type UserDemand,
} from '@slotwave/radio';

/** The factor, at most 1, that brings an amount within its limit. */
const shareWithin = (limit: number, amount: number) => (amount <= limit ? 1 : limit / amount || 0);

/** A stream's worst SINR at a wiretap is proportional to its own power. */
function withinLeakage(problem: SlotProblem, subcarrier: number, plan: SubcarrierAllocation) {
  const leakage = worstLeakage(problem.subcarriers[subcarrier].wiretaps, plan);
  const share = ({ maxLeakage }: UserDemand, leaked: number) =>
    shareWithin(sinrOfRate(maxLeakage), sinrOfRate(leaked));
  return {
    ...plan,
    downlink: plan.downlink.map(({ user, beam }, i) => ({
      user,
      beam: scaled(beam, Math.sqrt(share(problem.downlink[user], leakage.downlink[i]))),
    })),
    uplink: plan.uplink.map(({ user, powerW }, i) => ({
      user,
      powerW: powerW * share(problem.uplink[user], leakage.uplink[i]),
    })),
  };
}

/** Scales into both power limits. Turning down all that is sent, or one uplink, never leaks more. */
export function withinPower(problem: SlotProblem, { subcarriers }: Allocation): Allocation {
  let basePowerW = 0;
  const uplinkPowersW = problem.uplink.map(() => 0);
  for (const { downlink, uplink, noise } of subcarriers) {
    for (const { beam } of downlink) basePowerW += normSquared(beam);
    for (const vector of noise) basePowerW += normSquared(vector);
    for (const { user, powerW } of uplink) uplinkPowersW[user] += powerW;
  }
  const baseShare = shareWithin(problem.baseStation.maxPowerW, basePowerW);
  const amplitude = Math.sqrt(baseShare);
  const uplinkShares = problem.uplink.map(({ maxPowerW }, user) =>
    Math.min(baseShare, shareWithin(maxPowerW, uplinkPowersW[user])),
  );
  return {
    subcarriers: subcarriers.map((plan) => ({
      ...plan,
      downlink: plan.downlink.map(({ user, beam }) => ({ user, beam: scaled(beam, amplitude) })),
      uplink: plan.uplink.map(({ user, powerW }) => ({
        user,
        powerW: powerW * uplinkShares[user],
      })),
      noise: plan.noise.map((vector) => scaled(vector, amplitude)),
    })),
  };
}

/** Turns any finite allocation down, no further than needed, until it keeps every limit. */
export const secureAllocation = (problem: SlotProblem, { subcarriers }: Allocation): Allocation =>
  withinPower(problem, {
    subcarriers: subcarriers.map((plan, subcarrier) => withinLeakage(problem, subcarrier, plan)),
  });
