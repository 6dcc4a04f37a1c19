import type { Plugin } from '@slotwave/sdk';

export const allocatorPlugins: readonly Plugin<'allocator'>[] = [];
