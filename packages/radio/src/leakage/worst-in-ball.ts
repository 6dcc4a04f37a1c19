import { entrySquared, type ComplexVector } from '@slotwave/numerics';

/** Below this share of the radius, the weakest component is raised to it, which only adds leakage. */
const LEAST_COMPONENT = 1e-12;

/**
 * The greatest eᴴX⁻¹e over ‖e − ê‖ ≤ radius, for a diagonal X ≻ 0, from above: every ν > 1/x_min
 * bounds it by ν(Σ|ê_m|²/(x_m ν − 1) + radius²). Overwrites `vector`, ê, with the worst X⁻¹e.
 */
export function worstInBall(
  vector: ComplexVector,
  radius: number,
  eigenvalues: Float64Array,
  weakest: number,
): number {
  const size = eigenvalues.length;
  if (radius * radius === 0) {
    let sum = 0;
    for (let m = 0; m < size; m++) {
      sum += entrySquared(vector, m) / eigenvalues[m];
      vector[2 * m] /= eigenvalues[m];
      vector[2 * m + 1] /= eigenvalues[m];
    }
    return sum;
  }

  // With nothing along the weakest axis, the best ν would sit on its pole.
  if (Math.sqrt(entrySquared(vector, weakest)) < LEAST_COMPONENT * radius) {
    vector[2 * weakest] = LEAST_COMPONENT * radius;
    vector[2 * weakest + 1] = 0;
  }

  // ν = (1 + excess)/x_min, so that x_m ν − 1 has no cancellation. The best ν makes the error
  // ê_m/(x_m ν − 1) as long as the radius, and Newton's steps on 1/length climb to it.
  const least = eigenvalues[weakest];
  let excess = 0;
  for (let m = 0; m < size; m++) {
    const ratio = eigenvalues[m] / least;
    excess = Math.max(excess, (Math.sqrt(entrySquared(vector, m)) / radius - (ratio - 1)) / ratio);
  }
  for (let step = 0; step < 100; step++) {
    let lengthSquared = 0;
    let decline = 0;
    for (let m = 0; m < size; m++) {
      const ratio = eigenvalues[m] / least;
      const gap = ratio - 1 + ratio * excess;
      const term = entrySquared(vector, m) / (gap * gap);
      lengthSquared += term;
      decline += (term * ratio) / gap;
    }
    const overshoot = Math.sqrt(lengthSquared) / radius - 1;
    if (!(overshoot > 1e-12)) break;
    excess += (overshoot * lengthSquared) / decline;
  }

  const nu = (1 + excess) / least;
  let sum = radius * radius;
  for (let m = 0; m < size; m++) {
    const ratio = eigenvalues[m] / least;
    const gap = ratio - 1 + ratio * excess;
    sum += entrySquared(vector, m) / gap;
    vector[2 * m] *= nu / gap;
    vector[2 * m + 1] *= nu / gap;
  }
  return nu * sum;
}
