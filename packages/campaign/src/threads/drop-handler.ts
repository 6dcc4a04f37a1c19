import { inspect } from 'node:util';
import { parentPort } from 'node:worker_threads';
import type { Plugin } from '@slotwave/sdk';
import { loadRegistry, type PluginRegistry } from '@slotwave/simulator';
import type { DropJob, DropMessage } from '../drop-runner.js';
import { recordDrop } from '../record-drop.js';

export interface ThreadTask extends DropJob {
  /** Tells this task's reports from the others'. */
  readonly ticket: number;
}

export interface ThreadReport {
  readonly ticket: number;
  readonly message:
    | DropMessage
    | { readonly kind: 'started' }
    | { readonly kind: 'failed'; readonly content: string };
}

/** The default export of a worker thread's file. All of a thread's jobs name the same plugins. */
export function createDropHandler(builtIn: readonly Plugin[]): (task: ThreadTask) => Promise<void> {
  let registry: PluginRegistry | undefined;
  return async ({ ticket, scenario, allocator, drop, record }) => {
    const send = (message: ThreadReport['message']) =>
      parentPort?.postMessage({ ticket, message } satisfies ThreadReport);
    const log = (content: string) => send({ kind: 'log', content });
    try {
      registry ??= await loadRegistry(builtIn, scenario.plugins);
      send({ kind: 'started' });
      await recordDrop({ scenario, allocator, drop, registry, log }, send, record);
    } catch (error) {
      // In words, since not all that a plugin may throw can cross to another thread.
      send({ kind: 'failed', content: inspect(error) });
    }
  };
}
