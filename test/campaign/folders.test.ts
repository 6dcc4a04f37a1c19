import { appendFileSync, cpSync, existsSync, mkdirSync, truncateSync } from 'node:fs';
import { folderForBuild, mergeShards } from '@slotwave/campaign';
import { auditAllocation, parseAllocation, parseProblem } from '@slotwave/radio';
import { pluginSources } from '@slotwave/simulator';
import { asyncBufferFromFile, parquetReadObjects } from 'hyparquet';
import { beforeAll, describe, expect, it } from 'vitest';
import { BUILD, repeatableFiles, runHere, SILENT } from '../support/campaign.js';
import { workspace } from '../support/cli.js';

const { path, read, readCsv, write } = workspace();
const study = {
  drops: 7,
  slots: 2,
  allocators: ['beam', { model: 'beam', share: 0.5, label: 'half' }],
  sweep: { 'cell.noise': ['-125 dBm', '-100 dBm'], 'baseStation.antennas': [2] },
};

describe('shards', () => {
  const shard = (name, index, changes = {}, request = {}) =>
    runHere(path(name), { ...study, ...changes }, { shard: { index, count: 3 }, ...request });
  const merge = (names, out = 'refused', request = {}) =>
    mergeShards({ folders: names.map(path), out: path(out), logger: SILENT, ...request });

  beforeAll(async () => {
    await runHere(path('whole'), study);
    for (const index of [1, 2, 3]) await shard(`s${index}`, index);
  });

  it('merge into the folder of one run, which can then be extended', async () => {
    await merge(['s3', 's1', 's2'], 'merged');
    expect(repeatableFiles(read, 'merged')).toEqual(repeatableFiles(read, 'whole'));
    expect((await runHere(path('merged'), { ...study, drops: 8 })).ran).toEqual([7, 7, 7, 7]);
  });

  it('keep their drops when the campaign grows', async () => {
    cpSync(path('s2'), path('grown'), { recursive: true });
    const { ran } = await shard('grown', 2, {
      drops: 10,
      allocators: study.allocators.toReversed(),
    });
    expect(ran.map((drop) => drop >= 7)).toEqual([true, true, true, true]);
  });

  it('are named when missing, unfinished, doubled or different', async () => {
    await shard('seed', 2, { seed: 5 });
    await shard('build', 2, {}, { build: { ...BUILD, version: '2.0.0' } });
    await shard('half', 2, {}, { shard: { index: 2, count: 2 } });
    await shard('fewer', 2, { allocators: ['beam'] });
    await shard('cut', 2);
    truncateSync(path('cut/drops.journal'), read('cut/drops.journal').length - 9);
    const cut = read('cut/drops.journal');
    for (const [names, message] of [
      [['s1'], /shards 2\/3 to 3\/3 are missing/],
      [['s1', 's3'], /shard 2\/3 is missing/],
      [['s1', 'cut', 's3'], /shard 2\/3 in .*cut is unfinished: it lacks 1 /],
      [['s1', 's2', 'cut'], /s2 and .*cut are both shard 2\/3/],
      [['s1', 'seed', 's3'], /seed does not match .*s1: seed was 1 and is now 5/],
      [['s1', 'build'], /build of slotwave was 1\.0\.0/],
      [['s1', 'half'], /number of shards was 3 and is now 2/],
      [['s1', 'grown'], /drops was 7 and is now 10/],
      [['s1', 'fewer'], /the allocators, the swept values/],
      [['s1', 'whole'], /whole: holds a whole run/],
      [['s1', 'nowhere'], /nowhere: there is no such folder/],
    ])
      await expect(merge(names)).rejects.toThrow(message);
    await expect(merge(['s1', 's2', 's3'], 's1', { force: true })).rejects.toThrow('and --out');
    expect(existsSync(path('refused'))).toBe(false);

    await merge(['s1', 'cut', 's3'], 'partial', { partial: true });
    expect(readCsv('partial/users.csv')).toHaveLength(27);
    expect(read('cut/drops.journal')).toBe(cut);
  });

  it('carry their failures into the merged folder', async () => {
    const { ran } = await shard('broken', 2, {}, { before: () => 'fail' });
    const { summary } = await merge(['s1', 'broken', 's3'], 'with-failures');
    expect(summary.groups.map((group) => group.drops + group.failedDrops)).toEqual([7, 7, 7, 7]);
    expect(JSON.parse(read('with-failures/failures.json')).failures).toHaveLength(ran.length);
  });

  it('refuse the stop rule', () =>
    expect(shard('rule', 1, { drops: { min: 2, max: 9, precision: '5%' } })).rejects.toThrow(
      /--shard 1\/3.*stop rule/,
    ));
});

