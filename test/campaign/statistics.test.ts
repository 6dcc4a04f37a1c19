import { setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { repeatableFiles, runHere } from '../support/campaign.js';
import { workspace } from '../support/cli.js';

const { path, read, readCsv } = workspace();
const allocators = ['beam', { model: 'beam', share: 0.01, label: 'weak' }];
const meanOf = (values) => values.reduce((sum, value) => sum + value) / values.length;
const rowsOf = (folder, label) =>
  readCsv(`${folder}/slots.csv`).filter(({ allocator }) => allocator === label);

it('has intervals that cover a known mean in 95 % of campaigns', async () => {
  // On a thin ring, one antenna in Rayleigh fading has the mean SNR that the noise sets. Each
  // seed is a campaign; the ergodic rate is e^(1/ρ)·E1(1/ρ)/ln 2, which is 2.9065 for ρ = 10 dB.
  const cell = { subcarriers: 8, radius: '100 m', minDistance: '100 m' };
  const freeSpaceDb = 20 * Math.log10((4 * Math.PI * 100 * 2.5e9) / 299_792_458);
  const seeds = Array.from({ length: 600 }, (_, seed) => seed);
  const { groups } = await runHere(path('coverage'), {
    drops: 3,
    cell: { ...cell, noise: `${-freeSpaceDb - 10} dBm` },
    baseStation: { antennas: 1, maxPower: '8 mW', gain: '0 dBi' },
    pathLoss: { model: 'log-distance', exponent: 2 },
    sweep: { seed: seeds },
  });
  const covered = groups.map(({ metrics: { throughput } }) =>
    Number(Math.abs(throughput.mean - 8 * 2.9065) <= throughput.ci95),
  );
  expect(Math.abs(meanOf(covered) - 0.95)).toBeLessThan(3 * Math.sqrt((0.95 * 0.05) / 600));
});

it('pairs the drops that both allocators finished, and sets feasible drops apart', async () => {
  const { groups, comparisons } = await runHere(
    path('paired'),
    { drops: 12, allocators, downlink: { users: 1, minRate: 36 } },
    { before: ({ allocator, drop }) => allocator === 'weak' && drop === 4 && 'fail' },
  );
  const weak = rowsOf('paired', 'weak');
  const rates = (rows) => rows.map(({ throughput }) => Number(throughput));
  const own = meanOf(rates(rowsOf('paired', 'beam').filter(({ drop }) => drop !== '4')));
  expect(comparisons[0]).toMatchObject({ allocator: 'beam', baseline: 'weak', drops: 11 });
  const { difference, ratio } = comparisons[0].metrics.throughput;
  expect(difference.mean).toBeCloseTo(own - meanOf(rates(weak)), 10);
  expect(ratio.mean).toBeCloseTo(own / meanOf(rates(weak)), 10);
  expect(difference.ci95).toBeLessThan(groups[0].metrics.throughput.ci95 / 100);

  const feasible = weak.filter(({ status }) => status === 'feasible');
  expect(feasible.length).toBeLessThan(weak.length);
  expect(groups[1].feasibleDrops).toBe(feasible.length);
  expect(groups[1].feasibleMetrics.throughput.mean).toBeCloseTo(meanOf(rates(feasible)), 10);
});

describe('the stop rule', () => {
  const sweep = { 'cell.noise': ['-125 dBm', '-110 dBm'] };
  const study = { allocators, sweep, drops: { min: 4, max: 500, precision: '10%' } };
  const isPrecise = ({ metrics }) =>
    [metrics.throughput, metrics.weightedThroughput].every(({ mean, ci95 }) => ci95 <= 0.1 * mean);

  it('stops each point at the first count that is precise enough for all allocators', async () => {
    const { groups } = await runHere(path('rule'), study);
    const [easy, , hard] = groups.map(({ drops }) => drops);
    expect(groups.map(({ drops }) => drops)).toEqual([easy, easy, hard, hard]);
    expect(hard).toBeGreaterThan(easy);
    expect(groups.every((group) => group.precisionMet && isPrecise(group))).toBe(true);
    const fewer = await runHere(path('rule'), { ...study, drops: hard - 1 });
    expect(fewer.groups.slice(2).every(isPrecise)).toBe(false);
    expect((await runHere(path('rule'), study)).ran).toEqual([]);
  });

  it('gives the same files in any order of finishing, and after a failed drop', async () => {
    const before = ({ drop }) => setTimeout((drop * 7) % 23, drop === 2 && 'fail');
    const failed = await runHere(path('shuffled'), study, { capacity: 16, before });
    expect(failed.groups.map(({ failedDrops }) => failedDrops)).toEqual([1, 1, 1, 1]);
    await runHere(path('shuffled'), study, { capacity: 16 });
    expect(repeatableFiles(read, 'shuffled')).toEqual(repeatableFiles(read, 'rule'));
  });

  it.each([
    ['90%', { drops: 5, precisionMet: true }],
    ['0.01%', { drops: 7, precisionMet: false }],
  ])('keeps between min and max at a precision of %s', async (precision, expected) => {
    const { groups } = await runHere(path('limits'), { drops: { min: 5, max: 7, precision } });
    expect(groups).toMatchObject([expected]);
  });

  it.each([
    [{ drops: { min: 9, max: 5, precision: '2%' } }, /drops\.max: 5 must be at least drops\.min/],
    [{ drops: { min: 2, max: 5, precision: 2 } }, /drops\.precision: .*2/],
    [{ drops: { precision: '2%' } }, /such as \{ min: 20, max: 1000/],
    [{ drops: { ...study.drops, metrics: ['rate'] } }, /"rate" is no metric/],
    [{ dropTimeout: 'soon' }, /dropTimeout: "soon"/],
  ])('refuses %j', (scenario, message) =>
    expect(runHere(path('refused'), scenario)).rejects.toThrow(message),
  );
});
