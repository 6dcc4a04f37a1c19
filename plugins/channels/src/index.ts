import type { Plugin } from '@slotwave/sdk';
import { logDistance } from './log-distance.js';
import { rayleigh } from './rayleigh.js';

export { logDistance, rayleigh };

export const channelPlugins: readonly Plugin[] = [logDistance, rayleigh];