describe('what a folder depends on', () => {
  it('is the content of an input file, and not its place', async () => {
    mkdirSync(path('elsewhere'));
    const trace = 'time,node,x,y\n0,a,30,40\n9,a,90,40\n';
    const withTrace = (name) => ({ mobility: { model: 'trace', file: path(name) } });
    await runHere(path('traced'), withTrace(write('walk.csv', trace)));
    const moved = withTrace(write('elsewhere/walk.csv', trace));
    expect((await runHere(path('traced'), moved)).ran).toEqual([]);
    appendFileSync(path('elsewhere/walk.csv'), '12,a,90,70\n');
    await expect(runHere(path('traced'), moved)).rejects.toThrow(/walk\.csv has changed/);
  });

  it('includes all that a plugin imports', async () => {
    mkdirSync(path('node_modules/dep'), { recursive: true });
    const sources = {
      'entry.ts': "import 'slotwave/sdk';\nimport 'node:fs';\nexport * from './a.js';",
      'a.ts': "import './entry.js';\nconst b = await import('./b');\nimport dep from 'dep';",
      'b.js': 'require("./table.json")',
      'node_modules/dep/package.json': { name: 'dep', version: '1.0.0' },
      'table.json': [1],
    };
    write('node_modules/dep/index.js', '');
    const files = Object.entries(sources).map(([name, text]) => path(write(name, text)));
    expect(await pluginSources(path('entry.ts'))).toEqual(files);
  });

  it('refuses a plugin whose helper has changed', async () => {
    const plugin = `import { z } from 'slotwave/sdk';
      import { weight } from './weight.js';
      export default { kind: 'weights', name: 'mine', description: '', options: z.object({}),
        create: () => ({ weigh: (users) => users.map(() => weight) }) };`;
    const scenario = { plugins: [path(write('mine.ts', plugin))], weights: 'mine' };
    const request = { before: () => 'fail' };
    write('weight.ts', 'export const weight = 1;');
    await runHere(path('plugged'), scenario, request);
    write('weight.ts', 'export const weight = 2;');
    await expect(runHere(path('plugged'), scenario, request)).rejects.toThrow(
      'plugin weights/mine has changed',
    );
  });

  it('sends another build to a default folder of its own', async () => {
    const next = { ...BUILD, sha256: 'b'.repeat(64) };
    expect(folderForBuild(path('default'), next)).toBe(path('default'));
    await runHere(path('default'), {});
    expect(folderForBuild(path('default'), BUILD)).toBe(path('default'));
    expect(folderForBuild(path('default'), next)).toBe(path('default-bbbbbbbb'));
  });
});

describe('exports', () => {
  it('hold in Parquet what the CSV tables hold, over several row groups', async () => {
    const crowd = { ...study, drops: 26, slots: 1, downlink: { users: 200 }, uplink: { users: 0 } };
    await runHere(path('tables'), crowd, { format: 'parquet' });
    for (const table of ['slots', 'users', 'timing']) {
      const file = await asyncBufferFromFile(path(`tables/${table}.parquet`));
      const rows = await parquetReadObjects({ file });
      expect(rows[0]).toMatchObject({
        'cell.noise': '-125 dBm',
        'baseStation.antennas': 2,
        drop: 0,
      });
      const lines = [Object.keys(rows[0]), ...rows.map(Object.values)].map(
        (row) => `${row.join()}\n`,
      );
      expect(lines.join('')).toBe(read(`tables/${table}.csv`));
    }
    await runHere(path('tables'), { ...crowd, drops: 1 });
    expect(existsSync(path('tables/slots.parquet'))).toBe(false);
  });

  it('record each slot so that an audit gives its row again, rerunning what lacks a record', async () => {
    await runHere(path('recorded'), study);
    const plain = repeatableFiles(read, 'recorded');
    expect((await runHere(path('recorded'), study, { record: true })).ran).toHaveLength(28);
    expect((await runHere(path('recorded'), study, { record: true })).ran).toEqual([]);
    expect(repeatableFiles(read, 'recorded')).toEqual(plain);

    const lines = read('recorded/record.jsonl').trim().split('\n');
    const rows = readCsv('recorded/slots.csv');
    expect(lines).toHaveLength(rows.length);
    const users = readCsv('recorded/users.csv');
    rows.forEach((row, index) => {
      const record = JSON.parse(lines[index]);
      const problem = parseProblem(JSON.stringify(record.problem), 'record');
      const allocation = parseAllocation(JSON.stringify(record.allocation), 'record', problem);
      expect(record).toMatchObject({ allocator: row.allocator, drop: +row.drop, slot: +row.slot });
      expect(auditAllocation(problem, allocation).weightedThroughput).toBeCloseTo(
        Number(row.weightedThroughput),
        9,
      );
      const { xM, yM } = record.positions.find(({ id }) => id === 'downlink-0');
      expect(Math.hypot(xM, yM)).toBeCloseTo(Number(users[index >> 1].distanceM), 9);
    });
  });
});
