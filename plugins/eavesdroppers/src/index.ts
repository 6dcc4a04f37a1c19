import type { Plugin } from '@slotwave/sdk';
import { array } from './array.js';
import { colluding } from './colluding.js';
import { follower } from './follower.js';
import { groups } from './groups.js';
import { independent } from './independent.js';
import { noEavesdroppers } from './none.js';

export { array, colluding, follower, groups, independent, noEavesdroppers };

export const eavesdropperPlugins: readonly Plugin[] = [
  colluding,
  independent,
  groups,
  array,
  follower,
  noEavesdroppers,
];
