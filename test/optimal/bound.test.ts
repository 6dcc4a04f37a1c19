import { normSquared, scaled } from '@slotwave/numerics';
import { auditAllocation } from '@slotwave/radio';
import { closedFormAllocation, searchAllocation } from '@slotwave/solver';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { branchAndBound } from '../../packages/solver/src/global/branch-and-bound.js';
import { drawSlot } from '../support/allocators.js';
import { withSubcarriers, withWiretaps } from '../support/changed-problems.js';
import { lacksChecker, runChecker } from '../support/checker.js';
import { allocate, smallProblem, storedProblem, withoutMinimumRates } from './support.js';

describe('optimal on one subcarrier', () => {
  // Intervals that hold the optimum, from a separate branch and bound that runs on CSDP.
  it.each([
    ['tiny-a', 'both', 10.5466, 10.652],
    ['tiny-b', 'both', 9.2109, 9.308],
    ['tiny-a', 'none', 9.9815, 10.0811],
    ['tiny-b', 'none', 7.7313, 7.8086],
    ['tiny-c', 'none', 4.0935, 4.1342],
  ])('brackets the optimum of %s with sic: %s', async (name, sic, bottom, top) => {
    const answer = await allocate('optimal', storedProblem(name), {
      sic,
      nodeLimit: 5000,
      timeLimit: '170 s',
    });
    expect(answer).toMatchObject({ termination: 'converged', infeasible: false });
    expect(answer.audit.status).toBe('feasible');
    expect(answer.value).toBeLessThanOrEqual(top);
    expect(answer.upperBound).toBeGreaterThanOrEqual(bottom);
    expect(answer.upperBound).toBeLessThanOrEqual(1.01 * answer.value + 1e-5);
  });

  // In these drops an interference ranges over so many decades that solves stall.
  it.each([13, 29])('reaches its gap past stalled solves, in drop %i', async (drop) => {
    const side = { users: 2, minRate: 0 };
    const cell = { cell: { subcarriers: 1 }, baseStation: { antennas: 4 } };
    const problem = await drawSlot({ ...cell, downlink: side, uplink: side }, drop);
    const options = { gap: 0.02, nodeLimit: 3000, timeLimit: '170 s' };
    expect((await allocate('optimal', problem, options)).termination).toBe('converged');
  });

  it('proves that tiny-c cannot meet its minimum rates with SIC', async () => {
    const answer = await allocate('optimal', storedProblem('tiny-c'));
    expect(answer).toMatchObject({ infeasible: true, upperBound: null, termination: 'converged' });
    expect(answer.audit.status).toBe('qos-unmet');
  });

  it.skipIf(lacksChecker())(
    'recovers beams that pass the checker, with no local solver',
    async () => {
      const problem = storedProblem('tiny-b');
      const sic = { downlink: true, uplink: true };
      const { allocation } = await branchAndBound(problem, { sic, gap: 0.05 });
      const report = runChecker(problem, allocation);
      expect(report).toMatchObject({ faults: [], shortfall: 0 });
      expect(report.weightedThroughput).toBeGreaterThan(9.2109 / 1.05);
    },
  );

  it.each([1e-6, 1e6])('is unmoved when all powers and noises are scaled by %d', async (factor) => {
    const { baseStation, downlink, uplink, subcarriers, antennas } = storedProblem('tiny-c');
    const problem = {
      antennas,
      baseStation: {
        ...baseStation,
        maxPowerW: factor * baseStation.maxPowerW,
        noiseW: factor * baseStation.noiseW,
      },
      downlink: downlink.map((user) => ({ ...user, noiseW: factor * user.noiseW })),
      uplink: uplink.map((user) => ({ ...user, maxPowerW: factor * user.maxPowerW })),
      subcarriers: subcarriers.map((channels) => ({
        ...channels,
        wiretaps: channels.wiretaps.map((tap) => ({
          ...tap,
          noiseW: tap.noiseW.map((w) => factor * w),
        })),
      })),
    };
    const { upperBound } = await allocate('optimal', problem, { sic: 'none', nodeLimit: 1000 });
    expect(upperBound).toBeGreaterThanOrEqual(4.0935);
    expect(upperBound).toBeLessThanOrEqual(1.01 * 4.1342);
  });
});

