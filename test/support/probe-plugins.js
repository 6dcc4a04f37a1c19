// Outside plugins for the tests of the commands.
import { existsSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { isMainThread } from 'node:worker_threads';
import { definePlugin, map, normSquared, scaled, z } from 'slotwave/sdk';

/** A matched beam to the first downlink user on every subcarrier, blind to secrecy. */
export const matched = definePlugin({
  kind: 'allocator',
  name: 'matched',
  description: 'Serves one user',
  options: z.object({
    share: z.number().default(1).describe('Of the power limit'),
    waitMs: z.number().default(0),
  }),
  create: ({ share, waitMs }) => ({
    async allocate({ baseStation, subcarriers }, { random, workers, reportIteration }) {
      // Drops finish out of order.
      if (waitMs > 0) await setTimeout(waitMs * random.uniform());
      for (let step = 1; step <= 1000; step++) reportIteration({ objective: step });
      const powerW = (share * baseStation.maxPowerW) / subcarriers.length;
      const plan = ({ h: [h] }) => ({
        downlink: [{ user: 0, beam: scaled(h, Math.sqrt(powerW / normSquared(h))) }],
        uplink: [],
        noise: [],
      });
      return { subcarriers: subcarriers.map(plan), upperBound: workers > 1 ? workers : undefined };
    },
    dispose: () => console.log('matched was disposed of'),
  }),
});

export const probe = definePlugin({
  kind: 'observer',
  name: 'probe',
  description: 'Tells where it runs and what the channel is, and breaks drops while a file exists',
  options: z.object({ breakWhile: z.string().default('') }),
  columns: ['onWorker', 'channel'],
  create({ breakWhile }, { drop }) {
    if (existsSync(breakWhile) && drop === 1) throw new Error('the probe broke');
    if (existsSync(breakWhile) && drop === 3) process.exit(7);
    const columns = ({ subcarriers }) => ({
      onWorker: Number(!isMainThread),
      channel: subcarriers[0].h[0][0],
    });
    return { observe: ({ estimated$ }) => estimated$.pipe(map(columns)) };
  },
});
