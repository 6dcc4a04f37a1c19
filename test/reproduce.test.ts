import { readdirSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { workspace } from './support/cli.js';
import { skipsSlowTests } from './support/prerequisites.js';

const { slotwave, read, readCsv, path } = workspace();

const SHRUNKEN = [
  'cell.subcarriers=1',
  'downlink.users=1',
  'uplink.users=1',
  'baseStation.antennas=4',
].flatMap((setting) => ['--set', setting]);
const reproduceIn = (folder, ...args) =>
  slotwave(
    'reproduce',
    ...args,
    ...SHRUNKEN,
    '--drops',
    '2',
    '--allocator',
    'sca',
    '--allocator',
    'mrt',
    '--workers',
    '1',
    '--out',
    folder,
    '--no-report',
  );
const reproduce = (...args) => reproduceIn('out', ...args);
const weightedSum = (allocator) =>
  readCsv('out/schemes/slots.csv')
    .filter((row) => row.allocator === allocator)
    .reduce((sum, row) => sum + Number(row.weightedThroughput), 0);

let claims;
beforeAll(async () => {
  const { code, stdout, stderr } = await reproduce(
    'fig3',
    'fig4',
    'fig8',
    '--gain-drops',
    '3',
    '--json',
  );
  expect(code, stderr).toBe(0);
  claims = JSON.parse(stdout);
});

it('judges claims from the drops that it ran', () => {
  expect(JSON.parse(read('out/claims.json'))).toEqual(claims);
  expect(claims.find(({ claim }) => claim === 'sca is 22 % above mrt at 45 dBm')).toMatchObject({
    figure: 'fig4',
    paper: 22,
    drops: 3,
    measured: expect.closeTo(100 * (weightedSum('sca') / weightedSum('mrt') - 1), 6),
  });
  const unrun = claims.filter(({ claim }) => claim.includes('oma'));
  expect(new Set(unrun.map(({ measured, verdict }) => `${measured} ${verdict}`))).toEqual(
    new Set(['null undecided']),
  );
});

it('draws the figures', () => {
  const files = ['fig3', 'fig4', 'fig8'].flatMap((name) =>
    ['svg', 'png', 'csv'].map((type) => `${name}.${type}`),
  );
  expect(readdirSync(path('out/charts'))).toEqual(expect.arrayContaining(files));
});

it('counts the iterations that an allocator reports', () => {
  const { iterations } = JSON.parse(read('out/fig3/sample/group-0.json')).slots[0];
  expect(readCsv('out/fig3/slots.csv')[0].iterations).toBe(`${iterations.length}`);
});

it('moves both directions together', () => {
  const limits = readCsv('out/fig8/slots.csv').map(
    (row) => `${row['downlink.maxLeakage']} ${row['uplink.maxLeakage']}`,
  );
  expect([...new Set(limits)]).toEqual(['0.001 0.001', '0.01 0.01', '0.1 0.1', '1 1', '4 4']);
});

it('resumes', async () => {
  const before = read('out/fig8/timing.csv');
  const { stderr } = await reproduce('fig8');
  expect(stderr).toContain('already holds');
  expect(read('out/fig8/timing.csv')).toBe(before);
  expect(JSON.parse(read('out/claims.json'))).toEqual(
    claims.filter(({ figure }) => figure === 'fig8'),
  );
});

it.skipIf(skipsSlowTests())('judges merged shards as it does one run', async () => {
  const shards = ['1', '2', '3'];
  for (const shard of shards)
    expect((await reproduceIn(shard, 'fig3', '--shard', `${shard}/3`)).code).toBe(0);
  for (const name of readdirSync(path('1'))) {
    const folders = shards.map((shard) => `${shard}/${name}`);
    const merged = await slotwave('merge', ...folders, '--out', `joined/${name}`, '--no-report');
    expect(merged.code, merged.stderr).toBe(0);
  }
  const { stdout, stderr } = await reproduceIn('joined', 'fig3', '--json');
  expect(stderr).not.toContain('Running');
  expect(JSON.parse(stdout)).toEqual(claims.filter(({ figure }) => figure === 'fig3'));
});

it('refuses a figure that the paper lacks', async () => {
  expect(await slotwave('reproduce', 'fig9')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('fig3, fig4, fig5, fig6, fig7, fig8'),
  });
});
