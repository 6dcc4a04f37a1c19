// Runs the benchmarks beside this file: all of them, or those named. Each gets a process of its own,
// so that none inherits another's compiled code or memory, and a fresh measurement of C.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { measureYardstickS } from '../support/yardstick.js';

const self = fileURLToPath(import.meta.url);
const topics = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith('.js') && file !== basename(self))
  .map((file) => basename(file, '.js'));

function report({ name, measured, target = '', met }) {
  const verdict = met === undefined ? '' : met ? 'met' : 'MISSED';
  console.log(
    `${name.padEnd(50)} ${measured.padEnd(44)} ${target.padEnd(26)} ${verdict}`.trimEnd(),
  );
}

async function runTopic(topic) {
  const { measure } = await import(`./${topic}.js`);
  const yardstickS = measureYardstickS();
  console.log(`\n${topic}: C = ${yardstickS.toFixed(3)} s`);
  await measure({ yardstickS, report });
}

const asked = process.argv.slice(2);
const unknown = asked.find((topic) => !topics.includes(topic));
if (unknown) {
  console.error(`No benchmark is named "${unknown}". Choose from: ${topics.join(', ')}.`);
  process.exitCode = 2;
} else if (asked.length === 1) {
  await runTopic(asked[0]);
} else {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
  for (const topic of asked.length > 0 ? asked : topics) {
    const { status } = spawnSync(process.execPath, [self, topic], { stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  }
}
