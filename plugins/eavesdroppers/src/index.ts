import type { Plugin } from '@slotwave/sdk';
import { colluding } from './colluding.js';
import { independent } from './independent.js';
import { noEavesdroppers } from './none.js';

export { colluding, independent, noEavesdroppers };

export const eavesdropperPlugins: readonly Plugin[] = [colluding, independent, noEavesdroppers];
