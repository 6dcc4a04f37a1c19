import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { parentPort, type Worker } from 'node:worker_threads';

// A thread that is stopped, or dies, disposes of nothing, and its child processes outlive it.

interface ProgramReport {
  readonly programId?: number;
  readonly isRunning: boolean;
}

/** Has this thread tell its parent of each process that a plugin starts, and of its end. */
export function reportChildPrograms(): void {
  subscribe('child_process', (message) => {
    const child = (message as { process: ChildProcess }).process;
    const report = (isRunning: boolean) => () =>
      parentPort?.postMessage({ programId: child.pid, isRunning } satisfies ProgramReport);
    child.once('spawn', report(true)).once('exit', report(false));
  });
}

/** Kills the processes that threads leave behind. */
export class ChildPrograms {
  readonly #running = new Map<Worker, Set<number>>();

  watch(thread: Worker): void {
    if (this.#running.has(thread)) return;
    const ids = new Set<number>();
    this.#running.set(thread, ids);
    thread.on('message', (report?: ProgramReport) => {
      if (report?.programId === undefined) return;
      if (report.isRunning) ids.add(report.programId);
      else ids.delete(report.programId);
    });
    thread.once('exit', () => this.#kill(thread));
  }

  killAll(): void {
    for (const thread of this.#running.keys()) this.#kill(thread);
  }

  #kill(thread: Worker): void {
    for (const id of this.#running.get(thread) ?? [])
      try {
        process.kill(id, 'SIGKILL');
      } catch {
        // It has ended by itself.
      }
    this.#running.delete(thread);
  }
}
