import { definePlugin } from '@slotwave/sdk';
import { addHandsets, handsetParts, listenersIn } from './handsets.js';

export const colluding = definePlugin({
  kind: 'eavesdroppers',
  name: 'colluding',
  description: 'Eavesdroppers who pool their antennas into one wiretap',
  ...handsetParts,
  wiretapAntennas: ({ count }) => (count > 0 ? [count] : []),
  create(options, { world }) {
    addHandsets(world, options);
    return {
      listen(scene) {
        const listeners = listenersIn(scene, options.idleUsers);
        return listeners.length > 0 ? [scene.wiretap(listeners)] : [];
      },
    };
  },
});
