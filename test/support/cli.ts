import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';
import { afterAll, vi } from 'vitest';

export const BIN = fileURLToPath(new URL('../../bin/slotwave.js', import.meta.url));

export const PROBE_PLUGINS = fileURLToPath(new URL('probe-plugins.js', import.meta.url));

export const BEAM_PLUGINS = fileURLToPath(new URL('beam-plugins.js', import.meta.url));

export const FAULT_PLUGINS = fileURLToPath(new URL('fault-plugins.js', import.meta.url));

export const until = (isTrue: () => boolean) =>
  vi.waitUntil(isTrue, { timeout: 60_000, interval: 2 });

/** A cell whose drops take about a millisecond. */
export const TINY_SCENARIO = {
  plugins: [PROBE_PLUGINS],
  drops: 4,
  cell: { subcarriers: 2 },
  baseStation: { antennas: 2 },
  downlink: { users: 1 },
  uplink: { users: 0 },
  eavesdroppers: 'none',
  allocators: ['matched'],
};

/** A scratch folder in which to run the built command; it goes when the test file ends. */
export function workspace({ reports = false } = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'slotwave-'));
  afterAll(() => rmSync(cwd, { recursive: true }));
  const path = (name: string) => join(cwd, name);
  const read = (name: string) => readFileSync(path(name), 'utf8');

  function start(...args: string[]) {
    // A report takes longer than a tiny run does.
    const flags = !reports && ['run', 'merge'].includes(args[0]) ? ['--no-report'] : [];
    return spawn(process.execPath, [BIN, ...args, ...flags], { cwd });
  }

  async function finish(child: ReturnType<typeof start>) {
    const exit = new Promise<number | null>((resolve) => child.on('close', resolve));
    const [code, stdout, stderr] = await Promise.all([
      exit,
      text(child.stdout),
      text(child.stderr),
    ]);
    return { code, stdout, stderr };
  }

  return {
    path,
    read,
    start,
    finish,
    slotwave: (...args: string[]) => finish(start(...args)),
    /** Writes text as it is, and anything else as JSON. Returns the name. */
    write: (name: string, content: unknown) => {
      writeFileSync(path(name), typeof content === 'string' ? content : JSON.stringify(content));
      return name;
    },
    readCsv: (name: string) =>
      Papa.parse<Record<string, string>>(read(name), { header: true, skipEmptyLines: true }).data,
  };
}
