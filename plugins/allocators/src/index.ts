import type { Plugin } from '@slotwave/sdk';
import { adaptive } from './adaptive.js';
import { closedForm } from './closed-form.js';
import { mrt } from './mrt.js';
import { oma } from './oma.js';
import { randomPairing } from './random-pairing.js';
import { sca } from './sca.js';

export { adaptive, closedForm, mrt, oma, randomPairing, sca };

export const allocatorPlugins: readonly Plugin[] = [
  sca,
  mrt,
  oma,
  randomPairing,
  adaptive,
  closedForm,
];
