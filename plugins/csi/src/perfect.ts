import { definePlugin, z } from '@slotwave/sdk';

export const perfect = definePlugin({
  kind: 'csi',
  name: 'perfect',
  description: 'Every channel is known exactly',
  options: z.object({}),
  create: () => ({ track: () => undefined }),
});
