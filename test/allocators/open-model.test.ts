import { normSquared } from '@slotwave/numerics';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drawSlot, LOCAL_ALLOCATORS, SMALL_CELL, solveWith } from '../support/allocators.js';
import { withSubcarriers } from '../support/changed-problems.js';
import { downlinkOnly } from '../support/downlink-only.js';
import { openSlots } from '../support/open-slots.js';
import { randomSlots } from '../support/random-slots.js';
import { expectedOf, storedProblem } from '../support/stored-data.js';
import { WIDE_REFERENCES, widened } from '../support/wide-cell.js';

describe('with an answer known from elsewhere', () => {
  it.each([
    ['wiretap-capacity', 'weightedSecrecy', 'adaptive', { objective: 'secrecy' }],
    ['wiretap-capacity', 'weightedSecrecy', 'sca', { objective: 'secrecy' }],
    ['uplink-capacity', 'weightedThroughput', 'adaptive', {}],
    ['uplink-capacity', 'weightedThroughput', 'closed-form', {}],
    ['many-beams', 'weightedThroughput', 'adaptive', {}],
    ['close-users', 'none', 'oma', {}],
    ['close-users', 'sic', 'sca', {}],
    ['close-users', 'none', 'adaptive', {}],
    ['close-users', 'split', 'adaptive', { rateSplitting: true }],
  ])('%s: its %s is reached by %s %j', async (problem, key, name, options) => {
    const audit = await solveWith(name, storedProblem(problem, 'air'), options);
    const reached = key === 'weightedSecrecy' ? audit.weightedSecrecy : audit.weightedThroughput;
    expect(reached / expectedOf(problem, 'air')[key]).toBeCloseTo(1, 2);
  });

  it.each([
    ['closed-form', {}, 0.95],
    ['adaptive', { effort: 'low' }, 1.02],
  ])('%s %j fills the wide cell', async (name, options, share) => {
    const problem = widened(storedProblem('table1-1'));
    const { status, weightedThroughput } = await solveWith(name, problem, options);
    expect(status).toBe('feasible');
    expect(weightedThroughput).toBeGreaterThan(share * WIDE_REFERENCES['table1-1']);
  });

  it('sca leaves the residual of a removed stream', async () => {
    // The weak user's 1 bit takes 5.5 of 10 W, and 1 % of that stays with the other, of gain 100.
    const demands = [{ weight: 0.01, minRate: 1 }, {}];
    const problem = downlinkOnly(
      [
        [
          [1, 0],
          [0, 10],
        ],
      ],
      10,
      demands,
    );
    const { downlinkRates } = await solveWith('sca', { ...problem, sicResidual: 0.01 });
    expect(downlinkRates[1]).toBeCloseTo(Math.log2(1 + 450 / (1 + 5.5)), 2);
  });

  it('adaptive chains three users of one antenna', async () => {
    // Of 15 W, a bit at gain 1 takes 8, and one at gain 1 again takes 4 of the other 7.
    const needy = { weight: 0.01, minRate: 1 };
    const problem = downlinkOnly(
      [
        [
          [1, 0],
          [0, 1],
          [10, 0],
        ],
      ],
      15,
      [needy, needy, {}],
    );
    const maxStreams = { downlink: 3, uplink: 1 };
    const { status, downlinkRates } = await solveWith('adaptive', { ...problem, maxStreams });
    expect(status).toBe('feasible');
    expect(downlinkRates[2]).toBeCloseTo(Math.log2(1 + 100 * 3), 1);
  });

  it('adaptive clusters two users who lie in one direction, beside a third', async () => {
    // The third's bit takes 1 of 11 W, which leaves the corner of the broadcast region with 10 W.
    const needy = { weight: 0.01, minRate: 1 };
    const channels = [
      [
        [1, 0, 0, 0],
        [10, 0, 0, 0],
        [0, 0, 1, 0],
      ],
    ];
    const problem = downlinkOnly(channels, 11, [needy, {}, needy]);
    const maxStreams = { downlink: 3, uplink: 1 };
    const { answer, downlinkRates } = await solveWith('adaptive', { ...problem, maxStreams });
    expect(downlinkRates[1]).toBeCloseTo(Math.log2(1 + 100 * 4.5), 1);
    expect(answer.subcarriers[0].downlink[0]).toMatchObject({ user: 0, removedBy: [1] });
  });

  // Zhou and McKay: with a share φ on the beam, P(SINR > 1) = (1 + (1 − φ)/(φ(N − 1)))^(1 − N).
  it.each(LOCAL_ALLOCATORS.flatMap((name) => [4, 16].map((antennas) => ({ name, antennas }))))(
    '$name splits power between beam and noise for a statistical wiretap, at $antennas antennas',
    async ({ name, antennas }) => {
      const h = randomSlots(3).vector(antennas);
      const wiretap = { meanGain: [1], noiseW: [1e-9], eMeanGain: [], outage: 0.05 };
      const problem = { ...downlinkOnly([[h]], 100), statisticalWiretaps: [wiretap] };
      const share = 1 / (1 + (antennas - 1) * (0.05 ** (1 / (1 - antennas)) - 1));
      const { weightedThroughput } = await solveWith(name, problem);
      expect(weightedThroughput / Math.log2(1 + 100 * share * normSquared(h))).toBeGreaterThan(
        0.998,
      );
    },
  );

  it.each(LOCAL_ALLOCATORS)('%s takes outside interference for noise', async (name) => {
    const problem = withSubcarriers(downlinkOnly([[[2, 0]], [[2, 0]]], 2), () => ({
      downlinkInterferenceW: [3],
    }));
    expect((await solveWith(name, problem)).weightedThroughput).toBeCloseTo(2, 2);
  });
});

