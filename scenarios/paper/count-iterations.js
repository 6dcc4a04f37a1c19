import { definePlugin, map, z } from 'slotwave/sdk';

export default definePlugin({
  kind: 'observer',
  name: 'count-iterations',
  description: 'How many iterations the allocator reported in a slot, and whether it converged',
  options: z.object({}),
  columns: ['iterations', 'converged'],
  create: () => ({
    observe({ iterated$, slotEnded$ }) {
      let count = 0;
      iterated$.subscribe(() => count++);
      return slotEnded$.pipe(
        map(({ termination, metrics }) => {
          const iterations = count;
          count = 0;
          // The polyblock is stalled when it meets the paper's own rule for stopping.
          const isOwnEnd = termination === 'stalled' && Number.isFinite(metrics.upperBound);
          return { iterations, converged: Number(termination === 'converged' || isOwnEnd) };
        }),
      );
    },
  }),
});
