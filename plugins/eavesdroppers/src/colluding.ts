import { definePlugin } from '@slotwave/sdk';
import { addIdleUsers, idleUserOptions } from './idle-users.js';

export const colluding = definePlugin({
  kind: 'eavesdroppers',
  name: 'colluding',
  description: 'Eavesdroppers who pool their antennas into one wiretap',
  options: idleUserOptions,
  create({ count }, { world }) {
    addIdleUsers(world, count);
    return {
      listen: (scene) => (scene.eavesdroppers.length ? [scene.wiretap(scene.eavesdroppers)] : []),
    };
  },
});