describe('the bound', () => {
  const RULES = {
    both: ['always', 'always'],
    uplink: ['never', 'always'],
    none: ['never', 'never'],
  };

  it('is never passed by an answer that meets the minimum rates under the same SIC rule', async () => {
    let close = 0;
    const sics = fc.constantFrom('both', 'uplink', 'none');
    const holds = fc.property(fc.noBias(fc.nat(1e6)), sics, async (seed, sic) => {
      const problem = smallProblem(seed);
      const [downlinkSic, uplinkSic] = RULES[sic];
      const scheme = { downlinkSic, uplinkSic };
      const own = await allocate('optimal', problem, { sic, nodeLimit: 250 });
      const rivals = [
        own,
        closedFormAllocation(problem, scheme),
        ...[scheme, { ...scheme, beams: 'mrt' }, { ...scheme, usersPerSubcarrier: 1 }].map(
          (variant) => searchAllocation(problem, { scheme: variant }).allocation,
        ),
      ];
      if (sic === 'both') rivals.push(await allocate('random-pairing', problem));
      expect(own.audit.faults).toEqual([]);
      for (const rival of rivals) {
        const { status, weightedThroughput } = auditAllocation(problem, rival);
        if (status === 'feasible')
          expect(own.upperBound).toBeGreaterThanOrEqual(weightedThroughput);
      }
      if (own.value > 0.1 && own.upperBound && own.upperBound < 1.03 * own.value) close++;
    });
    await fc.assert(holds, { seed: 4, numRuns: 40, endOnFailure: true });
    // A loose bound would pass for no good reason.
    expect(close).toBeGreaterThan(15);
  });

  function loneUser(minRate = 0) {
    const drawn = smallProblem(1, { antennas: 3, downlink: 1, uplink: 0, subcarriers: 5 });
    const gains = [40, 9, 3, 1.5, 0.2];
    const subcarriers = drawn.subcarriers.map(({ h: [h], ...rest }, k) => ({
      ...rest,
      h: [scaled(h, Math.sqrt(gains[k] / normSquared(h)))],
      wiretaps: [],
    }));
    // The water covers the first three.
    const level = (1 + 1 / 40 + 1 / 9 + 1 / 3) / 3;
    const optimum = Math.log2(40 * 9 * 3 * level ** 3);
    const downlink = [{ weight: 1, noiseW: 1, minRate: minRate * optimum, maxLeakage: 1 }];
    return { problem: { ...drawn, downlink, subcarriers }, optimum };
  }

  it('closes on the water-filling value', async () => {
    const { problem, optimum } = loneUser();
    const answer = await allocate('optimal', problem, { gap: 0.001 });
    expect(answer.termination).toBe('converged');
    expect(answer.upperBound).toBeGreaterThanOrEqual(optimum);
    expect(answer.upperBound).toBeLessThan(1.0011 * optimum);
  });

  it('finds the water level itself when it is given no prices', async () => {
    const { problem, optimum } = loneUser();
    const sic = { downlink: true, uplink: true };
    const { upperBound } = await branchAndBound(problem, { sic, gap: 0.002, nodeLimit: 3000 });
    expect(upperBound).toBeGreaterThanOrEqual(optimum);
    expect(upperBound).toBeLessThan(1.005 * optimum);
  });

  it('proves a minimum rate above the water-filling value out of reach, and none below', async () => {
    expect(await allocate('optimal', loneUser(1.02).problem)).toMatchObject({ infeasible: true });
    expect(await allocate('optimal', loneUser(0.98).problem)).toMatchObject({ infeasible: false });
  });

  it('proves that five users with minimum rates do not fit on two subcarriers', async () => {
    const drawn = smallProblem(2, { downlink: 5, uplink: 0, subcarriers: 2 });
    const problem = {
      ...drawn,
      downlink: drawn.downlink.map((user) => ({ ...user, minRate: 1e-3 })),
    };
    expect(await allocate('optimal', problem)).toMatchObject({
      infeasible: true,
      upperBound: null,
    });
  });

  const base = withoutMinimumRates(
    smallProblem(5, { antennas: 3, downlink: 2, uplink: 2, subcarriers: 1 }),
  );
  const withDownlink = (problem, change) => ({
    ...problem,
    downlink: problem.downlink.map((user) => ({ ...user, ...change })),
  });

  // Minimum rates that an answer only just meets leave the search next to no room for error.
  it.each([
    ['a huge power', { ...base, baseStation: { ...base.baseStation, maxPowerW: 1e14 } }],
    ['a huge echo', { ...base, baseStation: { ...base.baseStation, cancellation: 1e12 } }],
    [
      'faint channels',
      withSubcarriers(base, ({ h }) => ({ h: h.map((own) => scaled(own, 1e-7)) })),
    ],
    ['a strict leakage limit', withDownlink(base, { maxLeakage: 1e-12 })],
    ['no leakage limit', withDownlink(base, { maxLeakage: 2000 })],
    [
      'quiet wiretaps',
      withWiretaps(base, ({ noiseW }) => ({ noiseW: noiseW.map((w) => 1e-14 * w) })),
    ],
    ['tiny error balls', withWiretaps(base, ({ radius }) => ({ radius: 3e-4 * radius }))],
    ['huge error balls', withWiretaps(base, ({ radius }) => ({ radius: 100 * radius }))],
  ])('covers an answer whose rates are the minimum rates, with %s', async (_, problem) => {
    expect(problem.subcarriers[0].wiretaps).not.toEqual([]);
    const { audit, value } = await allocate('sca', problem);
    const demanding = {
      ...problem,
      downlink: problem.downlink.map((user, k) => ({ ...user, minRate: audit.downlinkRates[k] })),
      uplink: problem.uplink.map((user, j) => ({ ...user, minRate: audit.uplinkRates[j] })),
    };
    const sic = { downlink: true, uplink: true };
    const answer = await branchAndBound(demanding, { sic, gap: 0, nodeLimit: 60 });
    expect(answer.infeasible).toBe(false);
    expect(answer.upperBound).toBeGreaterThanOrEqual(value);
  });

  it.each([
    ['no users', smallProblem(3, { downlink: 0, uplink: 0 })],
    [
      'two users with one channel',
      withSubcarriers(base, ({ h, g }) => ({ h: [h[0], h[0]], g: [g[0], g[0]] })),
    ],
    [
      'channels of zero',
      withSubcarriers(base, ({ h, g }) => ({
        h: [h[0], scaled(h[1], 0)],
        g: [scaled(g[0], 0), g[1]],
      })),
    ],
    [
      'no power at the base station',
      { ...base, baseStation: { ...base.baseStation, maxPowerW: 0 } },
    ],
    [
      'no uplink power',
      { ...base, uplink: base.uplink.map((user) => ({ ...user, maxPowerW: 0 })) },
    ],
    ['weights of zero', withDownlink(base, { weight: 0 })],
    ['short queues', withDownlink(base, { maxRate: 0.01 })],
    [
      'weights of zero and no limit on leakage, through the screen',
      withDownlink(
        withoutMinimumRates(smallProblem(4, { downlink: 3, uplink: 3, subcarriers: 1 })),
        { weight: 0, maxLeakage: 2000 },
      ),
    ],
  ])('closes with %s', async (_, problem) => {
    const answer = await allocate('optimal', problem, { gap: '5%', nodeLimit: 2000 });
    expect(answer).toMatchObject({ termination: 'converged', audit: { status: 'feasible' } });
    expect(answer.upperBound).toBeGreaterThanOrEqual(answer.value);
  });
});

