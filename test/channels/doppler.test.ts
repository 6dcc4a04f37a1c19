import { readFileSync } from 'node:fs';
import { jakes, tdl } from '@slotwave/channels';
import { innerProduct, normSquared } from '@slotwave/sdk';
import { describe, expect, test } from 'vitest';
import { TDL_PROFILES } from '../../plugins/channels/src/doppler/tdl-profiles.js';
import {
  BASE_STATION,
  createModel,
  expectedWithin,
  linkState,
  newUser,
  streamOf,
  times,
} from '../support/links.js';
import { lacksShared, sharedPath } from '../support/prerequisites.js';
import { mean, recordDrop } from '../support/world.js';

const MODELS = { jakes, tdl };
const WAVENUMBER = (2 * Math.PI * 3.5e9) / 299_792_458;
const downlink = { from: BASE_STATION, to: newUser() };

/** Bessel's integral, by the midpoint rule. */
const besselJ0 = (x) =>
  mean(times(400, (i) => Math.cos(x * Math.sin((Math.PI * (i + 0.5)) / 400))));

/** The mean of conj(a) × b over the entries of all pairs. */
function meanProduct(pairs) {
  const products = pairs.map(([a, b]) => innerProduct(a, b));
  const entries = pairs[0][0].length / 2;
  return {
    re: mean(products.map(({ re }) => re)) / entries,
    im: mean(products.map(({ im }) => im)) / entries,
  };
}

/** For each of many links, the fading in each of the states. */
const sample = (model, link, states, links) =>
  times(links, (seed) => {
    const fadingAt = model.fade(link, streamOf(seed));
    return states.map((state) => fadingAt(state));
  });

const entry = (values, index) => values.subarray(2 * index, 2 * index + 2);

test('J0 has the tabulated values at 3, 30 and 120 km/h, 3.5 GHz and 1 ms', () => {
  const model = createModel(jakes, {});
  for (const [kmh, expected] of [
    [3, 0.9991],
    [30, 0.9087],
    [120, -0.0208],
  ]) {
    const stepM = kmh / 3600;
    expect(besselJ0(WAVENUMBER * stepM)).toBeCloseTo(expected, 4);
    const [then, now] = [linkState([0, 0], [90, 0]), linkState([0, 0], [90, stepM])];
    expect(model.correlation(downlink, then, now)).toBeCloseTo(expected, 4);
  }
});

describe.each(['jakes', 'tdl'])('%s', (name) => {
  // Subcarriers far apart fade independently, so each link gives 16 samples.
  const model = createModel(MODELS[name], {}, { spacingHz: 20e6 });
  const LINKS = name === 'jakes' ? 1200 : 300;
  const windows = name === 'jakes' ? 1 : 4;

  test.each([30, 120])('at %s km/h, lags of 1, 5 and 50 slots are correlated by J0', (kmh) => {
    const stepM = kmh / 3600;
    const slots = times(windows, (window) => [0, 1, 5, 50].map((lag) => 500 * window + lag)).flat();
    const states = slots.map((slot) =>
      linkState([0, 0], [90 + 0.6 * stepM * slot, 0.8 * stepM * slot]),
    );
    const paths = sample(model, downlink, states, LINKS);
    for (const [i, lag] of [0, 1, 5, 50].entries()) {
      const pairs = paths.flatMap((path) => times(windows, (w) => [path[4 * w], path[4 * w + i]]));
      const { re, im } = meanProduct(pairs);
      expect(re).toSatisfy(expectedWithin(besselJ0(WAVENUMBER * stepM * lag), 0.02));
      expect(im).toSatisfy(expectedWithin(0, 0.02));
    }
  });

  test('depends on where a node is, not on the steps that took it there', () => {
    const at = (xM) => linkState([0, 0], [xM, 40]);
    const [steady] = sample(
      model,
      downlink,
      times(501, (step) => at(step / 100)),
      1,
    );
    const [uneven] = sample(model, downlink, [0, 0, 3, 2.5, 5].map(at), 1);
    expect(uneven[1]).toEqual(uneven[0]);
    for (const [i, part] of steady[500].entries()) expect(uneven[4][i]).toBeCloseTo(part, 8);
  });

  test('is constant while nothing moves, and differs between links', async () => {
    const { truths } = await recordDrop({ fading: name, slots: 3, cell: { subcarriers: 4 } });
    expect(truths[2]).toEqual(truths[0]);
    const phases = truths[0].h.map(({ gains }) => Math.atan2(gains[1], gains[0]));
    expect(new Set(phases).size).toBe(8);
  });
});

test('with both ends moving, the correlation is the product of theirs', () => {
  const model = createModel(jakes, {}, { subcarriers: 64 });
  const link = { from: newUser('a'), to: newUser('b') };
  const states = [linkState([0, 0], [90, 0]), linkState([0.015, 0], [90.02, 0])];
  const expected = besselJ0(WAVENUMBER * 0.015) * besselJ0(WAVENUMBER * 0.02);
  expect(meanProduct(sample(model, link, states, 300)).re).toSatisfy(
    expectedWithin(expected, 0.02),
  );
  expect(model.correlation(link, ...states)).toBeCloseTo(expected, 6);
});

