import { expect, it } from 'vitest';
import { BinnedSeries } from './binned-series.js';

it('averages slots within a bin, and takes the interval over drops', () => {
  const series = new BinnedSeries(5, 2);
  [
    [1, 2, 3, 10, 20],
    [3, 4, 5, 10, 20],
  ].forEach((values, drop) => values.forEach((value, slot) => series.add(drop, slot, value)));
  const [first, last] = series.read();
  // The drops give 2 and 4, so the standard error is 1; tables give t = 12.706 for one degree.
  expect(first).toEqual({ middleSlot: 1, mean: 3, ci95: expect.closeTo(12.706, 3) });
  expect(last).toEqual({ middleSlot: 3.5, mean: 15, ci95: 0 });
});
