import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const STEP = fileURLToPath(new URL('../data/csdp-step.dat-s', import.meta.url));
const SUBCARRIERS = 32;

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** C, in seconds: the time that CSDP takes for one convex step on each of Table I's subcarriers. */
export function measureYardstickS() {
  // With the reference BLAS, CSDP is slower by half, which would flatter every ratio.
  const libraries = spawnSync('sh', ['-c', 'ldd "$(command -v csdp)"'], {
    encoding: 'utf8',
  }).stdout;
  if (!libraries?.includes('openblas')) {
    console.error(
      'The benchmarks need CSDP with OpenBLAS: apt-get install coinor-csdp libopenblas0-pthread',
    );
    process.exit(1);
  }
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
  const timesS = Array.from({ length: SUBCARRIERS }, () => {
    const startMs = performance.now();
    const { status } = spawnSync('csdp', [STEP], { env, stdio: 'ignore' });
    if (status !== 0) throw new Error(`csdp ended with status ${status}.`);
    return (performance.now() - startMs) / 1000;
  });
  return SUBCARRIERS * median(timesS);
}
