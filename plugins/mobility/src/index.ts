import type { Plugin } from '@slotwave/sdk';
import { staticMobility } from './static.js';

export { staticMobility };

export const mobilityPlugins: readonly Plugin[] = [staticMobility];
