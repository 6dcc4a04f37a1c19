import { solveSchedule } from '@slotwave/solver';
import { expect, it } from 'vitest';
import { columnOf, pricedValue } from '../../packages/solver/src/global/column-pool.js';
import { noPrices } from '../../packages/solver/src/global/prices.js';
import { fullTuples } from '../../packages/solver/src/global/relaxation/tuples.js';
import { GainTable } from '../../packages/solver/src/global/screen/gain-table.js';
import { SCREENS, screenTuple } from '../../packages/solver/src/global/screen/screen.js';
import { smallProblem, storedProblem, withoutMinimumRates } from './support.js';

/** The local solver's value for a tuple, at that solver's own prices, beside the screens' bounds; gives the least excess. */
function screenAndSolve(problem, users, sic) {
  const tuple = {
    ...users,
    downlinkSic: sic.downlink && users.downlink.length === 2,
    uplinkSic: sic.uplink && users.uplink.length === 2,
  };
  const { allocation, prices: own } = solveSchedule(problem, [tuple]);
  const prices = {
    ...noPrices(problem),
    stationPower: own.basePerW * problem.baseStation.maxPowerW,
    uplinkPower: problem.uplink.map(({ maxPowerW }, user) => own.uplinkPerW[user] * maxPowerW),
  };
  const value = pricedValue(columnOf(problem, 0, allocation.subcarriers[0]), prices);
  const task = { problem, subcarrier: 0, sic, prices };
  const table = new GainTable(problem, 0);
  // A cutoff just under the value is where a fault in the pruning would show.
  const bounds = SCREENS.map((screen) =>
    screenTuple(screen, { task, tuple: users, table }, value - 0.01),
  );
  for (const bound of bounds) expect(bound).toBeGreaterThanOrEqual(value);
  return Math.min(...bounds) - value;
}

it('never screens a tuple below what the local solver achieves with it', () => {
  for (let seed = 0; seed < 80; seed++) {
    const problem = withoutMinimumRates(smallProblem(seed, { subcarriers: 1 }));
    const sic = { downlink: seed % 3 > 0, uplink: seed % 4 > 0 };
    const tuples = fullTuples(problem, sic);
    screenAndSolve(problem, tuples[seed % tuples.length], sic);
  }
});

it("screens the tuples of a Table I subcarrier to within a few bits of the local solver's value", () => {
  const whole = withoutMinimumRates(storedProblem('table1-1'));
  const baseStation = { ...whole.baseStation, maxPowerW: whole.baseStation.maxPowerW / 32 };
  const sic = { downlink: true, uplink: true };
  const tuples = fullTuples(whole, sic);
  const excesses = whole.subcarriers.slice(0, 15).map((channels, k) => {
    const problem = { ...whole, baseStation, subcarriers: [channels] };
    return screenAndSolve(problem, tuples[(1237 * k) % tuples.length], sic);
  });
  expect(excesses.sort((a, b) => a - b)[7]).toBeLessThan(2.5);
});
