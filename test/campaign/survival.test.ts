import { spawn } from 'node:child_process';
import { existsSync, rmSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import seedrandom from 'seedrandom';
import { beforeAll, describe, expect, it } from 'vitest';
import { repeatableFiles } from '../support/campaign.js';
import {
  BEAM_PLUGINS,
  BIN,
  FAULT_PLUGINS,
  TINY_SCENARIO,
  until,
  workspace,
} from '../support/cli.js';
import { skipsSlowTests } from '../support/prerequisites.js';

const { slotwave, start, finish, write, read, path } = workspace();

// With built-in plugins alone, a process starts sooner.
const plain = write('plain.json', {
  ...TINY_SCENARIO,
  plugins: [],
  allocators: ['closed-form'],
  drops: 600,
});
const runPlain = (out) => ['run', plain, '--out', out, '--workers', '1'];
const journalBytes = (out) =>
  statSync(path(`${out}/drops.journal`), { throwIfNoEntry: false })?.size ?? 0;

describe.skipIf(skipsSlowTests())('the same bytes', () => {
  let unbroken;
  beforeAll(async () => {
    await slotwave(...runPlain('unbroken'));
    unbroken = repeatableFiles(read, 'unbroken');
  });

  it('after a SIGKILL at each of twenty random moments', async () => {
    const random = seedrandom('moments');
    const bytes = journalBytes('unbroken');
    const hasLock = ({ pid }) =>
      existsSync(path(`killed/${pid}@${encodeURIComponent(hostname())}.lock`));
    // Moments are tied to progress, so that they fall within the run on any machine: as the
    // folder is opened, among the drops, and while the result files are written.
    const shares = Array.from({ length: 12 }, () => random()).sort((a, b) => a - b);
    const moments = [
      ...Array(4).fill(hasLock),
      ...shares.map((share) => (child) => hasLock(child) && journalBytes('killed') > share * bytes),
      () => existsSync(path('killed/slots.csv.partial')),
    ];
    // A run that ends before its signal comes does not count.
    for (let kills = 0; kills < 20;) {
      const hasCome = moments.shift() ?? hasLock;
      const child = start(...runPlain('killed'));
      const finished = finish(child);
      await until(() => hasCome(child) || child.exitCode !== null);
      await setTimeout(10 * random());
      child.kill('SIGKILL');
      expect((await finished).stderr).not.toContain('error');
      if (child.signalCode === 'SIGKILL') kills++;
    }
    expect((await slotwave(...runPlain('killed'))).code).toBe(0);
    expect(repeatableFiles(read, 'killed')).toEqual(unbroken);
  });

  it('as three merged shards', async () => {
    for (const index of [1, 2, 3])
      await slotwave('run', plain, '--shard', `${index}/3`, '--workers', '1');
    const shards = [1, 2, 3].map((index) => `results/plain-shard-${index}-of-3`);
    const { code, stdout } = await slotwave('merge', ...shards, '--out', 'merged', '--json');
    expect(code).toBe(0);
    expect(stdout).toBe(read('unbroken/summary.json'));
    expect(repeatableFiles(read, 'merged')).toEqual(unbroken);
  });

  it.skipIf(process.platform === 'win32')('after the disk was full', async () => {
    const limited = ['-c', 'ulimit -f 200 && exec "$@"', 'sh', process.execPath, BIN];
    const full = await finish(spawn('sh', [...limited, ...runPlain('full')], { cwd: path('.') }));
    expect(full.code).toBe(1);
    expect(full.stderr).toMatch(/error: No room is left to write.*\n$/);
    expect((await slotwave(...runPlain('full'))).stderr).toMatch(/already holds \d\d+ of 600/);
    expect(repeatableFiles(read, 'full')).toEqual(unbroken);
  });
});

it('stops a drop that loops for ever, saves the others, and says how to replay it', async () => {
  const scenario = write('stuck.json', {
    ...TINY_SCENARIO,
    plugins: [...TINY_SCENARIO.plugins, FAULT_PLUGINS],
    observers: ['faults'],
    slots: 2,
    dropTimeout: '2 s',
  });
  const run = () => slotwave('run', scenario, '--out', "it's stuck", '--workers', '1', '--json');
  write('hang-1', '');
  write('throw-2', '');
  const stuck = await run();
  expect(stuck.code).toBe(1);
  expect(JSON.parse(stuck.stdout).groups).toMatchObject([{ drops: 2, failedDrops: 2 }]);
  const { failures } = JSON.parse(read("it's stuck/failures.json"));
  expect(failures[0]).toMatchObject({
    drop: 1,
    error: expect.stringContaining('dropTimeout of 2 s'),
  });

  const command = failures[1].replay.replace('slotwave', () => `"${process.execPath}" "${BIN}"`);
  const replayed = await finish(spawn(command, { shell: true, cwd: path('.') }));
  expect(replayed).toMatchObject({ code: 1, stderr: expect.stringContaining('drop 2 threw') });

  for (const name of ['hang-1', 'throw-2']) rmSync(path(name));
  expect(await run()).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('Running 2 drops'),
  });
});

it('lets no thread run code that changed after the run began', async () => {
  const plugin = `import { appendFileSync } from 'node:fs';
    import { isMainThread } from 'node:worker_threads';
    export { beam } from ${JSON.stringify(BEAM_PLUGINS)};
    if (!isMainThread) appendFileSync('edited.mjs', '\\n');`;
  const plugins = [write('edited.mjs', plugin)];
  const scenario = write('edited.json', { ...TINY_SCENARIO, plugins, allocators: ['beam'] });
  const { code, stderr } = await slotwave('run', scenario, '--workers', '1');
  expect(code).toBe(1);
  expect(stderr).toMatch(/code of allocator\/beam changed.*4 drops failed/s);
});
