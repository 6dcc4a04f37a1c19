import type { Plugin } from '@slotwave/sdk';
import { bounded } from './bounded.js';
import { perfect } from './perfect.js';

export { bounded, perfect };

export const csiPlugins: readonly Plugin[] = [bounded, perfect];
