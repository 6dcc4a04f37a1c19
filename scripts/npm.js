import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Runs a command in the checkout, and exits if it fails. @param {string} command */
export function run(command) {
  // Standard output is kept for results, so npm's own goes to standard error.
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** The last flags undo those that an outer npm passes down. */
export const install = () =>
  run(
    'npm ci --include=dev --ignore-scripts --no-audit --no-fund --global=false --location=project --dry-run=false',
  );
