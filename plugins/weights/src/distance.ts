import { definePlugin, z } from '@slotwave/sdk';

export const distanceWeights = definePlugin({
  kind: 'weights',
  name: 'distance',
  description: "A user's distance over the greatest in its direction",
  options: z.object({}),
  create: () => ({
    ignoresService: true,
    weigh(users) {
      const farthestM = { downlink: 0, uplink: 0 };
      for (const { role, distanceM } of users)
        farthestM[role] = Math.max(farthestM[role], distanceM);
      return users.map(({ role, distanceM }) => distanceM / farthestM[role]);
    },
  }),
});
