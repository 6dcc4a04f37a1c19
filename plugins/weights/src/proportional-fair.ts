import { definePlugin, z } from '@slotwave/sdk';

/** In bit/s/Hz. It keeps the weight of a user who has long been idle finite. */
const LEAST_AVERAGE = 1e-6;

export const proportionalFair = definePlugin({
  kind: 'weights',
  name: 'proportional-fair',
  description: "One over a user's average rate",
  options: z.object({
    window: z.number().min(1).default(50).describe('Of the moving average, in slots'),
  }),
  create({ window }) {
    let averages = new Map<string, number>();
    const updated = (average: number | undefined, lastRate: number) =>
      average === undefined ? 1 : Math.max(LEAST_AVERAGE, average + (lastRate - average) / window);
    return {
      weigh(users) {
        const rates = users.map(({ id, lastRate }) => updated(averages.get(id), lastRate));
        averages = new Map(users.map(({ id }, index) => [id, rates[index]]));
        // The greatest weight that the allocator sees is 1.
        const least = Math.min(...rates.filter((_, index) => users[index].backlogBits > 0));
        return rates.map((rate) => Math.min(1, least / rate));
      },
    };
  },
});
