import { inspect } from 'node:util';
import { extentOf } from '@slotwave/simulator';
import { Piscina } from 'piscina';
import type { DropRunner } from '../drop-runner.js';
import { DropError } from '../failures.js';
import type { Code } from '../fingerprints.js';
import { ChildPrograms } from './child-programs.js';
import type { ThreadReport, ThreadTask } from './drop-handler.js';

/**
 * A slot's garbage should die in the nursery: at Table I the larger one saves a fifth of the time.
 * Small slots gain nothing from it, and would only fill it.
 */
const NURSERY_MB = { small: 24, large: 96 };
const MOST_SUBCARRIERS_OF_SMALL_SLOT = 8;

export interface ThreadSettings {
  readonly threads: number;
  /** What each thread must have loaded. */
  readonly code?: Code;
  /** The most that a slot will have, if that is known. */
  readonly subcarriers?: number;
}

/** Runs drops on worker threads, whose file exports `createDropHandler(…)` by default. */
export function threadRunner(
  workerFile: URL,
  { threads, code, subcarriers = Infinity }: ThreadSettings,
  warn: (message: string) => void,
): DropRunner {
  const slotSize = subcarriers > MOST_SUBCARRIERS_OF_SMALL_SLOT ? 'large' : 'small';
  const pool = new Piscina<ThreadTask, void>({
    filename: workerFile.href,
    minThreads: threads,
    maxThreads: threads,
    // A thread that waits on an atomic holds back its plugins' timers and output.
    atomics: 'disabled',
    recordTiming: false,
    resourceLimits: { maxYoungGenerationSizeMb: NURSERY_MB[slotSize] },
  });
  const listeners = new Map<number, (message: ThreadReport['message']) => void>();
  let tickets = 0;
  const programs = new ChildPrograms();
  pool.on('workerCreate', () => pool.threads.forEach((thread) => programs.watch(thread)));
  pool.on('error', (error) => warn(`A worker thread failed between drops: ${String(error)}`));
  pool.on(
    'message',
    (report?: ThreadReport) => report && listeners.get(report.ticket)?.(report.message),
  );

  return {
    // One drop waits for each thread, so that none idles while a result is stored.
    capacity: 2 * threads,
    run(job, receive) {
      const ticket = tickets++;
      const { dropTimeoutS } = extentOf(job.scenario);
      // Aborting a task ends its thread, which is all that stops an endless loop.
      const overdue = dropTimeoutS === undefined ? undefined : new AbortController();
      let timer: NodeJS.Timeout | undefined;
      // A drop ends with its last message, which the thread's answer may overtake.
      return new Promise<void>((resolve, reject) => {
        const fail = (reason: string) => reject(new DropError(reason));
        const timeOut = () => {
          fail(`It ran past the dropTimeout of ${job.scenario.dropTimeout}, and was stopped.`);
          overdue?.abort();
        };
        listeners.set(ticket, (message) => {
          if (message.kind === 'failed') return fail(message.content);
          if (message.kind !== 'started') receive(message);
          else if (dropTimeoutS !== undefined) timer = setTimeout(timeOut, 1000 * dropTimeoutS);
          if (message.kind === 'totals') resolve();
        });
        pool
          .run({ ...job, ticket, code }, { signal: overdue?.signal })
          .catch((error) => fail(`Its thread ended: ${inspect(error)}`));
      }).finally(() => {
        clearTimeout(timer);
        listeners.delete(ticket);
      });
    },
    close: () => pool.destroy().finally(() => programs.killAll()),
  };
}
