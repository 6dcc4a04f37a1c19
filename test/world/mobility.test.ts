import { gaussMarkov, linear, randomWaypoint } from '@slotwave/mobility';
import { RandomSource, uniformInRing } from '@slotwave/sdk';
import { describe, expect, test } from 'vitest';
import { mean, recordDrop } from '../support/world.js';

const radius = ({ xM, yM }) => Math.hypot(xM, yM);
const speed = ({ vxMps, vyMps }) => Math.hypot(vxMps, vyMps);

/** Trajectories straight from a plugin, in a disc. */
async function crowd(plugin, written, count, radiusM = 100) {
  const cell = { radiusM, minDistanceM: 0 };
  const model = await plugin.create(plugin.options.parse(written), {
    cell,
    clock: { nowS: () => 0 },
  });
  return Array.from({ length: count }, (_, index) => {
    const random = new RandomSource(1).open(index);
    return model.move({}, { ...uniformInRing(cell as never, random), given: false }, random);
  });
}

describe('random-waypoint', () => {
  test.each([0, 2000])('is in its stationary state at %i s', async (timeS) => {
    const nodes = await crowd(randomWaypoint, { speed: ['1 m/s', '9 m/s'], pause: '10 s' }, 8000);
    const motions = nodes.map((at) => at(timeS));
    const moving = motions.filter((motion) => speed(motion) > 0);
    // A trip in a disc has the mean length 128R/45π, and takes that times E[1/v] = ln 9 / 8.
    const tripS = ((128 * 100) / (45 * Math.PI)) * (Math.log(9) / 8);
    // Each tolerance is four standard errors.
    expect(Math.abs(moving.length / 8000 - tripS / (tripS + 10))).toBeLessThan(0.021);
    expect(Math.abs(mean(moving.map(speed)) - 8 / Math.log(9))).toBeLessThan(0.12);
    // The mean of r² on a trip, weighted by its length, by a Monte Carlo of the definition.
    const random = new RandomSource(2).open('trips');
    const disc = { radiusM: 1, minDistanceM: 0 } as never;
    const trips = Array.from({ length: 50_000 }, () => {
      const [a, b] = [uniformInRing(disc, random), uniformInRing(disc, random)];
      const squared = (radius(a) ** 2 + radius(b) ** 2 + a.xM * b.xM + a.yM * b.yM) / 3;
      return { length: Math.hypot(a.xM - b.xM, a.yM - b.yM), squared };
    });
    const expected =
      mean(trips.map((t) => t.length * t.squared)) / mean(trips.map((t) => t.length));
    expect(expected).toBeLessThan(0.35);
    expect(Math.abs(mean(moving.map((m) => (radius(m) / 100) ** 2)) - expected)).toBeLessThan(
      0.013,
    );
  });

  test('starts each node at the same place at any one speed, 0 included', async () => {
    const [[resting], [driving]] = await Promise.all(
      ['0 km/h', '50 km/h'].map((written) => crowd(randomWaypoint, { speed: written }, 1)),
    );
    expect(resting(500).xM).toBeCloseTo(driving(0).xM, 9);
    expect(speed(resting(500))).toBe(0);
  });

  test('refuses a range of speeds from 0', async () => {
    const mobility = { model: 'random-waypoint', speed: ['0 m/s', '5 m/s'] };
    await expect(recordDrop({ mobility })).rejects.toThrow(/mobility.speed.*slows down for ever/);
  });
});

test('gauss-markov has its mean speed, deviation and memory', async () => {
  const written = { speed: '10 m/s', speedDeviation: '2 m/s', memory: '5 s' };
  const nodes = await crowd(gaussMarkov, written, 5000);
  const strays = [0, 5].map((timeS) => nodes.map((at) => (speed(at(timeS)) - 10) / 2));
  // Four standard errors are 0.057 for the mean, and at most 0.08 for the products.
  expect(Math.abs(mean(strays[1]))).toBeLessThan(0.057);
  expect(Math.abs(mean(strays[1].map((u) => u * u)) - 1)).toBeLessThan(0.08);
  expect(Math.abs(mean(strays[1].map((u, i) => u * strays[0][i])) - Math.exp(-1))).toBeLessThan(
    0.06,
  );
});

test.each([linear, gaussMarkov, randomWaypoint])(
  '$name stays in the cell, moves as its velocity says, and ignores when it is sampled',
  async (plugin) => {
    const [often, once] = await Promise.all(
      [0, 1].map(() => crowd(plugin, { speed: '30 m/s' }, 20)),
    );
    often.forEach((at, index) => {
      for (let timeS = 0.3; timeS < 200; timeS += 1) {
        const [before, after] = [at(timeS), at(timeS + 1e-6)];
        expect(radius(before)).toBeLessThan(100 + 1e-6);
        expect((after.yM - before.yM) / 1e-6).toBeCloseTo(before.vyMps, 3);
      }
      expect(at(200)).toEqual(once[index](200));
    });
  },
);

test('users and eavesdroppers start at their positions, and move in their own ways', async () => {
  const { moved } = await recordDrop({
    slots: 3,
    slotDuration: '10 s',
    cell: { subcarriers: 1, radius: '100 m' },
    downlink: { users: 1, positions: [['60 m', '0 m']] },
    uplink: { users: 0 },
    mobility: { model: 'linear', speed: '5 m/s', heading: 90 },
    eavesdroppers: {
      model: 'colluding',
      count: 1,
      positions: [['1 m', '2 m']],
      mobility: 'static',
    },
  });
  const [user, eavesdropper] = moved[2].nodes;
  // It meets the edge at (60, 80) after 16 s, and the mirror turns (0, 5) into (−4.8, −1.4).
  expect(user.xM).toBeCloseTo(60 - 4 * 4.8, 9);
  expect(user.yM).toBeCloseTo(80 - 4 * 1.4, 9);
  expect(eavesdropper).toMatchObject({ xM: 1, yM: 2 });
});
