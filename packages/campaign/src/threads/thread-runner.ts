import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import type { DropMessage, DropRunner } from '../drop-runner.js';
import type { ThreadTask } from './drop-handler.js';

/** Runs drops on worker threads, whose file exports `createDropHandler(…)` by default. */
export function threadRunner(
  workerFile: URL,
  threads: number,
  warn: (message: string) => void,
): DropRunner {
  const pool = new Piscina<ThreadTask, void>({
    filename: workerFile.href,
    minThreads: threads,
    maxThreads: threads,
    // A thread that waits on an atomic holds back its plugins' timers and output.
    atomics: 'disabled',
  });
  pool.on('error', (error) => warn(`A worker thread failed between drops: ${String(error)}`));

  return {
    // One drop waits for each thread, so that none idles while a result is stored.
    capacity: 2 * threads,
    async run(job, receive) {
      const { port1: inbox, port2: port } = new MessageChannel();
      inbox.on('message', receive);
      try {
        await pool.run({ ...job, port }, { transferList: [port] });
      } finally {
        // The thread's answer may overtake its last messages.
        for (let late; (late = receiveMessageOnPort(inbox));) receive(late.message as DropMessage);
        inbox.close();
      }
    },
    close: () => pool.destroy(),
  };
}