describe('the limits of the search', () => {
  it('repeats exactly under a node limit, and publishes a bound that only falls', async () => {
    const problem = storedProblem('tiny-a');
    const first = await allocate('optimal', problem, { nodeLimit: 100 });
    expect(await allocate('optimal', problem, { nodeLimit: 100 })).toEqual(first);
    expect(first.termination).toBe('iteration-limit');
    const bounds = first.iterations.map(({ bound }) => bound);
    expect(bounds.length).toBeGreaterThan(20);
    expect(bounds).toEqual(bounds.toSorted((a, b) => b - a));
    expect(first.iterations.at(-1)).toMatchObject({
      objective: first.value,
      bound: first.upperBound,
    });
  });

  it('has an allocation and a finite bound however little time it is given', async () => {
    const answer = await allocate('optimal', storedProblem('tiny-a'), { timeLimit: '1 ns' });
    expect(answer).toMatchObject({ termination: 'time-limit', audit: { status: 'feasible' } });
    expect(answer.upperBound).toBeGreaterThan(10.5466);
    expect(answer.upperBound).toBeLessThan(Infinity);
  });

  it('stops when it is aborted', async () => {
    const running = allocate(
      'optimal',
      storedProblem('tiny-b'),
      { gap: 0 },
      AbortSignal.timeout(50),
    );
    await expect(running).rejects.toMatchObject({ name: 'TimeoutError' });
  });
});
