import { positiveQuantity, z } from '@slotwave/sdk';
import { definePacketTraffic, queueOptions } from './packet-traffic.js';
import { poissonArrivalsS } from './poisson.js';

export const ftp3 = definePacketTraffic({
  name: 'ftp3',
  description: "3GPP's FTP model 3: whole files arrive at random, and queue behind each other",
  options: z.object({
    interval: positiveQuantity('time')
      .prefault('10 s')
      .describe("The mean gap between a user's files"),
    ...queueOptions({ size: '0.5 MB', buffer: '100 MB' }),
  }),
  gapS: ({ interval }) => interval,
  arrivalsS: ({ interval }, random) => poissonArrivalsS(interval, random),
});
