import { definePlugin, z, type RandomStream, type SlotProblem } from '@slotwave/sdk';
import { checkSolverSize, type Schedule } from '@slotwave/solver';
import { searchAllocator, searchOptions } from './search-allocator.js';

/** An ordered pair of distinct users, uniformly; everyone, where there are fewer than two. */
function randomPair(count: number, random: RandomStream): number[] {
  if (count < 2) return count === 1 ? [0] : [];
  const first = random.integer(count);
  return [first, (first + 1 + random.integer(count - 1)) % count];
}

const randomSchedule = (
  { subcarriers, downlink, uplink }: SlotProblem,
  random: RandomStream,
): Schedule =>
  subcarriers.map(() => ({
    downlink: randomPair(downlink.length, random),
    downlinkSic: true,
    uplink: randomPair(uplink.length, random),
    uplinkSic: true,
  }));

export const randomPairing = definePlugin({
  kind: 'allocator',
  name: 'random-pairing',
  description: 'Baseline 3: a random schedule with SIC, and all else is optimised',
  options: z.object({
    effort: searchOptions.effort.describe('How many starting points are tried'),
    maxSteps: searchOptions.maxSteps,
  }),
  checkSize: checkSolverSize,
  create: (options) =>
    searchAllocator(
      { downlinkSic: 'always', uplinkSic: 'always' },
      { ...options, scheduleFor: (problem, { random }) => randomSchedule(problem, random) },
    ),
});
