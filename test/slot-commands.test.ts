import { mkdirSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { parseProblem } from '@slotwave/radio';
import { beforeAll, expect, it } from 'vitest';
import { BEAM_PLUGINS, PROBE_PLUGINS, TINY_SCENARIO, workspace } from './support/cli.js';

const { slotwave, start, finish, write, read, path } = workspace();
const scenario = write('tiny.json', TINY_SCENARIO);
const solve = (...flags) =>
  slotwave('solve', 'problem.json', '--plugin', PROBE_PLUGINS, '--allocator', 'matched', ...flags);

beforeAll(async () => {
  write('problem.json', (await slotwave('draw', scenario, '--drop', '2', '--slot', '1')).stdout);
});

it('solves a drawn problem, and checks the answer', async () => {
  const { baseStation, downlink, subcarriers } = JSON.parse(read('problem.json'));
  const snrs = subcarriers.map(
    ({ h }) => ((baseStation.maxPowerW / 2) * Math.hypot(...h.flat(2)) ** 2) / downlink[0].noiseW,
  );
  const weightedThroughput = expect.closeTo(Math.log2((1 + snrs[0]) * (1 + snrs[1])), 9);

  const solved = await solve('--workers', '3');
  const allocation = JSON.parse(solved.stdout);
  // The test allocator gives the number of its workers as its bound.
  expect(allocation).toMatchObject({ status: 'feasible', weightedThroughput, upperBound: 3 });
  expect(solved.stderr).toContain('matched was disposed of');

  const checked = await slotwave('check', 'problem.json', write('good.json', solved.stdout));
  expect(checked.code).toBe(0);
  expect(JSON.parse(checked.stdout)).toMatchObject({ faults: [], weightedThroughput });

  allocation.subcarriers[0].noise.push([
    [1, 0],
    [0, 0],
  ]);
  const broken = await slotwave('check', 'problem.json', write('bad.json', allocation));
  expect(broken.code).toBe(1);
  expect(JSON.parse(broken.stdout)).toMatchObject({
    status: 'invalid',
    faults: [expect.stringContaining('power limit')],
    noisePowerW: 1,
  });
});

it('fails when the allocator breaks a limit', async () => {
  const { code, stdout } = await solve('--option', 'share=1.01');
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ status: 'invalid', weightedThroughput: 0 });
});

it('does not cut large output for a slow reader', async () => {
  const child = start(
    'draw',
    scenario,
    '--set',
    'cell.subcarriers=512',
    '--set',
    'baseStation.antennas=8',
  );
  await new Promise((resolve) => child.stdout.once('readable', resolve));
  await setTimeout(300);
  const { stdout } = await finish(child);
  expect(stdout.length).toBeGreaterThan(1_000_000);
  expect(parseProblem(stdout, 'stdout').subcarriers).toHaveLength(512);
});

it("lists the plugins, and shows one's options", async () => {
  expect((await slotwave('plugins')).stdout).toMatch(/^fading\n(.*\n)* {2}rayleigh /m);
  const { stdout } = await slotwave('plugins', 'matched', '--plugin', PROBE_PLUGINS);
  expect(stdout).toMatch(/share +number +1 +Of the power limit/);
});

it('takes an npm package for --plugin', async () => {
  mkdirSync(path('node_modules/probes'), { recursive: true });
  write('node_modules/probes/package.json', { name: 'probes', exports: './index.mjs' });
  write('node_modules/probes/index.mjs', `export { beam } from ${JSON.stringify(BEAM_PLUGINS)};`);
  expect((await slotwave('plugins', 'beam', '--plugin', 'probes')).stdout).toMatch(/^beam \(/);
});
