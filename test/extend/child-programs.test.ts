import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { TINY_SCENARIO, until, workspace } from '../support/cli.js';

const { start, write } = workspace();

const SILENT_ALLOCATOR = fileURLToPath(new URL('silent-allocator.js', import.meta.url));

/** A killed process keeps its id until its parent collects it. */
function isRunning(pid: number): boolean {
  try {
    return !readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z ');
  } catch {
    return false;
  }
}

const quitter = write(
  'quitter.mjs',
  `import { definePlugin, map, z } from 'slotwave/sdk';
  export default definePlugin({
    kind: 'observer', name: 'quitter', description: 'Ends the thread of drop 0',
    options: z.object({}), columns: [],
    create: (_, { drop }) => ({
      observe: ({ slotEnded$ }) =>
        slotEnded$.pipe(map(() => { if (drop === 0) process.exit(); for (;;); })),
    }),
  });`,
);

/** Starts a run whose program ignores the end of its input, and waits for that program. */
async function startRun(name: string, mood: string, keys = {}) {
  const allocators = { model: 'external', command: [process.execPath, SILENT_ALLOCATOR, mood] };
  const scenario = write(`${name}.json`, { ...TINY_SCENARIO, drops: 100, allocators, ...keys });
  const run = start('run', scenario, '--workers', '1');
  let log = '';
  run.stderr.on('data', (chunk) => (log += chunk));
  const pids = () => [...log.matchAll(/pid (\d+) /g)].map(([, pid]) => Number(pid));
  const closed = new Promise((resolve) => run.on('close', resolve));
  onTestFinished(async () => {
    run.kill();
    await closed;
    for (const pid of pids().filter(isRunning)) process.kill(pid, 'SIGKILL');
  });
  await until(() => pids().length > 0);
  return { run, pids, closed };
}

test.skipIf(process.platform !== 'linux').each([
  ['dropTimeout', 'hang', { dropTimeout: '2 s' }],
  ['exit', 'linger', { plugins: [quitter], observers: ['quitter'] }],
])('a program ends with its thread, after %s, and with the run', async (name, mood, keys) => {
  const { run, pids, closed } = await startRun(name, mood, keys);
  await until(() => pids().length > 1);
  const [first, second] = pids();
  await until(() => !isRunning(first));
  run.kill('SIGTERM');
  expect(await closed).toBe(130);
  await until(() => !isRunning(second));
});
