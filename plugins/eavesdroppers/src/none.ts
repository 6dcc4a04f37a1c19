import { definePlugin, z } from '@slotwave/sdk';
import { eachAlone } from './device.js';

export const noEavesdroppers = definePlugin({
  kind: 'eavesdroppers',
  name: 'none',
  description: 'Nobody listens, until an event or a trace adds someone',
  options: z.object({}),
  planNodes: () => ({}),
  create: () => ({ listen: eachAlone }),
});
