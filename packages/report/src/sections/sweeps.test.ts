import { expect, it } from 'vitest';
import { sweptAxis } from './sweeps.js';

it.each([
  [['-10 dBm', '30dBm'], { xTitle: 'key (dBm)', positions: [-10, 30], logX: false }],
  [['0.001', '1e-1', '1'], { xTitle: 'key', positions: [0.001, 0.1, 1], logX: true }],
  [['2%', '6 %'], { xTitle: 'key (%)', positions: [2, 6] }],
  [['1 W', '40 dBm'], { xTitle: 'key', positions: ['1 W', '40 dBm'] }],
  [['raw', '3'], { xTitle: 'key', positions: ['raw', '3'] }],
])('lays out %j', (values, axis) => {
  expect(sweptAxis('key', values)).toMatchObject(axis);
});
