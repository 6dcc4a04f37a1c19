import { expect, test } from 'vitest';
import { confidenceRadius } from './confidence-radius.js';

// scipy.stats.gamma.ppf, and for unequal variances the root of (e⁻ˣ − 0.3 e^(−x/0.3)) / 0.7 = 0.05.
test.each([
  [0.5, [1], 1, 0.693147],
  [0.95, [1], 1, 2.995732],
  [0.999, [1], 1, 6.907755],
  [0.95, [1], 6, 10.513035],
  [0.99, [1, 1], 6, 21.48991],
  [0.95, [1, 1], 256, 549.7786],
  [0.95, [1, 0.3], 1, 3.352287],
  [0.95, [1, 1e-9, 0], 6, 10.513035],
])(
  'at %s, variances %j of %s entries give a squared radius of %s',
  (level, variances, n, squared) => {
    const tiny = variances.map((variance) => variance * 1e-20);
    const radius = confidenceRadius(level)(tiny, n);
    expect(Math.abs(radius / Math.sqrt(squared * 1e-20) - 1)).toBeLessThan(0.004);
  },
);

test('no error needs no radius', () => expect(confidenceRadius(0.95)([0, 0], 6)).toBe(0));
