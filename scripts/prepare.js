// Builds the package when npm packs it or installs it from git.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { install, root, run } from './npm.js';

// To prepare a git dependency, npm runs "npm install" in a temporary clone. Under --global that run
// is global too: it installs no build tools, and puts a link to the clone where the package belongs.
function undoLinkToClone() {
  const { _PACOTE_NO_PREPARE_: preparesGitClone, npm_config_global_prefix: prefix } = process.env;
  if (!preparesGitClone || !prefix) return;
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'slotwave');
  if (!existsSync(place) || !lstatSync(place).isSymbolicLink()) return;
  if (realpathSync(place) !== realpathSync(root)) return;
  unlinkSync(place);
  mkdirSync(place);
}

if (!existsSync(join(root, 'node_modules', 'typescript'))) install();
run('npm run --silent build');
undoLinkToClone();
