// Compiles the AssemblyScript kernels, unless the module is newer than all that it is made from.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './npm.js';

const folder = 'packages/numerics';
const numerics = join(root, folder);
// Run and not imported, since its declarations would replace the types of Node's globals.
const compiler = 'node node_modules/assemblyscript/bin/asc.js';
const target = 'dist/kernels.wasm';

/** @param {string} path */
const modifiedMs = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const sources = readdirSync(join(numerics, 'assembly')).map((name) =>
  join(numerics, 'assembly', name),
);
const newestMs = Math.max(...[...sources, import.meta.filename].map(modifiedMs));

if (modifiedMs(join(numerics, target)) < newestMs) {
  run(
    [
      [compiler, 'assembly/index.ts', '--baseDir', folder, '--outFile', target],
      ['-O3', '--converge', '--noAssert', '--runtime', 'stub', '--enable', 'simd,threads'],
      // Warning 112 is about v128 values that reach JavaScript, and none does.
      ['--disableWarning', '112'],
      ['--importMemory', '--sharedMemory', '--maximumMemory', '32768'],
    ]
      .flat()
      .join(' '),
  );
}
