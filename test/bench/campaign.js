import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { builtInPlugins } from '@slotwave/api';
import { loadScenario, runDrop } from '@slotwave/simulator';
import { BIN, runMeasured } from '../support/measured-command.js';
import { startRedis } from '../support/redis.js';

const PLUGINS = fileURLToPath(new URL('../support/beam-plugins.js', import.meta.url));

const TINY = {
  plugins: [PLUGINS],
  cell: { subcarriers: 2 },
  baseStation: { antennas: 2 },
  downlink: { users: 1 },
  uplink: { users: 0 },
  eavesdroppers: 'none',
  allocators: ['beam'],
};
const TABLE_I = { allocators: ['closed-form'] };

/** Runs the command as a user would, in a scratch folder. */
class Bench {
  folder = mkdtempSync(join(tmpdir(), 'slotwave-bench-'));
  out = join(this.folder, 'out');

  run(scenario, drops, ...flags) {
    const file = join(this.folder, 'scenario.json');
    writeFileSync(file, JSON.stringify({ ...scenario, drops }));
    return runMeasured('run', file, '--out', this.out, '--quiet', ...flags);
  }

  /** The difference of two runs leaves out the start, and the compiler's warming up. */
  async msPerDrop(scenario, [few, many], ...flags) {
    const short = await this.run(scenario, few, '--force', '--no-report', ...flags);
    const long = await this.run(scenario, many, '--force', '--no-report', ...flags);
    return (long.ms - short.ms) / (many - few);
  }
}

/** A tiny drop in the simulator alone: no thread, no store and no result file. */
async function bareMsPerDrop([few, many]) {
  const { scenario, registry } = await loadScenario(TINY, { plugins: builtInPlugins });
  let startedMs = 0;
  for (let drop = 0; drop < many; drop++) {
    if (drop === few) startedMs = performance.now();
    await runDrop({ scenario, registry, drop });
  }
  return (performance.now() - startedMs) / (many - few);
}

/** By how much the heap and buffers grow from a tenth of a drop's slots to its last. */
async function growthMB(slots) {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc');
  const loaded = await loadScenario({ ...TINY, slots }, { plugins: builtInPlugins });
  const heldBytes = [];
  function onSlot({ slot }) {
    if (slot !== Math.floor(slots / 10) && slot !== slots - 1) return;
    collectGarbage();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    heldBytes.push(heapUsed + arrayBuffers);
  }
  await runDrop({ scenario: loaded.scenario, registry: loaded.registry, drop: 0 }, { onSlot });
  return (heldBytes[1] - heldBytes[0]) / 1e6;
}

const under = (name, value, limit, unit) => ({
  name,
  measured: `${value.toPrecision(3)} ${unit}`,
  target: `under ${limit} ${unit}`,
  met: value < limit,
});

async function measureSpeedUp(bench, allocator, drops, report) {
  const scenario = { allocators: [allocator] };
  const one = await bench.msPerDrop(scenario, drops, '--workers', '1');
  const two = await bench.msPerDrop(scenario, drops, '--workers', '2');
  report({
    name: `campaign, two threads against one, Table I with ${allocator}`,
    measured: `${(one / two).toFixed(2)} times`,
  });
}

async function measureThreads(bench, sizes, report) {
  await measureSpeedUp(bench, 'closed-form', sizes.real, report);
  await measureSpeedUp(bench, 'sca', sizes.searched, report);

  const flags = ['--force', '--no-report', '--workers', '2'];
  await bench.run({ ...TINY, observers: ['thread'] }, sizes.tiny[1], ...flags);
  const rows = readFileSync(join(bench.out, 'slots.csv'), 'utf8').trim().split('\n').slice(1);
  const threads = rows.map((row) => row.split(',').at(-1));
  const share = threads.filter((id) => id === threads[0]).length / threads.length;
  const lesser = Math.min(share, 1 - share);
  report({
    name: "campaign, the lesser thread's share of tiny drops",
    measured: `${(100 * lesser).toFixed(0)} %`,
    target: '40 %',
    met: lesser >= 0.4,
  });
}

