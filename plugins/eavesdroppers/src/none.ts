import { definePlugin, z } from '@slotwave/sdk';

export const noEavesdroppers = definePlugin({
  kind: 'eavesdroppers',
  name: 'none',
  description: 'Nobody listens',
  options: z.object({}),
  create: () => ({ listen: () => [] }),
});
