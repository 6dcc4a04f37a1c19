import { scaled } from '@slotwave/numerics';
import { WiretapEvaluator } from '@slotwave/radio';
import { expect, it } from 'vitest';
import { randomSlots, times } from './support/random-slots.js';

// The SINRs below follow their definitions, in real arithmetic, and share no code with the audit.

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const quarterTurn = (a) => a.map((_, i) => (i % 2 ? a[i - 1] : -a[i + 1]));
/** Lᴴv */
const gains = (L, v) => L.flatMap((column) => [dot(column, v), dot(quarterTurn(column), v)]);

/** yᴴ(LᴴZL + N_E)⁻¹y, by elimination. */
function sinrOf(received, L, noise, noiseW) {
  const jamming = noise.map((vector) => gains(L, vector)).flatMap((b) => [b, quarterTurn(b)]);
  const y = [...received];
  const X = y.map((_, i) =>
    y.map((_, j) => jamming.reduce((sum, b) => sum + b[i] * b[j], i === j ? noiseW[i >> 1] : 0)),
  );
  let sinr = 0;
  for (let i = 0; i < y.length; i++) {
    sinr += y[i] ** 2 / X[i][i];
    for (let j = i + 1; j < y.length; j++) {
      const factor = X[j][i] / X[i][i];
      y[j] -= factor * y[i];
      for (let k = i; k < y.length; k++) X[j][k] -= factor * X[i][k];
    }
  }
  return sinr;
}

/** BFGS ascent on finite differences; returns the greatest value that it ever met. */
function climb(measure, start) {
  let greatest = 0;
  const height = (x) => {
    const value = measure(x);
    greatest = Math.max(greatest, value);
    return Math.log(value + 1e-300);
  };
  const slopeAt = (x, level) =>
    x.map((value, i) => (height(x.with(i, value + 1e-7)) - level) / 1e-7);
  let inverse = start.map((_, i) => start.map((_, j) => Number(i === j)));
  let [x, level] = [start, height(start)];
  let slope = slopeAt(x, level);
  for (let iteration = 0; iteration < 80; iteration++) {
    let step = inverse.map((row) => dot(row, slope));
    const moved = () => x.map((value, i) => value + step[i]);
    for (let cut = 0; cut < 30 && !(height(moved()) > level); cut++)
      step = step.map((value) => value / 2);
    x = moved();
    const gain = height(x) - level;
    if (!(gain > 1e-9)) break;
    level += gain;
    const next = slopeAt(x, level);
    const change = slope.map((value, i) => value - next[i]);
    slope = next;
    const curvature = dot(step, change);
    if (!(curvature > 0)) continue;
    const mapped = inverse.map((row) => dot(row, change));
    const weight = 1 + dot(change, mapped) / curvature;
    inverse = inverse.map((row, i) =>
      row.map(
        (value, j) =>
          value +
          (weight * step[i] * step[j] - mapped[i] * step[j] - step[i] * mapped[j]) / curvature,
      ),
    );
  }
  return greatest;
}

/** Maps any point smoothly into the ball around a centre. */
function inBall(centre, radius, point) {
  const squared = dot(point, point);
  return centre.map((value, i) => value + (2 * radius * point[i]) / (1 + squared));
}

it.each(times(24, (seed) => seed))(
  'no channel in the balls is worse than the audit says (%i)',
  (seed) => {
    const random = randomSlots(`hunt/${seed}`);
    const [N, M] = [random.whole(1, 3), random.whole(1, 3)];
    const wiretap = random.wiretap(N, M, 1);
    const noise = times(random.whole(0, N + 1), () =>
      scaled(random.vector(N), random.decades(-2, 1)),
    );
    const beam = random.vector(N);
    const evaluator = new WiretapEvaluator(wiretap, noise);

    const estimate = wiretap.L.flatMap((column) => [...column]);
    const channelAt = (x) => {
      const entries = inBall(estimate, wiretap.radius, x.slice(0, 2 * N * M));
      return times(M, (m) => entries.slice(2 * N * m, 2 * N * (m + 1)));
    };
    const hunt = (receivedAt) => {
      const measure = (x) => {
        const L = channelAt(x);
        return sinrOf(receivedAt(L, x), L, noise, wiretap.noiseW);
      };
      return Math.max(...times(3, () => climb(measure, [...random.vector(M * (N + 1), 0.3)])));
    };

    for (const [found, audited] of [
      [hunt((L) => gains(L, beam)), evaluator.worstDownlinkSinr(beam)],
      [
        hunt((_, x) => inBall([...wiretap.e[0]], wiretap.eRadius[0], x.slice(2 * N * M))),
        evaluator.worstUplinkSinrPerWatt(0),
      ],
    ]) {
      expect(found).toBeLessThanOrEqual(audited * (1 + 1e-10));
      expect(found).toBeGreaterThanOrEqual(audited * (1 - 1e-4));
    }
  },
);
