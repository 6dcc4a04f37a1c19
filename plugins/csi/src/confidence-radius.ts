import { quantity } from '@slotwave/sdk';
import { normal } from 'jstat';

const BISECTIONS = 40;

export const confidenceOption = quantity('share')
  .refine((share) => share >= 0.5 && share <= 0.999999, 'must be from 50% to 99.9999%')
  .prefault('95%');

/**
 * Q = Σ |error|² has the cumulant function K(t) = −n Σ ln(1 − vt), for n entries of each variance
 * v. At the saddle point t, Q is at most K′(t) with probability Φ(score), where score is
 * Barndorff-Nielsen's r* = w + ln(u/w)/w, with w = ±√(2(tK′ − K)) and u = t√K″.
 */
function saddlePoint(variances: readonly number[], entries: number, t: number) {
  let [bound, curvature, exponent] = [0, 0, 0];
  for (const variance of variances) {
    const tilted = variance / (1 - variance * t);
    bound += entries * tilted;
    curvature += entries * tilted * tilted;
    exponent += entries * (t * tilted + Math.log1p(-variance * t));
  }
  const w = Math.sign(t) * Math.sqrt(2 * exponent);
  return { bound, score: w + Math.log((t * Math.sqrt(curvature)) / w) / w };
}

/**
 * The radius that holds a complex Gaussian error with the given probability. Each antenna has a
 * variance of its own, and `entries` independent entries. The variances of pooled antennas can be
 * decades apart, so a chi-squared quantile would not do.
 */
export function confidenceRadius(confidence: number) {
  const wanted = normal.inv(confidence, 0, 1);
  return (variances: readonly number[], entries: number): number => {
    const greatest = Math.max(...variances);
    if (!(greatest > 0)) return 0;
    const relative = variances.map((variance) => variance / greatest);
    // The score is 0/0 at t = 0, which halving this bracket never meets.
    let [low, high] = [-2, 1];
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (low + high) / 2;
      if (saddlePoint(relative, entries, middle).score < wanted) low = middle;
      else high = middle;
    }
    return Math.sqrt(greatest * saddlePoint(relative, entries, high).bound);
  };
}
