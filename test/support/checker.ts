import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  allocationToJson,
  parseProblem,
  problemToJson,
  type Allocation,
  type SlotProblem,
} from '@slotwave/radio';
import { findPython, lacksPython, lacksShared, sharedPath } from './prerequisites.js';

export interface CheckerReport {
  faults: string[];
  weightedThroughput: number;
  downlinkRates: number[];
  uplinkRates: number[];
  shortfall: number;
  usersShort: number;
  powerW: number;
  worstLeakageRatio: number;
}

export const lacksChecker = () => lacksShared() || lacksPython();

/** One of the reference problems, such as `table1-1`. */
export const sharedProblem = (name: string) =>
  parseProblem(readFileSync(sharedPath(`data/problems/${name}.json`), 'utf8'), name);

let python: string | undefined;

/** The verdict of the independent checker, which shares no code with the audit. */
export function runChecker(problem: SlotProblem, allocation: Allocation): CheckerReport {
  python ??= findPython() ?? 'python3';
  const folder = mkdtempSync(join(tmpdir(), 'slotwave-checker-'));
  try {
    const files = [problemToJson(problem), allocationToJson(allocation)].map((document, i) => {
      const file = join(folder, `${i}.json`);
      writeFileSync(file, JSON.stringify(document));
      return file;
    });
    const { stdout, stderr } = spawnSync(python, [sharedPath('tools/check-allocation'), ...files], {
      encoding: 'utf8',
      env: { ...process.env, OPENBLAS_NUM_THREADS: '1' },
    });
    if (!stdout) throw new Error(`The checker gave no report:\n${stderr}`);
    // Python writes numbers that JSON lacks.
    return JSON.parse(stdout.replace(/\b(Infinity|NaN)\b/g, '1e999'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
