import { borrowing, definePlugin, FEATURES, positiveQuantity, quantity, z } from '@slotwave/sdk';
import { zeroForcingAllocation } from './allocation.js';

export const zeroForcing = definePlugin({
  kind: 'allocator',
  name: 'zero-forcing',
  description:
    'The textbook baseline: greedy user selection, zero-forcing beams and noise in their null space',
  options: z.object({
    noiseShare: quantity('share')
      .refine((share) => share >= 0 && share < 1, 'must be from 0% to under 100%')
      .prefault('50%')
      .describe(
        "Of a subcarrier's power, where there is a wiretap and the users leave a null space",
      ),
    uplinkSnr: positiveQuantity('ratio')
      .prefault('20 dB')
      .describe("What power control aims at, over the base station's thermal noise"),
    secure: z.boolean().default(true).describe('Turn streams down until every limit holds'),
  }),
  supports: FEATURES,
  create: (options) => borrowing((problem) => zeroForcingAllocation(problem, options)),
});
