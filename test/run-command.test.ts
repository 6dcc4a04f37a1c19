import { spawn } from 'node:child_process';
import { existsSync, readdirSync, rmSync, statSync, truncateSync } from 'node:fs';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { BIN, TINY_SCENARIO, workspace } from './support/cli.js';

const { slotwave, start, finish, write, read, readCsv, path } = workspace();

const scenario = write('study.json', {
  ...TINY_SCENARIO,
  drops: 5,
  slots: 2,
  baseStation: { antennas: 2, maxPower: '30 dBm' },
  observers: [{ model: 'probe', breakWhile: 'broken' }],
  allocators: [
    { model: 'matched', waitMs: 20 },
    { model: 'matched', share: 1.01, label: '=1+1' },
  ],
  sweep: { 'cell.noise': ['-125 dBm', '-100 dBm'] },
});
const run = (out, ...flags) => slotwave('run', scenario, '--out', out, ...flags);
const repeatable = (out) =>
  ['slots.csv', 'users.csv', 'summary.json', 'sample/group-2.json'].map((name) =>
    read(`${out}/${name}`),
  );

let first;
beforeAll(async () => {
  first = await run('one', '--workers', '1');
});

describe('a finished run', () => {
  it('prints a table, and names invalid slots without failing', () => {
    expect(first.code).toBe(0);
    expect(first.stdout).toMatch(/-100 dBm +matched +5 +0 +[\d.]+ ± +[\d.]+/);
    expect(first.stderr).toMatch(/10 invalid slots.*drop 0, slot 0: the base station sends 1.01 W/);
  });

  it('ran the outside plugins on a worker thread', () => {
    expect(readCsv('one/slots.csv').map((row) => row.onWorker)).toEqual(Array(40).fill('1'));
  });

  it('gives each slot of each drop its own channel, the same in every group', () => {
    const channels = readCsv('one/slots.csv').map((row) => row.channel);
    const ofOneGroup = channels.slice(0, 10);
    expect(new Set(ofOneGroup).size).toBe(10);
    expect(channels).toEqual(Array(4).fill(ofOneGroup).flat());
  });

  it('takes the Student-t interval over drops, and not over slots', () => {
    const rates = readCsv('one/slots.csv').map((row) => Number(row.throughput));
    const drops = [0, 2, 4, 6, 8].map((row) => (rates[row] + rates[row + 1]) / 2);
    const mean = drops.reduce((sum, rate) => sum + rate) / 5;
    const variance = drops.reduce((sum, rate) => sum + (rate - mean) ** 2, 0) / 4;
    expect(JSON.parse(read('one/summary.json')).groups[0]).toMatchObject({
      point: { 'cell.noise': '-125 dBm' },
      drops: 5,
      // 2.776445 is the tabulated t for 4 degrees of freedom.
      metrics: {
        throughput: {
          mean: expect.closeTo(mean, 10),
          ci95: expect.closeTo(2.776445 * Math.sqrt(variance / 5), 5),
        },
      },
    });
  });

  it('keeps labels as text in its tables', () => {
    expect(readCsv('one/users.csv').at(-1)).toMatchObject({
      'cell.noise': '-100 dBm',
      allocator: "'=1+1",
    });
  });

  it('samples drop 0, with its iterations thinned and the last one kept', () => {
    const { positions, slots } = JSON.parse(read('one/sample/group-0.json'));
    expect(positions.map(({ slot }) => slot)).toEqual([0, 1]);
    expect(slots[1].subcarriers[0].downlink).toEqual([
      { id: 'downlink-0', powerW: expect.closeTo(0.5, 12) },
    ]);
    expect(slots[1].iterations.length).toBeLessThan(202);
    expect(slots[1].iterations.at(-1)).toEqual({ iteration: 999, objective: 1000 });
  });

  it('refuses other settings, and keeps its results', async () => {
    const before = repeatable('one');
    const { code, stderr } = await run('one', '--seed', '2');
    expect(code).toBe(2);
    expect(stderr).toMatch(/seed was 1 and is now 2\n.*--force/);
    expect(repeatable('one')).toEqual(before);
  });

  it('has nothing left to do, also when run from its own scenario.yaml', async () => {
    const timing = read('one/timing.csv');
    const { stdout, stderr } = await slotwave('run', 'one/scenario.yaml', '--out', 'one', '--json');
    expect(stderr).toContain('already holds 20 of 20 drops');
    expect(stdout).toBe(read('one/summary.json'));
    expect(read('one/timing.csv')).toBe(timing);
  });
});

