import { definePlugin, z } from '@slotwave/sdk';

export const fullBuffer = definePlugin({
  kind: 'traffic',
  name: 'full-buffer',
  description: 'Every user always has data',
  options: z.object({}),
  create: () => ({
    ignoresService: true,
    open: () => ({ backlogBits: () => Infinity, serve: () => undefined }),
  }),
});
