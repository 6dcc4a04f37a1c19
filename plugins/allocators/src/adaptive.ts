import { definePlugin, z } from '@slotwave/sdk';
import { checkSolverSize } from '@slotwave/solver';
import { searchAllocator, searchOptions } from './search-allocator.js';

export const adaptive = definePlugin({
  kind: 'allocator',
  name: 'adaptive',
  description: 'Chooses on each subcarrier, and in each direction, whether to use SIC',
  options: z.object(searchOptions),
  checkSize: checkSolverSize,
  create: (options) => searchAllocator({ downlinkSic: 'choose', uplinkSic: 'choose' }, options),
});
