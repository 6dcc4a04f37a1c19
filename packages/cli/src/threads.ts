import { threadRunner, type DropRunner, type Logger } from '@slotwave/campaign';

const WORKER_FILE = new URL('../dist/worker.js', import.meta.url);

export const openThreads = (threads: number, logger: Logger): DropRunner =>
  threadRunner(WORKER_FILE, threads, (message) => logger.warn(message));
