// The least that a campaign can run, for tests and benchmarks of all that surrounds a drop.
import { threadId } from 'node:worker_threads';
import { definePlugin, map, normSquared, scaled, z } from '@slotwave/sdk';

export const beam = definePlugin({
  kind: 'allocator',
  name: 'beam',
  description: 'Serves the first downlink user',
  options: z.object({ share: z.number().default(1) }),
  create: ({ share }) => ({
    allocate: ({ baseStation, subcarriers }) => ({
      subcarriers: subcarriers.map(({ h: [h] }) => {
        const powerW = (share * baseStation.maxPowerW) / subcarriers.length;
        const stream = { user: 0, beam: scaled(h, Math.sqrt(powerW / normSquared(h))) };
        return { downlink: [stream], uplink: [], noise: [] };
      }),
    }),
  }),
});

export const thread = definePlugin({
  kind: 'observer',
  name: 'thread',
  description: 'Tells which thread ran a slot',
  options: z.object({}),
  columns: ['threadId'],
  create: () => ({ observe: ({ moved$ }) => moved$.pipe(map(() => ({ threadId }))) }),
});
