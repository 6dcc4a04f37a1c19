import type { Plugin } from '@slotwave/sdk';
import { gaussMarkov } from './gauss-markov.js';
import { linear } from './linear.js';
import { randomWaypoint } from './random-waypoint.js';
import { staticMobility } from './static.js';

export { gaussMarkov, linear, randomWaypoint, staticMobility };

export const mobilityPlugins: readonly Plugin[] = [
  staticMobility,
  linear,
  randomWaypoint,
  gaussMarkov,
];