describe.each(LOCAL_ALLOCATORS)('%s', (name) => {
  it('sends one stream where maxStreams is 1, and only where it may', async () => {
    const drawn = await drawSlot(SMALL_CELL);
    const { answer, faults } = await solveWith(name, {
      ...drawn,
      maxStreams: { downlink: 1, uplink: 1 },
      subcarriers: drawn.subcarriers.map((each, i) => ({ ...each, sends: i > 0, receives: i < 2 })),
    });
    expect(faults).toEqual([]);
    expect(answer.subcarriers.slice(2).map(({ downlink }) => downlink.length)).toEqual([1, 1]);
  });

  it('keeps every limit on arbitrary problems of version 2', () =>
    fc.assert(
      fc.property(fc.nat(), fc.boolean(), async (seed, forSecrecy) => {
        const { whole, problem } = openSlots(seed);
        const drawn = problem(whole(1, 5), whole(0, 4), whole(0, 4), whole(1, 2));
        const { faults } = await solveWith(name, drawn, {
          objective: forSecrecy ? 'secrecy' : 'throughput',
          ...(name !== 'closed-form' && { effort: 'low' }),
          ...(name === 'adaptive' && { rateSplitting: true }),
        });
        expect(faults).toEqual([]);
      }),
      { seed: 13, numRuns: 12 },
    ));
});

describe('the secrecy objective', () => {
  const limitedTo = (maxLeakage) => {
    const users = { users: 3, maxLeakage };
    return drawSlot({ ...SMALL_CELL, cell: { subcarriers: 5 }, downlink: users, uplink: users });
  };

  it.each(['sca', 'closed-form'])('gives %s more secrecy than any fixed limit', async (name) => {
    const { weightedSecrecy } = await solveWith(name, await limitedTo(60), {
      objective: 'secrecy',
    });
    for (const limit of [0.1, 1, 4]) {
      const fixed = await solveWith(name, await limitedTo(limit));
      expect(weightedSecrecy).toBeGreaterThan(Number(fixed.weightedSecrecy));
    }
  });

  it("is refused by the paper's method", async () => {
    const options = { method: 'paper', objective: 'secrecy' };
    await expect(solveWith('sca', storedProblem('tiny-a'), options)).rejects.toThrow(
      /throughput only/,
    );
  });
});
