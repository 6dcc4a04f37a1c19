import { definePlugin, z } from '@slotwave/sdk';

export const equalWeights = definePlugin({
  kind: 'weights',
  name: 'equal',
  description: 'Every user has the weight 1',
  options: z.object({}),
  create: () => ({ ignoresService: true, weigh: (users) => users.map(() => 1) }),
});
