import { definePlugin, z } from '@slotwave/sdk';
import { closedFormAllocation } from '@slotwave/solver';

export const closedForm = definePlugin({
  kind: 'allocator',
  name: 'closed-form',
  description:
    'Closed-form beams and noise with SIC in the uplink: no iterative solve, for long runs',
  options: z.object({}),
  create: () => ({
    allocate: (problem) =>
      closedFormAllocation(problem, { downlinkSic: 'never', uplinkSic: 'always' }),
  }),
});
