import { removeReport, writeReport } from '@slotwave/report';
import type { Logger } from 'winston';
import { printResult } from '../terminal/output.js';
import { defineCommand } from './command.js';
import { requiredArgument } from './flags.js';

export const noReportFlag = {
  type: 'boolean',
  describe: 'Write no report.html and no charts',
} as const;

/** The last step of a command that has written results. An earlier report would now be wrong. */
export async function renewReport(
  folder: string,
  isWanted: boolean,
  logger: Logger,
): Promise<void> {
  removeReport(folder);
  if (isWanted) logger.info(`The report is ${await writeReport(folder)}.`);
}

export const reportCommand = defineCommand({
  command: 'report <folder>',
  describe: "Write a result folder's report.html and charts again",
  builder: (parser) => parser.positional('folder', requiredArgument('A folder that run wrote')),
  handler: async ({ folder }) => printResult(await writeReport(folder)),
});
