import { innerProductSquared, NewtonSystem, normSquared } from '@slotwave/numerics';
import { describe, expect, it, vi } from 'vitest';
import { drawSlot, openAllocator, SMALL_CELL, solveWith } from '../support/allocators.js';

const pairsOf = ({ subcarriers }, direction) =>
  subcarriers.filter((plan) => plan[direction].length === 2);

describe('the restrictions', async () => {
  const problem = await drawSlot({ ...SMALL_CELL, cell: { subcarriers: 8 } });

  it.each([
    ['sca', true],
    ['mrt', true],
    ['random-pairing', true],
    ['oma', false],
  ])('%s has SIC %s on every pair', async (name, sic) => {
    const { answer } = await solveWith(name, problem);
    const flags = ['downlink', 'uplink'].flatMap((side) =>
      pairsOf(answer, side).map((plan) => plan[`${side}Sic`]),
    );
    expect(new Set(flags)).toEqual(new Set([sic]));
  });

  it("mrt points every beam along its user's channel", async () => {
    const { answer } = await solveWith('mrt', problem);
    const cosines = answer.subcarriers.flatMap(({ downlink }, i) =>
      downlink.map(({ user, beam }) => {
        const h = problem.subcarriers[i].h[user];
        return innerProductSquared(h, beam) / (normSquared(h) * normSquared(beam));
      }),
    );
    expect(cosines.length).toBeGreaterThan(4);
    expect(Math.min(...cosines)).toBeCloseTo(1, 9);
  });

  it('strict oma puts one user each way on a subcarrier', async () => {
    const { answer, status } = await solveWith('oma', problem, { usersPerSubcarrier: 1 });
    expect(status).toBe('feasible');
    expect([...pairsOf(answer, 'downlink'), ...pairsOf(answer, 'uplink')]).toEqual([]);
  });

  it('adaptive, which has the fewest, does no worse than the rest', async () => {
    const { weightedThroughput } = await solveWith('adaptive', problem);
    for (const name of ['sca', 'oma', 'closed-form']) {
      expect(weightedThroughput).toBeGreaterThan(
        0.995 * (await solveWith(name, problem)).weightedThroughput,
      );
    }
  });
});

describe('the search', () => {
  it.each([0, 1, 2, 3, 4, 5])(
    'accepts no iterate that is worse than the last, in drop %i',
    async (drop) => {
      const minRate = drop % 2 === 0 ? 0 : 3;
      const problem = await drawSlot(
        { ...SMALL_CELL, downlink: { users: 3, minRate }, uplink: { users: 3, minRate } },
        drop,
      );
      const { iterations, weightedThroughput } = await solveWith('sca', problem);
      expect(iterations.length).toBeGreaterThan(1);
      iterations.slice(1).forEach(({ objective, shortfall }, i) => {
        const before = iterations[i];
        expect(shortfall).toBeLessThanOrEqual(before.shortfall * (1 + 1e-4));
        if (shortfall >= before.shortfall) expect(objective).toBeGreaterThan(before.objective);
      });
      expect(iterations.at(-1).objective).toBe(weightedThroughput);
    },
  );

  it('says when it stopped at its step limit, and still keeps every limit', async () => {
    const problem = await drawSlot(SMALL_CELL);
    expect((await solveWith('oma', problem)).answer.termination).toBe('converged');
    const { answer, faults } = await solveWith('oma', problem, { maxSteps: 1 });
    expect([answer.termination, faults]).toEqual(['iteration-limit', []]);
  });

  it('says when it stalled, and still keeps every limit', async () => {
    const problem = await drawSlot(SMALL_CELL);
    const factor = vi.spyOn(NewtonSystem.prototype, 'factor').mockReturnValue(false);
    const { answer, faults } = await solveWith('oma', problem).finally(() => factor.mockRestore());
    expect([answer.termination, faults]).toEqual(['stalled', []]);
  });

  it('gives the same answer on any number of threads', async () => {
    const problem = await drawSlot({ cell: { subcarriers: 16 } });
    const alone = await solveWith('sca', problem);
    const threaded = await openAllocator('sca', { warmStart: false }, 3);
    // By the second solve, the other threads have surely started.
    for (let solves = 0; solves < 2; solves++)
      expect((await threaded.solve(problem)).answer).toEqual(alone.answer);
    await threaded.dispose();
  });
});

describe('a first plan', async () => {
  const cell = { cell: { subcarriers: 16 }, baseStation: { maxPower: '42 dBm' } };
  const withMinRate = (minRate) =>
    drawSlot({ ...cell, downlink: { minRate }, uplink: { minRate } }, 1);
  const free = await withMinRate(0);

  /** The plan and one joint solve make two iterations; only rounds of the search make more. */
  const stands = async (name, problem, options?) =>
    (await solveWith(name, problem, options)).iterations.length <= 2;

  it.each(['sca', 'adaptive'])('stands for %s where solving changes little', async (name) => {
    expect(await stands(name, free)).toBe(true);
  });

  it.each(['mrt', 'oma'])('is searched on for the baseline %s', async (name) => {
    expect(await stands(name, free)).toBe(false);
  });

  it('is searched on at high effort', async () => {
    expect(await stands('sca', free, { effort: 'high' })).toBe(false);
  });

  it('is searched on where minimum rates are dear', async () => {
    expect(await stands('sca', await withMinRate(10))).toBe(false);
  });

  it('is searched on where a queue may run dry', async () => {
    const downlink = free.downlink.map((user) => ({ ...user, maxRate: 30 }));
    expect(await stands('sca', { ...free, downlink })).toBe(false);
  });
});

describe('a warm start', () => {
  const cell = (correlation) => ({
    ...SMALL_CELL,
    cell: { subcarriers: 8 },
    fading: { correlation },
    csi: { correlation },
  });

  it('stays within 1 % of cold solves while the channels drift', async () => {
    const allocator = await openAllocator('sca');
    let [warm, cold] = [0, 0];
    for (let slot = 0; slot < 12; slot++) {
      const problem = await drawSlot(cell(0.999), 0, slot);
      const result = await allocator.solve(problem);
      expect(result.status).toBe('feasible');
      if (slot % 4 !== 3) continue;
      const fresh = await solveWith('sca', problem);
      expect(result.answer).not.toEqual(fresh.answer);
      warm += result.weightedThroughput;
      cold += fresh.weightedThroughput;
    }
    expect(warm / cold).toBeGreaterThan(0.99);
  });

  it('is not taken when the channels are drawn afresh', async () => {
    const allocator = await openAllocator('sca');
    await allocator.solve(await drawSlot(cell(0)));
    const next = await drawSlot(cell(0), 0, 1);
    expect((await allocator.solve(next)).answer).toEqual((await solveWith('sca', next)).answer);
  });
});
