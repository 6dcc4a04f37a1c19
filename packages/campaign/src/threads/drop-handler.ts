import type { MessagePort } from 'node:worker_threads';
import type { Plugin } from '@slotwave/sdk';
import { loadRegistry, type PluginRegistry } from '@slotwave/simulator';
import type { DropJob, DropMessage } from '../drop-runner.js';
import { recordDrop } from '../record-drop.js';

export interface ThreadTask extends DropJob {
  readonly port: MessagePort;
}

/** The default export of a worker thread's file. All of a thread's jobs name the same plugins. */
export function createDropHandler(builtIn: readonly Plugin[]): (task: ThreadTask) => Promise<void> {
  let registry: PluginRegistry | undefined;
  return async ({ port, ...job }) => {
    const send = (message: DropMessage) => port.postMessage(message);
    registry ??= await loadRegistry(builtIn, job.scenario.plugins);
    await recordDrop({ ...job, registry, log: (content) => send({ kind: 'log', content }) }, send);
  };
}
