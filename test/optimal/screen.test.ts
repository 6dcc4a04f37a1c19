import { solveSchedule } from '@slotwave/solver';
import seedrandom from 'seedrandom';
import { expect, it } from 'vitest';
import { columnOf, pricedValue } from '../../packages/solver/src/global/column-pool.js';
import { noPrices } from '../../packages/solver/src/global/prices.js';
import { fullTuples } from '../../packages/solver/src/global/relaxation/tuples.js';
import { BoxBound, SPEND } from '../../packages/solver/src/global/screen/box-bound.js';
import { GainTable } from '../../packages/solver/src/global/screen/gain-table.js';
import { scalarModel } from '../../packages/solver/src/global/screen/scalar-model.js';
import { SCREENS, screenTuple } from '../../packages/solver/src/global/screen/screen.js';
import { SubcarrierSearch } from '../../packages/solver/src/global/subcarrier-search.js';
import { smallProblem, storedProblem, withoutMinimumRates } from './support.js';

/** The local solver's value for a tuple, at that solver's own prices. */
function solveLocally(problem, users, sic) {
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
  return { value, task: { problem, subcarrier: 0, sic, prices } };
}

/** Holds the screens' bounds above the local solver's value, and gives the least excess. */
function screenAndSolve(problem, users, sic) {
  const { value, task } = solveLocally(problem, users, sic);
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

it('trims a box only by a plane that is above the value throughout it', () => {
  const problem = withoutMinimumRates(storedProblem('table1-1'));
  const prices = { ...noPrices(problem), stationPower: 10, uplinkPower: Array(8).fill(1) };
  const random = seedrandom('planes');
  for (let subcarrier = 0; subcarrier < 20; subcarrier++) {
    const sic = { downlink: subcarrier % 4 > 0, uplink: true };
    const tuples = fullTuples(problem, sic);
    const tuple = tuples[Math.floor(random() * tuples.length)];
    const cases = tuple.downlink.map((user) => ({ user, range: [0, Infinity] as const }));
    const table = new GainTable(problem, subcarrier);
    const model = scalarModel({ problem, subcarrier, sic, prices }, tuple, table, cases);
    const bounds = new BoxBound(model);
    const along = (entry) => Array.from({ length: bounds.axes }, (_, axis) => entry(axis));
    for (let trial = 0; trial < 200; trial++) {
      const centre = along((axis) =>
        axis === SPEND ? Math.log(model.powerNeed) + 2 * random() : -8 * random(),
      );
      const halves = along(() => 3 * random() ** 2 + 1e-3);
      const bound = bounds.over(Float64Array.of(...centre, ...halves));
      const slopes = [...bounds.slopes];
      const moves = halves.map((half) => half * (2 * random() - 1));
      const drop = slopes.reduce((sum, s, k) => sum + Math.abs(s) * halves[k] - s * moves[k], 0);
      bounds.over(Float64Array.of(...along((k) => centre[k] + moves[k]), ...halves));
      expect(bounds.value).toBeLessThanOrEqual(bound - drop + 1e-9);
    }
  }
});

it("keeps a subcarrier's bound above the local solver's values as the cutoff falls", () => {
  for (let seed = 0; seed < 6; seed++) {
    const size = { subcarriers: 1, downlink: 3, uplink: 2 + (seed % 2) };
    const problem = withoutMinimumRates(smallProblem(seed, size));
    const sic = { downlink: true, uplink: seed % 3 > 0 };
    const [{ value, task }] = fullTuples(problem, sic)
      .map((tuple) => solveLocally(problem, tuple, sic))
      .sort((a, b) => b.value - a.value);
    const search = new SubcarrierSearch(task, new GainTable(problem, 0));
    const reached = 0.99 * value;
    for (let step = 0; step < 250 && search.openBound > reached; step++) {
      search.step(reached, reached + 0.5 * (search.openBound - reached));
      expect(search.bound).toBeGreaterThanOrEqual(value);
    }
  }
});
