import { definePlugin, z } from '@slotwave/sdk';
import { deviceOptions, eachAlone } from './device.js';

export const array = definePlugin({
  kind: 'eavesdroppers',
  name: 'array',
  description: 'An outside device with several antennas and its own noise',
  options: z.object(deviceOptions({ antennas: 4 })),
  planNodes: ({ antennas }) => ({ eavesdropperAntennas: [antennas] }),
  wiretapAntennas: ({ antennas }) => [antennas],
  create({ antennas, noise, position }, { world }) {
    world.add({ role: 'eavesdropper', antennas, start: position });
    return { listen: (scene) => eachAlone(scene, noise) };
  },
});
