import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { runMeasured } from '../support/measured-command.js';
import { inYardsticks } from '../support/timed-solves.js';
import { median } from '../support/yardstick.js';

/** Allocator, drops, and the most time as a multiple of C. */
const ROWS = [
  ['sca', 30, 0.2],
  ['adaptive', 30, 0.2],
  ['closed-form', 600, 0.005],
];

/** Antennas, drops, and the most memory for a worker in MB. */
const MEMORY_ROWS = [
  [6, 30, 300],
  [64, 2, 1000],
];

async function runPaper(allocator, drops, ...more) {
  const folder = mkdtempSync(join(tmpdir(), 'slotwave-bench-'));
  try {
    const flags = [`--allocator=${allocator}`, `--drops=${drops}`, '--workers=1', '--no-report'];
    const { peakMB } = await runMeasured('run', 'paper', ...flags, ...more, '--out', folder);
    const timing = readFileSync(join(folder, 'timing.csv'), 'utf8');
    const { data } = Papa.parse(timing, { header: true, skipEmptyLines: true });
    return { timeS: median(data.map(({ allocateMs }) => allocateMs / 1000)), peakMB };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A Table I slot as users meet it: in a new thread, which compiles the solver as it goes. */
export async function measure({ yardstickS, report }) {
  for (const [allocator, drops, mostTime] of ROWS) {
    const { timeS } = await runPaper(allocator, drops);
    report({
      name: `${allocator}, in a run of ${drops} drops`,
      measured: inYardsticks(timeS, yardstickS),
      target: `${mostTime} C`,
      met: timeS <= mostTime * yardstickS,
    });
  }

  // A thread has no peak of its own, so it is charged all that the loaded command does not take.
  const commandMB = (await runMeasured('run', '--help')).peakMB;
  for (const [antennas, drops, mostMB] of MEMORY_ROWS) {
    const { peakMB } = await runPaper('sca', drops, `--set=baseStation.antennas=${antennas}`);
    report({
      name: `a worker's memory, sca with ${antennas} antennas`,
      measured: `${(peakMB - commandMB).toFixed(0)} MB of the run's ${peakMB.toFixed(0)} MB`,
      target: `${mostMB} MB`,
      met: peakMB - commandMB < mostMB,
    });
  }
}
