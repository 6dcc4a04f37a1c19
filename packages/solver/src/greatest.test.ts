import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { greatest } from './greatest.js';

it('gives the head of a stable sort', async () => {
  const values = fc.array(fc.oneof(fc.integer({ min: -3, max: 3 }), fc.constant(-Infinity)));
  const property = fc.property(values, fc.nat(6), (list, count) => {
    const places = list.map((_, place) => place);
    const sorted = places.toSorted((a, b) => (list[a] === list[b] ? 0 : list[b] - list[a]));
    expect(greatest(places, count, (place) => list[place])).toEqual(sorted.slice(0, count));
  });
  await fc.assert(property, { seed: 1 });
});
