import type { Plugin } from '@slotwave/sdk';
import { distanceWeights } from './distance.js';
import { equalWeights } from './equal.js';
import { maxWeight } from './max-weight.js';
import { proportionalFair } from './proportional-fair.js';

export { distanceWeights, equalWeights, maxWeight, proportionalFair };

export const weightPlugins: readonly Plugin[] = [
  distanceWeights,
  equalWeights,
  proportionalFair,
  maxWeight,
];
