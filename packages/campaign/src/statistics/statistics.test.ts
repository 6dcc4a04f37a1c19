import seedrandom from 'seedrandom';
import { expect, it } from 'vitest';
import { PairedMeans } from './paired-means.js';
import { RunningMean } from './running-mean.js';
import { studentT95 } from './student-t.js';

function paired(xs, ys) {
  const means = new PairedMeans();
  xs.forEach((x, i) => means.add(x, ys[i]));
  return means.estimate();
}

// From scipy.stats.t.ppf(0.975, freedom).
it.each([
  [1, 12.7062047],
  [9, 2.2621572],
  [499, 1.9647294],
  [500, 1.9647198],
  [1e7, 1.9599642],
])('has the t quantile for %d degrees of freedom', (freedom, quantile) => {
  expect(studentT95(freedom)).toBeCloseTo(quantile, 6);
});

it("gives the paired interval of Student's sleep data", () => {
  const { difference } = paired(
    [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4],
    [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2],
  );
  // R's t.test gives 0.7001142 to 2.4598858.
  expect(difference).toEqual({ mean: expect.closeTo(1.58, 9), ci95: expect.closeTo(0.8798858, 6) });
});

it('ends a ratio interval where the mean of x − ρy is just significant', () => {
  const [xs, ys] = [
    [12, 15, 9, 20, 14],
    [10, 11, 9, 13, 8],
  ];
  const { low, high } = paired(xs, ys).ratio;
  expect(low).toBeLessThan(high);
  for (const end of [low, high]) {
    const residual = new RunningMean();
    xs.forEach((x, i) => residual.add(x - end * ys[i]));
    expect(Math.abs(residual.mean)).toBeCloseTo(residual.estimate().ci95, 10);
  }
});

it('claims no ratio, or no interval, that the data cannot give', () => {
  expect(paired([1, 2], [0, 0]).ratio).toBeNull();
  expect(paired([3], [2]).ratio).toEqual({ mean: 1.5, low: null, high: null });
  expect(paired([1, 2, 3], [0, 0, 3]).ratio).toEqual({ mean: 2, low: null, high: null });
  expect(paired([7, 8, 9], [7, 8, 9]).ratio).toEqual({ mean: 1, low: 1, high: 1 });
});

it('covers a known mean, difference and ratio 95 % of the time, from five values', () => {
  const uniform = seedrandom('coverage');
  const normal = () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  const trials = 20_000;
  const covered = [0, 0, 0];
  for (let trial = 0; trial < trials; trial++) {
    const ys = Array.from({ length: 5 }, () => 10 + normal());
    const xs = ys.map((y) => 5 + y + normal());
    const single = new RunningMean();
    for (const y of ys) single.add(y);
    const { difference, ratio } = paired(xs, ys);
    covered[0] += Number(Math.abs(single.mean - 10) <= single.estimate().ci95);
    covered[1] += Number(Math.abs(difference.mean - 5) <= difference.ci95);
    covered[2] += Number(ratio.low <= 1.5 && 1.5 <= ratio.high);
  }
  for (const count of covered)
    expect(Math.abs(count / trials - 0.95)).toBeLessThan(4 * Math.sqrt((0.95 * 0.05) / trials));
});
