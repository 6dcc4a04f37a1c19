import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * CSDP's value and time on one thread, with `perturbobj` off. By default it widens every inequality
 * slightly, which on a Table I node can be worth whole bits: its point then breaks the program.
 */
export function runUnperturbedCsdp(sdpa) {
  const cwd = mkdtempSync(join(tmpdir(), 'slotwave-csdp-'));
  try {
    writeFileSync(join(cwd, 'param.csdp'), 'perturbobj=0\n');
    writeFileSync(join(cwd, 'node.dat-s'), sdpa);
    const options = { cwd, env: { ...process.env, OPENBLAS_NUM_THREADS: '1' }, encoding: 'utf8' };
    const startMs = performance.now();
    const { error, stdout } = spawnSync('csdp', ['node.dat-s'], options);
    const elapsedMs = performance.now() - startMs;
    if (error) throw error;
    return { value: -Number(/Dual objective value: (\S+)/.exec(stdout)?.[1]), elapsedMs };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
