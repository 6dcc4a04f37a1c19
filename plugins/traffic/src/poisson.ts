import { nonNegativeQuantity, z, type RandomStream } from '@slotwave/sdk';
import { definePacketTraffic, queueOptions } from './packet-traffic.js';

export function* poissonArrivalsS(meanGapS: number, random: RandomStream): Generator<number> {
  for (let timeS = 0; meanGapS < Infinity;) yield (timeS += random.exponential(meanGapS));
}

export const poisson = definePacketTraffic({
  name: 'poisson',
  description: 'Packets arrive at random, at a mean rate',
  options: z.object({
    rate: nonNegativeQuantity('data rate').prefault('200 kbit/s').describe('Offered to each user'),
    ...queueOptions({ size: '1500 B', buffer: '1 MB' }),
  }),
  gapS: ({ size, rate }) => size / rate,
  arrivalsS: ({ size, rate }, random) => poissonArrivalsS(size / rate, random),
});
