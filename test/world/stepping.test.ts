import { silentAllocation } from '@slotwave/sdk';
import { drawProblem, Drop, runDrop } from '@slotwave/simulator';
import { expect, test } from 'vitest';
import { recordDrop, testPlugin } from '../support/world.js';
import { request, small, unheard } from './small-cell.js';

test('a caller may supply the weights or the allocation', async () => {
  const drop = await Drop.open(await request({ ...unheard, weights: 'equal' }));
  const first = await drop.step({ weights: { 'downlink-0': 3 } });
  expect(first.metrics.weightedThroughput).toBeCloseTo(
    first.metrics.throughput + 2 * first.users[0].rate,
    9,
  );
  const { problem, users } = drop.look();
  expect(users[0]).toMatchObject({ weight: 1, lastRate: first.users[0].rate });
  expect((await drop.step({ allocation: silentAllocation(problem) })).metrics.throughput).toBe(0);
  expect((await drop.step()).metrics).toEqual(
    (await recordDrop({ ...unheard, weights: 'equal' })).slots[2].metrics,
  );
  await expect(drop.step()).rejects.toThrow(/all of its 3 slots/);
  await drop.dispose();
});

test.each(['distance', 'history'])(
  'drawProblem gives what the run meets, with weights by %s',
  async (weights) => {
    const history = testPlugin('weights', 'history', () => ({
      weigh: (users) => users.map(({ lastRate }) => lastRate),
    }));
    const source = { ...unheard, weights, fading: { correlation: 0.5 } };
    const { problems } = await recordDrop(source, [history]);
    expect(await drawProblem(await request({ ...source, slots: 1 }, [history]), 2)).toEqual(
      problems[2],
    );
  },
);

test('an abort from outside stops a drop that never waits', async () => {
  const endless = {
    ...(await request({ ...small, slots: 1e9 })),
    signal: AbortSignal.timeout(20),
  };
  await expect(runDrop(endless)).rejects.toThrow(/aborted/);
});
