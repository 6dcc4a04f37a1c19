import {
  innerProductSquared,
  normSquared,
  orthonormalBasis,
  projectOff,
  type ComplexVector,
} from '@slotwave/numerics';
import { subcarrierRates, type SlotProblem, type UserDemand } from '@slotwave/radio';
import type { Candidate } from '../fixed-schedule/block.js';
import { tupleOf } from '../scheme.js';
import type { Slot } from '../slot.js';
import { FIRST_PENALTY, type SearchPoint } from './slot-search.js';
import { pricesInSlotUnits, type Solution } from './solution.js';

/** An earlier slot and its answer. */
export interface EarlierSlot {
  readonly problem: SlotProblem;
  readonly solution: Solution;
}

/** Channels must keep this mean squared cosine with the earlier slot's. */
const LEAST_LIKENESS = 0.98;
/** Weights, rates and limits must stay within this share of the earlier slot's. */
const LARGEST_CHANGE = 0.1;

const isClose = (a = Infinity, b = Infinity) =>
  a === b || Math.abs(a - b) <= LARGEST_CHANGE * Math.min(a, b);

const haveSameDemands = (now: readonly UserDemand[], before: readonly UserDemand[]) =>
  now.length === before.length &&
  now.every(
    (user, i) =>
      user.id === before[i].id &&
      (['weight', 'minRate', 'maxRate', 'maxLeakage'] as const).every((key) =>
        isClose(user[key], before[i][key]),
      ),
  );

function pointAlike(now: readonly ComplexVector[], before: readonly ComplexVector[]): boolean {
  if (now.length !== before.length) return false;
  const likeness = now.reduce((sum, a, i) => {
    const product = normSquared(a) * normSquared(before[i]);
    return sum + (product > 0 ? innerProductSquared(a, before[i]) / product : 1);
  }, 0);
  return likeness >= LEAST_LIKENESS * now.length;
}

/** Whether an earlier answer is a better start than the closed form. */
export function resembles(now: SlotProblem, before: SlotProblem): boolean {
  const users = ({ subcarriers }: SlotProblem) => subcarriers.flatMap(({ h, g }) => [...h, ...g]);
  const wiretaps = ({ subcarriers }: SlotProblem) =>
    subcarriers.flatMap((channels) => channels.wiretaps.flatMap(({ L }) => L));
  return (
    now.antennas === before.antennas &&
    now.subcarriers.length === before.subcarriers.length &&
    isClose(now.baseStation.maxPowerW, before.baseStation.maxPowerW) &&
    haveSameDemands(now.downlink, before.downlink) &&
    haveSameDemands(now.uplink, before.uplink) &&
    now.uplink.every(({ maxPowerW }, j) => isClose(maxPowerW, before.uplink[j].maxPowerW)) &&
    pointAlike(users(now), users(before)) &&
    pointAlike(wiretaps(now), wiretaps(before))
  );
}

/** The earlier answer, with its noise turned away from the users' new channels. */
export function warmStart(slot: Slot, { problem: before, solution }: EarlierSlot): SearchPoint {
  const { problem } = slot;
  const candidates = solution.allocation.subcarriers.map((earlier, subcarrier): Candidate => {
    const tuple = tupleOf(earlier);
    const userAxes = orthonormalBasis(
      tuple.downlink.map((user) => problem.subcarriers[subcarrier].h[user]),
    );
    const rates = subcarrierRates(before, before.subcarriers[subcarrier], earlier);
    const sent = [...earlier.noise, ...earlier.downlink.map(({ beam }) => beam)];
    return {
      subcarrier,
      tuple,
      indices: slot.indicesOf(tuple),
      amounts: [
        sent.reduce((sum, vector) => sum + normSquared(vector), 0) /
          (problem.baseStation.maxPowerW || 1),
        ...earlier.uplink.map(({ user, powerW }) => powerW / problem.uplink[user].maxPowerW),
        ...rates.downlink,
        ...rates.uplink,
      ],
      plan: {
        ...earlier,
        noise: earlier.noise.map((vector) => projectOff(vector.slice(), userAxes)),
      },
    };
  });
  const prices = pricesInSlotUnits(slot, solution.prices);
  const dearestRate = Math.max(0, ...prices.subarray(slot.firstRate));
  return { candidates, prices, penalty: Math.max(FIRST_PENALTY, dearestRate) };
}
