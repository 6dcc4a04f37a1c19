import { runDrop } from '@slotwave/simulator';
import { describe, expect, test } from 'vitest';
import { atLeakageLimit, mean, recordDrop } from '../support/world.js';
import { allocator, oneUser, request, small } from './small-cell.js';

test('one antenna, Rayleigh at a mean SNR of 10 dB: the mean rate is 2.907, not 3.459', async () => {
  const freeSpaceAt15M = (299_792_458 / 2.5e9 / (4 * Math.PI * 15)) ** 2;
  const rates: number[] = [];
  const source = {
    ...oneUser,
    slots: 10_000,
    cell: { radius: '15 m', subcarriers: 1, noise: `${freeSpaceAt15M / 10} W` },
    baseStation: { antennas: 1, maxPower: '1 W', gain: '0 dBi' },
  };
  const { metrics } = await runDrop(await request(source), {
    onSlot: (slot) => rates.push(slot.metrics.throughput),
  });
  const standardError = Math.sqrt((mean(rates.map((rate) => rate ** 2)) - mean(rates) ** 2) / 1e4);
  // e^0.1 · E₁(0.1) / ln 2
  expect(Math.abs(metrics.throughput - 2.9065)).toBeLessThan(4 * standardError);
  expect(4 * standardError).toBeLessThan(0.06);
});

describe('paired draws', () => {
  test('an allocator that draws random numbers leaves positions and channels unchanged', async () => {
    const drawing = allocator((problem, { random }) => {
      random.complexNormals(1 + random.integer(100));
      return atLeakageLimit(problem);
    });
    const [a, b] = [
      await recordDrop(small),
      await recordDrop({ ...small, allocators: ['test'] }, [drawing]),
    ];
    expect([b.moved, b.truths, b.problems]).toEqual([a.moved, a.truths, a.problems]);
  });

  test('more users, eavesdroppers or power leave the other draws unchanged', async () => {
    const base = { ...small, eavesdroppers: { model: 'independent', count: 1 } };
    const more = {
      ...small,
      baseStation: { maxPower: '1 W' },
      downlink: { users: 3 },
      uplink: { users: 3 },
      eavesdroppers: { model: 'independent', count: 2 },
    };
    const [a, b] = await Promise.all(
      [base, more].map(async (source) => (await recordDrop(source)).problems[2].subcarriers[3]),
    );
    expect([b.h.slice(0, 2), b.g.slice(0, 2), b.selfInterference]).toEqual([
      a.h,
      a.g,
      a.selfInterference,
    ]);
    expect(b.f[1].slice(0, 4)).toEqual(a.f[1]);
    expect([b.wiretaps[0].L, b.wiretaps[0].e[1]]).toEqual([a.wiretaps[0].L, a.wiretaps[0].e[1]]);
  });

  test('no two seeds, drops, slots or links share a channel', async () => {
    const runs = [
      await recordDrop(small),
      await recordDrop(small, [], 1),
      await recordDrop({ ...small, seed: 2 }),
    ];
    const channels = runs.flatMap(({ truths }) =>
      truths.flatMap(({ h, g, f }) => [...h, ...g, ...f.flat()]),
    );
    const phases = channels.map(({ gains }) => Math.abs(gains[0] / gains[1]).toPrecision(9));
    expect(new Set(phases).size).toBe(3 * 3 * 8);
  });
});
