import { join } from 'node:path';
import { describeGroup, type Outcome, type Summary } from '@slotwave/campaign';
import type { Logger } from 'winston';
import { EXIT } from '../exit-codes.js';
import { comparisonTable } from './comparison-table.js';
import { printResult } from './output.js';

const MOST_FAULTS_SHOWN = 10;

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function reportTrouble({ groups }: Summary, folder: string, logger: Logger): void {
  for (const group of groups
    .filter(({ invalidSlots }) => invalidSlots > 0)
    .slice(0, MOST_FAULTS_SHOWN))
    logger.warn(
      `${describeGroup(group)}: ${counted(group.invalidSlots, 'invalid slot')} sent nothing; first at ${group.firstFault}`,
    );
  const idle = groups.find(
    ({ metrics, invalidSlots }) =>
      metrics.throughput?.mean === 0 && metrics.shortfall.mean === 0 && invalidSlots === 0,
  );
  if (idle)
    logger.warn(
      `${describeGroup(idle)} delivered nothing. If its traffic is packets, raise --slots: ` +
        'their queues start empty.',
    );
  const imprecise = groups.filter(({ precisionMet }) => precisionMet === false).length;
  if (imprecise > 0)
    logger.warn(`drops.precision was not reached at the points of ${counted(imprecise, 'group')}.`);
  const failed = groups.reduce((sum, group) => sum + group.failedDrops, 0);
  if (failed === 0) return;
  logger.error(
    `${counted(failed, 'drop')} failed. ${join(folder, 'failures.json')} has each error, with ` +
      'the command that replays it. The next run tries them again.',
  );
  process.exitCode = EXIT.failed;
}

/** Prints a campaign's results and what went wrong in it. Failed drops set the exit code. */
export function showOutcome(outcome: Outcome, folder: string, logger: Logger, json = false): void {
  printResult(json ? JSON.stringify(outcome.summary, null, 2) : comparisonTable(outcome));
  reportTrouble(outcome.summary, folder, logger);
  logger.info(`The results are in ${folder}.`);
}