describe('the same bytes', () => {
  it('on 4 workers, with only the summary on standard output', async () => {
    const { stdout } = await run('four', '--workers', '4', '--json');
    expect(repeatable('four')).toEqual(repeatable('one'));
    expect(stdout).toBe(read('one/summary.json'));
  });

  it('on 2 workers, with 1 W for 30 dBm', async () => {
    await run('two', '--workers', '2', '--set', 'baseStation.maxPower=1 W');
    expect(repeatable('two')).toEqual(repeatable('one'));
  });

  it('after drops, an allocator and a swept value are added', async () => {
    await run(
      'grown',
      '--workers',
      '1',
      '--drops',
      '2',
      '--allocator',
      '=1+1',
      '--set',
      'sweep.cell.noise=[-100 dBm]',
    );
    expect((await run('grown', '--workers', '1')).stderr).toContain('Running 18 drops');
    expect(repeatable('grown')).toEqual(repeatable('one'));
  });

  it('after drops that threw or ended their thread are tried again', async () => {
    write('broken', '');
    const { code, stdout } = await run(
      'failed',
      '--workers',
      '1',
      '--json',
      '--allocator',
      'matched',
      '--set',
      'sweep.cell.noise=[-100 dBm]',
    );
    rmSync(path('broken'));
    expect(code).toBe(1);
    expect(JSON.parse(stdout).groups).toMatchObject([{ drops: 3, failedDrops: 2 }]);
    expect(JSON.parse(read('failed/failures.json')).failures).toMatchObject([
      { drop: 1, error: expect.stringContaining('the probe broke') },
      { drop: 3, error: expect.stringContaining('code: 7') },
    ]);

    expect((await run('failed', '--workers', '1')).code).toBe(0);
    expect(repeatable('failed')).toEqual(repeatable('one'));
    expect(existsSync(path('failed/failures.json'))).toBe(false);
  });

  it('after an interrupt, then a kill and a cut record', async () => {
    const journal = path('cut/drops.journal');
    const stored = () => read('cut/drops.journal').split(' totals ').length - 1;
    async function stopAfter(drops, signal) {
      const child = start('run', scenario, '--out', 'cut', '--workers', '1', '--drops', '9999');
      const finished = finish(child);
      try {
        await vi.waitFor(() => expect(stored()).toBeGreaterThanOrEqual(drops), {
          timeout: 60_000,
          interval: 10,
        });
      } finally {
        child.kill(signal);
      }
      return finished;
    }

    expect((await stopAfter(2, 'SIGINT')).code).toBe(130);
    const { groups } = JSON.parse(read('cut/summary.json'));
    expect(groups.reduce((sum, group) => sum + group.drops, 0)).toBe(stored());
    expect(groups.map((group) => group.failedDrops)).toEqual([0, 0, 0, 0]);

    await stopAfter(stored() + 2, 'SIGKILL');
    truncateSync(journal, statSync(journal).size - 20);
    await run('cut', '--workers', '1');
    expect(repeatable('cut')).toEqual(repeatable('one'));
    expect(readdirSync(path('cut')).filter((name) => name.endsWith('.lock'))).toEqual([]);
  });
});

it.skipIf(process.platform === 'win32')('runs many more drops than it may open files', async () => {
  const command = [
    process.execPath,
    BIN,
    'run',
    write('many.json', TINY_SCENARIO),
    '--drops',
    '2000',
    '--workers',
    '1',
    '--json',
  ];
  const { stdout } = await finish(
    spawn('sh', ['-c', 'ulimit -n 128 && exec "$@"', 'sh', ...command], { cwd: path('.') }),
  );
  expect(JSON.parse(stdout).groups).toMatchObject([{ drops: 2000, failedDrops: 0 }]);
});
