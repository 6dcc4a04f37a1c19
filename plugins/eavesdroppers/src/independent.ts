import { definePlugin } from '@slotwave/sdk';
import { addIdleUsers, idleUserOptions } from './idle-users.js';

export const independent = definePlugin({
  kind: 'eavesdroppers',
  name: 'independent',
  description: 'Eavesdroppers who each listen alone',
  options: idleUserOptions,
  create({ count }, { world }) {
    addIdleUsers(world, count);
    return { listen: (scene) => scene.eavesdroppers.map((node) => scene.wiretap([node])) };
  },
});
