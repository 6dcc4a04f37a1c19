// Compiles the AssemblyScript kernels, unless the module is newer than all that it is made from.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const numerics = fileURLToPath(new URL('../packages/numerics', import.meta.url));
const target = 'dist/kernels.wasm';

/** @param {string} path */
const modifiedMs = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const sources = readdirSync(join(numerics, 'assembly')).map((name) =>
  join(numerics, 'assembly', name),
);
const newestMs = Math.max(...[...sources, fileURLToPath(import.meta.url)].map(modifiedMs));

if (modifiedMs(join(numerics, target)) < newestMs) {
  const { main } = await import('assemblyscript/asc');
  const { error } = await main(
    [
      ['assembly/index.ts', '--baseDir', numerics, '--outFile', target],
      ['-O3', '--converge', '--noAssert', '--runtime', 'stub', '--enable', 'simd,threads'],
      // Warning 112 is about v128 values that reach JavaScript, and none does.
      ['--disableWarning', '112'],
      ['--importMemory', '--sharedMemory', '--maximumMemory', '32768'],
    ].flat(),
    { stderr: process.stderr },
  );
  if (error) process.exit(1);
}