test('a Rician link has its factor, its steering vector and its own Doppler shift', () => {
  const model = createModel(jakes, { ricianFactor: '6 dB' }, { subcarriers: 64 });
  const direct = 10 ** 0.6 / (1 + 10 ** 0.6);
  // 30° off broadside, then a quarter of a wavelength nearer.
  const at = (rangeM) => linkState([0, 0], [rangeM * Math.sqrt(0.75), rangeM / 2]);
  const states = [at(100), at(100 - Math.PI / 2 / WAVENUMBER)];
  const paths = sample(model, downlink, states, 200);
  expect(meanProduct(paths.map(([H]) => [H, H])).re).toSatisfy(expectedWithin(1, 0.02));
  const neighbours = paths.flatMap(([H]) =>
    times(64, (k) => [entry(H, 4 * k), entry(H, 4 * k + 1)]),
  );
  expect(meanProduct(neighbours).im).toSatisfy(expectedWithin(direct, 0.02));
  const { re, im } = meanProduct(paths);
  expect(im).toSatisfy(expectedWithin(direct, 0.02));
  expect(re).toSatisfy(expectedWithin((1 - direct) * besselJ0(Math.PI / 2), 0.02));
  expect(model.correlation(downlink, ...states)).toBeCloseTo(
    (1 - direct) * besselJ0(Math.PI / 2),
    6,
  );
});

test('antennas are correlated by c^distance at each end, and self-interference is all scatter', () => {
  const options = { antennaCorrelation: 0.7, ricianFactor: '20 dB' };
  const model = createModel(jakes, options, { subcarriers: 100 });
  const echo = { from: BASE_STATION, to: BASE_STATION };
  const paths = sample(model, echo, [linkState([0, 0], [0, 0])], 100);
  for (const [receiving, sending] of [
    [0, 0],
    [0, 1],
    [1, 0],
    [3, 2],
  ]) {
    const other = 4 * receiving + sending;
    const pairs = paths.flatMap(([H]) =>
      times(100, (k) => [entry(H, 16 * k), entry(H, 16 * k + other)]),
    );
    expect(meanProduct(pairs).re).toSatisfy(expectedWithin(0.7 ** (receiving + sending), 0.03));
  }
});

// |Σ P exp(−j2π Δf τ)| at Δf × delay spread = 0.1, worked from the table.
test.each([
  ['A', 0.8555, 1],
  ['B', 0.8459, 1],
  ['C', 0.9025, 1],
  ['D', 0.971, 0.994],
  ['E', 0.9542, 1],
])('TDL-%s has the frequency correlation %s and the spread %s', (profile, expected, spread) => {
  const { delays, powersDb, directDb = -Infinity } = TDL_PROFILES[profile];
  const moment = (order) =>
    delays.reduce((sum, delay, i) => sum + 10 ** (powersDb[i] / 10) * delay ** order, 0);
  const total = moment(0) + 10 ** (directDb / 10);
  expect(Math.sqrt(moment(2) / total - (moment(1) / total) ** 2)).toBeCloseTo(spread, 3);

  const model = createModel(tdl, { profile, delaySpread: '100 ns' }, { subcarriers: 16 });
  const paths = sample(model, downlink, [linkState([0, 0], [90, 0])], 500);
  const power = mean(paths.map(([H]) => normSquared(H) / 64));
  expect(power).toSatisfy(expectedWithin(1, 0.04));
  const { re, im } = meanProduct(paths.map(([H]) => [H.subarray(0, -8), H.subarray(8)]));
  expect(Math.hypot(re, im) / power).toSatisfy(expectedWithin(expected, 0.01));
  // A delay turns the phase backwards as the frequency rises.
  expect(im).toBeLessThan(0);
});

test.skipIf(lacksShared())("the taps are those of Sionna's tables", () => {
  const lines = readFileSync(sharedPath('data/tdl-profiles.csv'), 'utf8').trim().split('\n');
  const theirs = lines.slice(1).map((line) => line.split(',').slice(2).map(Number));
  const ours = Object.values(TDL_PROFILES).flatMap(({ delays, powersDb, directDb }) => [
    ...(directDb === undefined ? [] : [[0, directDb, 1]]),
    ...delays.map((delay, i) => [delay, powersDb[i], 0]),
  ]);
  expect(ours).toEqual(theirs);
});

test('a cell with too many sinusoids is refused before they are drawn', async () => {
  await expect(recordDrop({ fading: 'jakes', cell: { subcarriers: 8192 } })).rejects.toThrow(
    /the limit is 25000000.*use tdl/,
  );
});
