import { definePlugin, z } from '@slotwave/sdk';

export const maxWeight = definePlugin({
  kind: 'weights',
  name: 'max-weight',
  description: "A user's backlog over the greatest; an endless queue counts as 1",
  options: z.object({}),
  create: () => ({
    // It depends on service only through the backlogs, for which the traffic model answers.
    ignoresService: true,
    weigh(users) {
      const backlogs = users.map(({ backlogBits }) => backlogBits);
      const longest = Math.max(Number.MIN_VALUE, ...backlogs.filter(Number.isFinite));
      return backlogs.map((bits) => Math.min(1, bits / longest));
    },
  }),
});
