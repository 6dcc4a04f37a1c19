import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drawSlot, LOCAL_ALLOCATORS, SMALL_CELL, solveWith } from '../support/allocators.js';
import { withSubcarriers, withWiretaps } from '../support/changed-problems.js';
import { randomSlots } from '../support/random-slots.js';

function atPowerScale(problem, scale) {
  const { baseStation, downlink, uplink } = problem;
  return {
    ...withWiretaps(problem, ({ noiseW }) => ({ noiseW: noiseW.map((w) => w * scale) })),
    baseStation: {
      ...baseStation,
      maxPowerW: baseStation.maxPowerW * scale,
      noiseW: baseStation.noiseW * scale,
    },
    downlink: downlink.map((user) => ({ ...user, noiseW: user.noiseW * scale })),
    uplink: uplink.map((user) => ({ ...user, maxPowerW: user.maxPowerW * scale })),
  };
}

const small = (changes) => () => drawSlot({ ...SMALL_CELL, ...changes });
const changed = (change) => async () => withSubcarriers(await drawSlot(SMALL_CELL), change);
const zeroed = (vector) => vector.map(() => 0);

/** Each with the least weighted throughput that shows the problem was really solved. */
const EDGES = {
  'no downlink user': [small({ downlink: { users: 0 } }), 5],
  'no uplink user': [small({ uplink: { users: 0 } }), 5],
  'no user at all': [small({ downlink: { users: 0 }, uplink: { users: 0 } }), 0],
  'one downlink user': [small({ downlink: { users: 1 } }), 5],
  'one antenna': [small({ baseStation: { antennas: 1 } }), 0],
  'one antenna and no wiretap': [small({ baseStation: { antennas: 1 }, eavesdroppers: 'none' }), 5],
  'no wiretap': [small({ eavesdroppers: 'none' }), 5],
  'more wiretap antennas than ours': [
    small({ baseStation: { antennas: 2 }, eavesdroppers: { count: 3 } }),
    0,
  ],
  'more separate wiretaps than antennas': [
    small({ eavesdroppers: { model: 'independent', count: 7 } }),
    5,
  ],
  'balls of radius 0': [small({ csi: 'perfect' }), 5],
  'two users with one channel': [
    changed(({ h, g }) => ({ h: [h[0], h[0], h[2]], g: [g[0], g[0], g[2]] })),
    5,
  ],
  'a user with no channel': [
    changed(({ h, g }) => ({ h: [zeroed(h[0]), h[1], h[2]], g: [zeroed(g[0]), g[1], g[2]] })),
    1,
  ],
  'no channel at all': [
    changed(({ h, g, f }) => ({ h: h.map(zeroed), g: g.map(zeroed), f: f.map(zeroed) })),
    0,
  ],
  'a deaf wiretap': [
    changed(({ wiretaps: [tap] }) => ({
      wiretaps: [
        {
          ...tap,
          L: tap.L.map(zeroed),
          e: tap.e.map(zeroed),
          radius: 0,
          eRadius: tap.eRadius.map(() => 0),
        },
      ],
    })),
    5,
  ],
};

describe.each(LOCAL_ALLOCATORS)('%s', (name) => {
  // These differ from sca in their restrictions alone, so its full search stands for theirs.
  const quickly = ['mrt', 'oma', 'adaptive'].includes(name) ? { effort: 'low' } : {};

  it.each(['bounded', 'perfect'])(
    'gives the same answer at any power scale, with %s CSI',
    async (csi) => {
      const problem = await drawSlot({ ...SMALL_CELL, csi });
      const usual = await solveWith(name, problem);
      expect(usual.weightedThroughput).toBeGreaterThan(5);
      for (const scale of [1e-6, 1e6]) {
        const { status, weightedThroughput } = await solveWith(name, atPowerScale(problem, scale));
        expect(status).toBe(usual.status);
        expect(Math.abs(weightedThroughput / usual.weightedThroughput - 1)).toBeLessThan(0.005);
      }
    },
  );

  it('serves the others alike at any scale of weights, beside a user with no channel', async () => {
    const problem = await changed(({ h }) => ({ h: h.with(0, zeroed(h[0])) }))();
    const ratesAt = async (scale, unreachable) => {
      const weighed = (user) => ({ ...user, weight: scale * user.weight });
      const { downlinkRates, uplinkRates } = await solveWith(name, {
        ...problem,
        downlink: problem.downlink.map(weighed).with(0, { ...problem.downlink[0], ...unreachable }),
        uplink: problem.uplink.map(weighed),
      });
      return [...downlinkRates, ...uplinkRates];
    };
    const usual = await ratesAt(1, { weight: 0, minRate: 0 });
    expect(Math.max(...usual)).toBeGreaterThan(5);
    expect(await ratesAt(2 ** -24, { weight: 1, minRate: 50 })).toEqual(usual);
  });

  it.each(Object.keys(EDGES))('solves a slot with %s', async (edge) => {
    const [draw, leastThroughput] = EDGES[edge];
    const { faults, weightedThroughput } = await solveWith(name, await draw(), quickly);
    expect(faults).toEqual([]);
    expect(weightedThroughput).toBeGreaterThanOrEqual(leastThroughput);
  });

  it('keeps every limit on arbitrary problems', () =>
    fc.assert(
      fc.property(fc.nat(), async (seed) => {
        const { whole, decades, problem } = randomSlots(seed);
        const drawn = problem(whole(1, 5), whole(0, 3), whole(0, 3), whole(1, 3));
        const limited = (user) => ({ ...user, maxLeakage: decades(-4, 1) });
        const { faults } = await solveWith(
          name,
          {
            ...drawn,
            baseStation: { ...drawn.baseStation, maxPowerW: decades(-2, 6) },
            downlink: drawn.downlink.map(limited),
            uplink: drawn.uplink.map(limited),
          },
          quickly,
        );
        expect(faults).toEqual([]);
      }),
      { seed: 11, numRuns: 20 },
    ));
});