async function measureMany(bench, drops, report) {
  const { peakMB } = await bench.run(TINY, drops, '--force', '--no-report', '--workers', '1');
  report(
    under(`campaign, peak memory for ${drops} tiny drops, its thread included`, peakMB, 300, 'MB'),
  );
  const resumed = await bench.run(TINY, drops);
  report(under('campaign, resuming that folder, its report included', resumed.ms / 1000, 10, 's'));
  report(under('campaign, peak memory of that', resumed.peakMB, 300, 'MB'));
  const bytes = statSync(join(bench.out, 'drops.journal')).size / drops;
  report({ name: 'campaign, journal for a tiny drop', measured: `${bytes.toFixed(0)} bytes` });
}

/** Redis's own counters. Its commands include those that BullMQ's scripts call. */
async function countersOf(redis) {
  const info = await redis.command('info');
  const read = (name) => Number(new RegExp(`^${name}:(.*)`, 'm').exec(info)[1]);
  return {
    commands: read('total_commands_processed'),
    bytes: read('total_net_input_bytes') + read('total_net_output_bytes'),
    cpuMs: 1000 * (read('used_cpu_sys') + read('used_cpu_user')),
  };
}

async function measureRedis(bench, sizes, bareMs, report) {
  const redis = await startRedis();
  const flags = ['--redis', redis.url];
  const command = [BIN, 'worker', ...flags, '--workers', '1', '--plugin', PLUGINS];
  const worker = spawn(process.execPath, command, { stdio: 'ignore' });
  const ended = once(worker, 'close');

  async function reportLoad(name, scenario, drops) {
    const before = await countersOf(redis);
    const { peakMB } = await bench.run(scenario, drops, '--force', '--no-report', ...flags);
    const after = await countersOf(redis);
    const each = (counter) => (after[counter] - before[counter]) / drops;
    report({
      name: `campaign, Redis's load for ${name}`,
      measured: `${each('commands').toFixed(0)} commands, ${each('bytes').toFixed(0)} bytes, ${each('cpuMs').toFixed(2)} ms of CPU`,
    });
    return peakMB;
  }

  try {
    const peakMB = await reportLoad('a tiny drop', TINY, sizes.queued);
    report(
      under(`campaign, coordinator's peak memory for ${sizes.queued} on Redis`, peakMB, 300, 'MB'),
    );
    const ms = await bench.msPerDrop(TINY, sizes.tiny, ...flags);
    report(under('campaign, overhead of a drop on Redis', ms - bareMs, 10, 'ms'));
    await reportLoad('a Table I drop', TABLE_I, sizes.real[0]);
  } finally {
    worker.kill();
    await ended;
    await redis.remove();
  }
}

/** `scale` below 1 shrinks every run, for a quick look. */
export async function measure({ report, scale = 1 }) {
  const scaled = (count) => Math.ceil(scale * count);
  const sizes = {
    tiny: [2000, 10_000].map(scaled),
    // Each thread compiles the allocator for itself, over its first few hundred drops.
    real: [1000, 3000].map(scaled),
    searched: [40, 160].map(scaled),
    queued: scaled(20_000),
  };
  const bench = new Bench();
  try {
    const bareMs = await bareMsPerDrop(sizes.tiny);
    report({ name: 'campaign, a tiny drop in the simulator', measured: `${bareMs.toFixed(2)} ms` });
    const ms = await bench.msPerDrop(TINY, sizes.tiny, '--workers', '1');
    report(under('campaign, overhead of a drop on a thread', ms - bareMs, 2, 'ms'));
    const slots = scaled(200_000);
    report(under(`campaign, memory gained over ${slots} slots`, await growthMB(slots), 10, 'MB'));
    await measureThreads(bench, sizes, report);
    await measureMany(bench, scaled(100_000), report);
    await measureRedis(bench, sizes, bareMs, report);
  } finally {
    rmSync(bench.folder, { recursive: true });
  }
}
