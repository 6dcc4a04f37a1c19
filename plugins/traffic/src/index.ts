import type { Plugin } from '@slotwave/sdk';
import { byDirection } from './by-direction.js';
import { ftp3 } from './ftp3.js';
import { fullBuffer } from './full-buffer.js';
import { onOff } from './on-off.js';
import { periodic } from './periodic.js';
import { poisson } from './poisson.js';

export { byDirection, ftp3, fullBuffer, onOff, periodic, poisson };

export const trafficPlugins: readonly Plugin[] = [
  fullBuffer,
  poisson,
  ftp3,
  periodic,
  onOff,
  byDirection,
];
