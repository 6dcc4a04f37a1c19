// Installs and builds whatever is missing or stale, so that a fresh clone needs only Node.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { install, root, run } from './npm.js';

/** @param {string} path */
const modifiedMs = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modifiedMs('node_modules/.package-lock.json') < modifiedMs('package-lock.json')) install();
run('npm run --silent build');
