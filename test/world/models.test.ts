import { innerProduct, normSquared } from '@slotwave/sdk';
import { expect, test } from 'vitest';
import { mean, recordDrop } from '../support/world.js';

const decibels = (gain) => 10 * Math.log10(gain);
const small = { cell: { subcarriers: 16 }, downlink: { users: 1 }, uplink: { users: 1 } };

test('log-distance is free space at 15 m, then loses 36 dB a decade', async () => {
  const { truths, slots } = await recordDrop({});
  // Friis: 32.448 + 20 log 2500 MHz + 20 log 0.015 km = 63.928 dB; the base station adds 10 dBi.
  [...truths[0].h, ...truths[0].g].forEach(({ meanGain }, index) => {
    const lossDb = 63.928 + 36 * Math.log10(slots[0].users[index].distanceM / 15);
    expect(decibels(meanGain[0])).toBeCloseTo(10 - lossDb, 2);
  });
});

test('static nodes stay, and weights are distances over the greatest in each direction', async () => {
  const { moved, problems } = await recordDrop({ slots: 2 });
  expect(moved[1].nodes).toEqual(moved[0].nodes);
  for (const direction of ['downlink', 'uplink']) {
    const nodes = moved[0].nodes.filter(({ role }) => role === direction);
    const distances = nodes.map(({ xM, yM }) => Math.hypot(xM, yM));
    expect(problems[1][direction].map(({ weight }) => weight)).toEqual(
      distances.map((distance) => distance / Math.max(...distances)),
    );
  }
});

test.each([
  ['colluding', 3, [3]],
  ['colluding', 0, []],
  ['independent', 3, [1, 1, 1]],
])('%s eavesdroppers, %i of them, give wiretaps with %j antennas', async (model, count, sizes) => {
  const { problems } = await recordDrop({ ...small, eavesdroppers: { model, count } });
  expect(problems[0].subcarriers[0].wiretaps.map(({ L }) => L.length)).toEqual(sizes);
});

test('bounded errors are uniform in a ball of κ‖truth‖, also when they are correlated', async () => {
  const csi = { error: '9%', ball: 'raw', correlation: 0.5 };
  const { truths, problems } = await recordDrop({ ...small, slots: 300, csi });
  const volumeShares = problems.flatMap(({ subcarriers }, slot) =>
    subcarriers.map(({ wiretaps: [{ e, eRadius }] }, index) => {
      const truth = truths[slot].wiretaps[0].e[0].gains.slice(4 * index, 4 * index + 4);
      expect(eRadius[0] / Math.sqrt(normSquared(truth))).toBeCloseTo(0.3, 12);
      // (r / radius)⁴ is uniform for a uniform point in four real dimensions.
      return (normSquared(truth.map((value, i) => value - e[0][i])) / eRadius[0] ** 2) ** 2;
    }),
  );
  expect(Math.max(...volumeShares)).toBeLessThanOrEqual(1);
  for (const level of [0.1, 0.5, 0.9])
    expect(Math.abs(mean(volumeShares.map((share) => Number(share < level))) - level)).toBeLessThan(
      0.035,
    );
});

test('with correlation 1 in fading and errors, every slot poses the same problem', async () => {
  const frozen = { correlation: 1 };
  const { problems } = await recordDrop({ ...small, slots: 3, fading: frozen, csi: frozen });
  expect(problems[2]).toEqual(problems[0]);
});

test('a random-phase line of sight has the Rician power, and is the same on all subcarriers', async () => {
  const source = {
    ...small,
    cell: { subcarriers: 4000 },
    baseStation: { lineOfSight: 'random-phase' },
  };
  const { subcarriers } = (await recordDrop(source)).problems[0];
  const meanRow = subcarriers[0].selfInterference[0].map((_, i) =>
    mean(subcarriers.map(({ selfInterference }) => selfInterference[0][i] * 100)),
  );
  // K / (K + 1) at 5 dB; the standard error is 0.004.
  expect(Math.abs(normSquared(meanRow) / 6 - 0.7597)).toBeLessThan(0.016);
  expect(
    innerProduct(
      meanRow,
      Float64Array.from(meanRow, (_, i) => 1 - (i % 2)),
    ).re / 6,
  ).toBeLessThan(0.7);
});
