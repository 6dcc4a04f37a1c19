import { availableParallelism } from 'node:os';
import { join, parse } from 'node:path';
import { describeGroup, runCampaign, threadRunner, type Summary } from '@slotwave/campaign';
import { InputError } from '@slotwave/radio';
import { loadScenario } from '@slotwave/simulator';
import type { Logger } from 'winston';
import { currentBuild } from '../build.js';
import { builtInPlugins } from '../built-in-plugins.js';
import { EXIT } from '../exit-codes.js';
import { comparisonTable } from '../terminal/comparison-table.js';
import { createLogger } from '../terminal/logger.js';
import { printResult } from '../terminal/output.js';
import { progressDisplay } from '../terminal/progress.js';
import { defineCommand } from './command.js';
import {
  countFlag,
  overridesOf,
  repeatedFlag,
  scenarioArgument,
  seedFlag,
  setFlag,
  textFlag,
  workersFlag,
} from './flags.js';
import { noReportFlag, renewReport } from './report.js';

const WORKER_FILE = new URL('../../dist/worker.js', import.meta.url);
const MOST_FAULTS_SHOWN = 10;

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Aborts on the first Ctrl-C or SIGTERM. A second one ends the process as usual. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) process.once(name, () => controller.abort());
  return controller.signal;
}

function reportTrouble({ groups }: Summary, folder: string, logger: Logger): void {
  for (const group of groups
    .filter(({ invalidSlots }) => invalidSlots > 0)
    .slice(0, MOST_FAULTS_SHOWN))
    logger.warn(
      `${describeGroup(group)}: ${counted(group.invalidSlots, 'invalid slot')} sent nothing; first at ${group.firstFault}`,
    );
  const failed = groups.reduce((sum, group) => sum + group.failedDrops, 0);
  if (failed === 0) return;
  logger.error(
    `${counted(failed, 'drop')} failed; see ${join(folder, 'failures.json')}. The same command tries again.`,
  );
  process.exitCode = EXIT.failed;
}

export const runCommand = defineCommand({
  command: 'run <scenario>',
  describe: 'Run a scenario with its sweep, and compare its allocators',
  builder: (parser) =>
    parser.positional('scenario', scenarioArgument).options({
      set: setFlag,
      allocator: repeatedFlag("Run this allocator in place of the scenario's"),
      drops: countFlag('drops', 'Drops for each allocator and sweep point', 1),
      slots: countFlag('slots', 'Slots in each drop', 1),
      seed: seedFlag,
      out: textFlag('The result folder; by default results/SCENARIO'),
      workers: workersFlag('Worker threads; by default one a core'),
      force: { type: 'boolean', describe: 'Discard the results that the folder holds' },
      json: { type: 'boolean', describe: 'Print summary.json in place of the table' },
      'no-report': noReportFlag,
      quiet: { type: 'boolean', describe: 'Log only warnings and errors' },
    }),
  async handler({
    scenario,
    set,
    allocator,
    drops,
    slots,
    seed,
    out,
    workers,
    force = false,
    json,
    quiet = false,
    'no-report': noReport,
  }) {
    const overrides = overridesOf(set, { drops, slots, seed });
    const loaded = await loadScenario(scenario, {
      plugins: builtInPlugins,
      overrides,
      allocators: allocator,
    });
    if (out === '') throw new InputError('--out: the name is empty. Name a folder.');
    const folder = out ?? join('results', parse(scenario).name);
    const logger = createLogger(quiet);
    const progress = progressDisplay(logger);
    const signal = interruption();

    function openRunner(missingDrops: number) {
      const threads = Math.min(workers ?? availableParallelism(), missingDrops);
      logger.info(`Running ${counted(missingDrops, 'drop')} on ${counted(threads, 'thread')}.`);
      return threadRunner(WORKER_FILE, threads, (message) => logger.warn(message));
    }

    const outcome = await runCampaign({
      loaded,
      folder,
      force,
      build: currentBuild(),
      openRunner,
      logger,
      signal,
      onProgress: progress.show,
    }).finally(progress.stop);

    printResult(json ? JSON.stringify(outcome.summary, null, 2) : comparisonTable(outcome));
    reportTrouble(outcome.summary, folder, logger);
    logger.info(`The results are in ${folder}.`);
    await renewReport(folder, !noReport && !signal.aborted, logger);
    if (!signal.aborted) return;
    logger.warn('Stopped early: the results cover the finished drops. Run again to go on.');
    process.exitCode = EXIT.interrupted;
  },
});
