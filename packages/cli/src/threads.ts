import { threadRunner, type Code, type DropRunner, type Logger } from '@slotwave/campaign';

const WORKER_FILE = new URL('../dist/worker.js', import.meta.url);

export const openThreads = (threads: number, logger: Logger, code?: Code): DropRunner =>
  threadRunner(WORKER_FILE, threads, (message) => logger.warn(message), code);
