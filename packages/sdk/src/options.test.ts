import { expect, test } from 'vitest';
import {
  gaussMarkovVector,
  nestedModel,
  positiveQuantity,
  quantity,
  RandomSource,
} from './index.js';

test('a quantity is written with its unit and read in SI', () => {
  expect(quantity('time').prefault('2 min').parse(undefined)).toBe(120);
  expect(quantity('speed').parse('36 km/h')).toBe(10);
  expect(quantity('power').safeParse(30).error?.message).toMatch(/has no unit/);
  expect(positiveQuantity('length').safeParse('-1 m').error?.message).toMatch(/above 0/);
});

test('a nested model becomes a token', () => {
  const schema = nestedModel('csi');
  expect(schema.parse('perfect')).toMatchObject({ kind: 'csi', model: 'perfect', options: {} });
  expect(schema.parse({ model: 'bounded', error: '1%' }).options).toEqual({ error: '1%' });
});

test('a Gauss-Markov vector keeps its power, and has the correlation cᵏ across a gap', () => {
  const at = gaussMarkovVector(0.9, new RandomSource(1).open('test'));
  const entries = 40_000;
  const meanProduct = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0) / entries;
  const [first, second, sixth] = [0, 1, 5].map((slot) => at(slot, entries));
  // Each mean has a standard error of at most 0.005.
  expect(Math.abs(meanProduct(sixth, sixth) - 1)).toBeLessThan(0.02);
  expect(Math.abs(meanProduct(first, second) - 0.9)).toBeLessThan(0.02);
  expect(Math.abs(meanProduct(first, sixth) - 0.9 ** 5)).toBeLessThan(0.02);
});
