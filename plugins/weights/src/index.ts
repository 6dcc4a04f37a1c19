import type { Plugin } from '@slotwave/sdk';
import { distanceWeights } from './distance.js';
import { equalWeights } from './equal.js';

export { distanceWeights, equalWeights };

export const weightPlugins: readonly Plugin[] = [distanceWeights, equalWeights];
