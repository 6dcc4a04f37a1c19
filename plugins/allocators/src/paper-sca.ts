import { z, type Allocator } from '@slotwave/sdk';
import { penalisedScaAllocation } from '@slotwave/solver';

/** The options with which `sca` chooses and runs the paper's own method. */
export const paperOptions = {
  method: z
    .enum(['fast', 'paper'])
    .default('fast')
    .describe("paper is the paper's Algorithm 3 as printed, for small problems"),
  maxIterations: z
    .int()
    .min(1)
    .default(30)
    .describe('With method: paper, the most programs in each of its three phases'),
};

export const paperAllocator = ({ maxIterations }: { maxIterations: number }): Allocator => ({
  async allocate(problem, { signal, reportIteration }) {
    const { allocation, termination } = await penalisedScaAllocation(problem, {
      maxIterations,
      signal,
      onIteration: ({ weightedThroughput, shortfall }) =>
        reportIteration({ objective: weightedThroughput, shortfall }),
    });
    return { ...allocation, termination };
  },
});
