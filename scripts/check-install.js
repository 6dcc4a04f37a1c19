// Installs slotwave as users do, into a temporary folder, and tries each install from outside.
// The tarball holds the working tree, and the git URL the last commit.
// Arguments choose among the four ways, such as: tarball-global git-dependency
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const npmCli = process.env.npm_execpath;
assert(npmCli, 'Start this with "npm run check:install".');
const scratch = mkdtempSync(join(tmpdir(), 'slotwave-install-'));

// npm hands its own settings to scripts, and those describe the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^npm_(package_|lifecycle_|config_((local_|global_)?prefix|loglevel)$)/i.test(name),
  ),
);

/** @type {(cwd: string, program: string, ...args: string[]) => string} */
function run(cwd, program, ...args) {
  const shell = program.endsWith('.cmd');
  const command = shell ? `"${program}"` : program;
  const result = spawnSync(command, args, { cwd, env, shell, encoding: 'utf8', maxBuffer: 1e8 });
  const said = result.error?.message ?? `${result.stdout.slice(-2000)}${result.stderr}`;
  assert.equal(result.status, 0, `${program} ${args.join(' ')} failed:\n${said}`);
  return result.stdout;
}

/** @type {(cwd: string, ...args: string[]) => string} */
const npm = (cwd, ...args) =>
  run(cwd, process.execPath, npmCli, ...args, '--no-audit', '--no-fund', '--prefer-offline');

/** @type {string | undefined} */
let tarball;
const SOURCES = {
  tarball: () =>
    (tarball ??= join(
      scratch,
      npm(root, 'pack', '--silent', '--pack-destination', scratch).trim().split('\n').at(-1) ?? '',
    )),
  git: () => `git+${pathToFileURL(root).href.replace(/\/$/, '')}`,
};

const isWindows = process.platform === 'win32';
const BIN = isWindows ? 'slotwave.cmd' : 'slotwave';

/** Each installs a source, and gives the command. @type {Record<string, (source: string, cwd: string) => string>} */
const PLACES = {
  global(source, cwd) {
    const prefix = `${cwd}-prefix`;
    npm(cwd, 'install', '--global', '--prefix', prefix, source);
    return join(prefix, isWindows ? '' : 'bin', BIN);
  },
  dependency(source, cwd) {
    writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
    npm(cwd, 'install', source);
    return join(cwd, 'node_modules', '.bin', BIN);
  },
};

/** @type {(slotwave: string, cwd: string) => void} */
function tryOut(slotwave, cwd) {
  // sca needs the SIMD kernels, and the report needs the fonts and the rasteriser.
  run(cwd, slotwave, 'run', 'paper', '--drops', '2', '--workers', '2', '--out', 'paper-results');
  assert.match(readFileSync(join(cwd, 'paper-results', 'summary.json'), 'utf8'), /"drops": 2/);
  assert(statSync(join(cwd, 'paper-results', 'report.html')).size > 10_000);

  // The plugin imports both authors' entries, in worker threads; its test imports the library.
  run(cwd, slotwave, 'new', 'allocator', 'mine');
  run(cwd, slotwave, 'run', 'mine/scenario.yaml', '--drops', '1', '--no-report');
  run(cwd, process.execPath, '--test', 'mine/mine.test.mjs');
}

const chosen = process.argv.slice(2);
try {
  let tried = 0;
  for (const [sourceName, source] of Object.entries(SOURCES))
    for (const [placeName, install] of Object.entries(PLACES)) {
      const way = `${sourceName}-${placeName}`;
      if (chosen.length > 0 && !chosen.includes(way)) continue;
      const cwd = join(scratch, way);
      mkdirSync(cwd);
      tryOut(install(source(), cwd), cwd);
      console.log(`${way}: works`);
      tried++;
    }
  assert(tried >= Math.max(1, chosen.length), `Not all of these are ways: ${chosen.join(', ')}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
