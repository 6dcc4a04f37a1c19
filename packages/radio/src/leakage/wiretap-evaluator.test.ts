import { scaled } from '@slotwave/numerics';
import { describe, expect, it } from 'vitest';
import { randomSlots, times } from '../../../../test/support/random-slots.js';
import { WiretapEvaluator } from './wiretap-evaluator.js';

const real = (...entries) => Float64Array.from(entries.flatMap((entry) => [entry, 0]));
const expectRatioOfOne = (value, expected) =>
  expect(value === expected ? 1 : value / expected).toBeCloseTo(1, 7);

describe('closed forms', () => {
  const scalar = { L: [real(3)], radius: 1, noiseW: [0.5], e: [real(2)], eRadius: [0.25] };

  // With one antenna each, the beam's worst gain is |L| + ε, and the weakest jamming |L| − ε.
  it.each([0, 1e-12, 1, 1e12, 1e24])('one antenna under noise of power %d', (z) => {
    const evaluator = new WiretapEvaluator(scalar, [real(Math.sqrt(z))]);
    expectRatioOfOne(evaluator.worstDownlinkSinr(real(1)), 16 / (16 * z + 0.5));
    expectRatioOfOne(evaluator.worstUplinkSinrPerWatt(0), 2.25 ** 2 / (4 * z + 0.5));
  });

  it('a ball that holds the zero channel escapes all jamming', () => {
    const evaluator = new WiretapEvaluator({ ...scalar, radius: 4 }, [real(1e6)]);
    expectRatioOfOne(evaluator.worstUplinkSinrPerWatt(0), 2.25 ** 2 / 0.5);
  });

  it('an all-zero estimate puts the whole error on the quietest antenna', () => {
    const wiretap = {
      L: [real(0, 0), real(0, 0)],
      radius: 2,
      noiseW: [1, 1e-9],
      e: [real(0, 0)],
      eRadius: [3],
    };
    const evaluator = new WiretapEvaluator(wiretap, []);
    expectRatioOfOne(evaluator.worstDownlinkSinr(real(3, 4)), 100e9);
    expectRatioOfOne(evaluator.worstUplinkSinrPerWatt(0), 9e9);
  });

  it.each([0, 1e-200, 1e-100, 1e-25])(
    'a weak noise direction counts beside a strong one at radius %d',
    (radius) => {
      // Z has the eigenvalues 1e16 along (3, 4)/5 and 1 along (4, −3)/5, and the wiretap sees all.
      const wiretap = { L: [real(1, 0), real(0, 1)], radius, noiseW: [1, 1], e: [], eRadius: [] };
      const [a, b] = [real(6e7, 8e7), real(0.8, -0.6)];
      const mixed = [0.6, 0.8].map((c, i) =>
        a.map((value, k) => c * value + (i ? -0.6 : 0.8) * b[k]),
      );
      expectRatioOfOne(new WiretapEvaluator(wiretap, mixed).worstDownlinkSinr(b), 0.5);
    },
  );
});

it('gives the same figures at any scale and for any factor of Z', () => {
  for (let seed = 0; seed < 1000; seed++) {
    const random = randomSlots(seed);
    const N = random.whole(1, 6);
    const drawn = random.wiretap(N, random.whole(1, 5), 1);
    const wiretap = { ...drawn, noiseW: drawn.noiseW.map(() => random.decades(-8, 0)) };
    const noise = times(random.whole(0, N + 2), () =>
      scaled(random.vector(N), random.decades(-6, 2)),
    );
    const beam = random.vector(N);
    const plain = new WiretapEvaluator(wiretap, noise);

    const [gain, amplitude] = [random.decades(-8, 0), random.decades(-3, 3)];
    const rescaled = new WiretapEvaluator(
      {
        L: wiretap.L.map((column) => scaled(column, gain)),
        radius: wiretap.radius * gain,
        noiseW: wiretap.noiseW.map((noiseW) => noiseW * (gain * amplitude) ** 2),
        e: wiretap.e.map((e) => scaled(e, gain)),
        eRadius: wiretap.eRadius.map((radius) => radius * gain),
      },
      [0.6, -0.8].flatMap((share) => noise.map((vector) => scaled(vector, share * amplitude))),
    );
    expect(plain.worstDownlinkSinr(beam)).toBeLessThan(Infinity);
    expectRatioOfOne(
      rescaled.worstDownlinkSinr(scaled(beam, amplitude)),
      plain.worstDownlinkSinr(beam),
    );
    expectRatioOfOne(
      rescaled.worstUplinkSinrPerWatt(0) * amplitude ** 2,
      plain.worstUplinkSinrPerWatt(0),
    );
  }
});
