import { definePlugin } from '@slotwave/sdk';
import { addHandsets, handsetParts, listenersIn } from './handsets.js';

export const independent = definePlugin({
  kind: 'eavesdroppers',
  name: 'independent',
  description: 'Eavesdroppers who each listen alone',
  ...handsetParts,
  wiretapAntennas: ({ count }) => new Array<number>(count).fill(1),
  create(options, { world }) {
    addHandsets(world, options);
    return {
      listen: (scene) => listenersIn(scene, options.idleUsers).map((node) => scene.wiretap([node])),
    };
  },
});
