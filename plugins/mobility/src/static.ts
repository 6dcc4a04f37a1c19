import { definePlugin, z } from '@slotwave/sdk';

export const staticMobility = definePlugin({
  kind: 'mobility',
  name: 'static',
  description: 'Nodes stay where they were placed',
  options: z.object({}),
  create: () => ({
    move:
      (_node, { xM, yM }) =>
      () => ({ xM, yM, vxMps: 0, vyMps: 0 }),
  }),
});
