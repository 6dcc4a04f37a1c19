import {
  clearVector,
  combineVectors,
  normSquared,
  reserveVector,
  scaled,
  type Cone,
} from '@slotwave/numerics';
import type { SubcarrierAllocation } from '@slotwave/radio';
import { directionOf, type Layout } from './layout.js';
import type { SecrecyConstraint } from './secrecy-constraints.js';

/** Noise added on each axis to make Z definite, as a share of the subcarrier's power. */
const ADDED_NOISE = 0.02;
/** The most that this noise adds to a served user's interference, relatively. */
const ADDED_INTERFERENCE = 0.03;
/** Stands in for a plan's power, or a stream's, where that is less. */
const LEAST_POWER = 0.1;
const LEAST_STREAM_POWER = 1e-12;
/** A stream starts with at most this share of the variables at which it would leak too much. */
const SECURE_SHARE = 0.85;

/** Writes the plan's noise, made definite, and returns its power. */
function writeNoise(layout: Layout, x: Float64Array, plan: SubcarrierAllocation): number {
  const { frame, gains, slot, tuple, userChannels } = layout;
  if (!layout.hasNoise) return 0;
  const vectors = plan.noise.map((vector) => frame.enter(vector, slot.unitPowerW ** -0.5));
  const power = Math.max(
    LEAST_POWER,
    vectors.reduce((sum, vector) => sum + normSquared(vector), 0),
  );
  const tolerated = tuple.downlink.map((user, i) => {
    const floor = plan.uplink.reduce(
      (sum, { user: sender, powerW }) =>
        sum + (gains.cross(sender, user) * powerW) / slot.problem.uplink[sender].maxPowerW,
      1,
    );
    return (ADDED_INTERFERENCE * floor) / normSquared(userChannels[i]);
  });
  const added = ADDED_NOISE * power;
  for (const [a, b, real, imaginary] of layout.noiseEntries) {
    if (a === b) x[real] = a < frame.userAxes ? Math.min(added, ...tolerated.slice(a)) : added;
    for (const v of vectors) {
      x[real] += v[2 * a] * v[2 * b] + v[2 * a + 1] * v[2 * b + 1];
      if (a !== b) x[imaginary] += v[2 * a + 1] * v[2 * b] - v[2 * a] * v[2 * b + 1];
    }
  }
  return power + added * layout.antennas;
}

/** Writes one stream of the plan alone. */
function writeStream(layout: Layout, x: Float64Array, plan: SubcarrierAllocation, stream: number) {
  const { beams, frame, slot } = layout;
  if (stream < beams.length) {
    const beam = frame.enter(plan.downlink[stream].beam, slot.unitPowerW ** -0.5);
    // A silent beam is a stationary point, so it would stay silent.
    const faint = () => scaled(directionOf(layout.userChannels[stream]), LEAST_STREAM_POWER ** 0.5);
    layout.writeBeam(x, beams[stream], normSquared(beam) > 0 ? beam : faint());
    return;
  }
  const { user, powerW } = plan.uplink[stream - beams.length];
  const share = powerW / slot.problem.uplink[user].maxPowerW;
  x[layout.uplinkPowers[stream - beams.length]] = share > 0 ? share : LEAST_STREAM_POWER;
}

const LONGEST_STEP = 1 / SECURE_SHARE;
const STEP_RESOLUTION = 1.15;

/** About the longest step up to `LONGEST_STEP` that a cone admits, if it is above `known`. */
function longestStep(cone: Cone, known: number): number {
  if (cone.admits(LONGEST_STEP)) return LONGEST_STEP;
  let step = known;
  if (step === 0) {
    for (step = 0.5; !cone.admits(step); step /= 4) if (step < 1e-100) return 0;
  }
  while (cone.admits(step * STEP_RESOLUTION)) step *= STEP_RESOLUTION;
  return step;
}

/** Sets ρ where the constraint admits the longest step from x along the cone's direction. */
function fitMultiplier(
  { cone, multiplier }: SecrecyConstraint,
  x: Float64Array,
  noisePower: number,
): number {
  if (!multiplier) {
    cone.moveTo(x);
    return longestStep(cone, 0);
  }
  const admits = (value: number) => {
    x[multiplier.variable] = value;
    cone.moveTo(x);
    return cone.admits(0);
  };
  let edge = multiplier.ceilingAt(noisePower);
  while (!admits(edge)) if (!((edge /= 4) > 1e-200)) return 0;
  for (const factor of [2, 1.41, 1.19, 1.09]) if (admits(edge * factor)) edge *= factor;

  let best = { value: edge, step: 0 };
  for (let value = 0.95 * edge, misses = 0; misses < 2 && best.step < LONGEST_STEP; value *= 0.75) {
    const step = admits(value) ? longestStep(cone, best.step) : 0;
    if (step > best.step) [best, misses] = [{ value, step }, 0];
    else misses++;
  }
  x[multiplier.variable] = best.value;
  return best.step;
}

/**
 * Writes into x, which is zero, a point strictly inside every constraint and near a plan for the
 * layout's tuple. The plan need not be secure: streams are turned down until they are.
 */
export function writeStartingPoint(
  layout: Layout,
  constraints: readonly SecrecyConstraint[],
  plan: SubcarrierAllocation,
  x: Float64Array,
): void {
  const noisePower = writeNoise(layout, x, plan);
  const ray = reserveVector(layout.count);
  for (let stream = 0; stream < layout.beams.length + layout.uplinkPowers.length; stream++) {
    const own = constraints.filter((constraint) => constraint.stream === stream);
    clearVector(ray);
    writeStream(layout, ray, plan, stream);
    let step = LONGEST_STEP;
    for (const constraint of own) {
      const alpha = constraint.uplinkMultiplier;
      if (alpha) {
        const power = ray[layout.uplinkPowers[stream - layout.beams.length]];
        ray[alpha.variable] = alpha.perPower * power;
        // The matrix is singular at α = 0.
        x[alpha.variable] = 1e-30 * power;
      }
      constraint.cone.aim(ray);
      step = Math.min(step, fitMultiplier(constraint, x, noisePower));
    }
    combineVectors(x, 1, x, SECURE_SHARE * step, ray);
  }
}
