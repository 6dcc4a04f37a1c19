import type { Plugin } from '@slotwave/sdk';
import { fullBuffer } from './full-buffer.js';

export { fullBuffer };

export const trafficPlugins: readonly Plugin[] = [fullBuffer];
