import {
  BOUNDARY_SHARE,
  combineVectors,
  NewtonSystem,
  PositiveVariables,
  reserveVector,
  type Cone,
} from '@slotwave/numerics';
import type { SubcarrierAllocation } from '@slotwave/radio';
import type { Usage } from '../ledger.js';
import type { Tuple } from '../scheme.js';
import type { Layout } from './layout.js';
import { LesserRate, type Output } from './outputs.js';
import { planAt } from './plan-at.js';
import { noiseConstraint, secrecyConstraints } from './secrecy-constraints.js';
import { writeStartingPoint } from './starting-point.js';
import { tupleOutputs } from './tuple-outputs.js';

/** All that a block needs to carry on where it stopped. */
interface SolverState {
  /** The variables, then each cone's dual estimate. */
  readonly numbers: Float64Array;
  readonly sicPrior: number;
}

/** One way to use a subcarrier. It is plain data, and outlives the block that found it. */
export interface Candidate extends Usage {
  readonly subcarrier: number;
  readonly tuple: Tuple;
  readonly plan: SubcarrierAllocation;
  /** Present once the interior-point method has worked on it; the plan is then secure. */
  readonly state?: SolverState;
}

const BOUNDARY_BACKTRACK = 0.7;
const SHORTEST_STEP = 1e-10;

/** One subcarrier under one tuple, at a point strictly inside its secrecy constraints. */
export class Block {
  readonly indices: readonly number[];
  readonly outputs: readonly Output[];
  readonly system: NewtonSystem;
  /** The caller writes the search direction here. */
  readonly direction: Float64Array;
  /** The caller writes the direction's squared Newton decrement here. */
  decrement = 0;
  /** The barrier's weight μ. */
  mu = 0;
  /** How many times μ is above what the stage asks for. */
  lift = 1;
  /** −Σ log det at the current point; not finite where no interior start was found. */
  barrier: number;
  /** The same at the step that was tried last. */
  trialBarrier = 0;
  readonly #layout: Layout;
  readonly #cones: readonly Cone[];
  readonly #sicRate: LesserRate | undefined;
  readonly #x: Float64Array;
  readonly #trial: Float64Array;
  /** The barrier falls by this much when all that is sent grows e-fold. */
  readonly #degree: number;
  /**
   * Left alone, that fall would inflate the power several times over while μ is large, and most
   * steps would go into deflating it again. This price on power, a part of the barrier, cancels it.
   */
  #tether = 0;

  constructor(layout: Layout, hessian: Float64Array, start: Candidate) {
    this.#layout = layout;
    this.indices = layout.slot.indicesOf(layout.tuple);
    this.outputs = tupleOutputs(layout);
    this.#sicRate = this.outputs.find((output) => output instanceof LesserRate);
    this.system = new NewtonSystem(layout.count, hessian);
    this.direction = reserveVector(layout.count);
    this.#x = reserveVector(layout.count);
    this.#trial = reserveVector(layout.count);

    const secrecy = secrecyConstraints(layout);
    const multipliers = secrecy.flatMap(({ multiplier }) => multiplier?.variable ?? []);
    this.#cones = [
      new PositiveVariables([...layout.uplinkPowers, ...multipliers]),
      ...(layout.hasNoise ? [noiseConstraint(layout)] : []),
      ...secrecy.map(({ cone }) => cone),
    ];

    this.#degree = layout.hasNoise
      ? secrecy.reduce(
          (sum, { degree }) => sum + degree,
          layout.antennas + layout.uplinkPowers.length + multipliers.length,
        )
      : 0;
    if (start.state) this.#restore(start.state);
    else writeStartingPoint(layout, secrecy, start.plan, this.#x);
    for (const cone of this.#cones) cone.moveTo(this.#x);
    this.barrier = this.tryStep(0);
  }

  /** Updates the multiplier of SIC's `min`, and smooths it over a share of the rate, or of 1 bit. */
  beginStage(sicWidth: number): void {
    const rate = this.#sicRate;
    if (rate) {
      if (this.mu > 0) rate.updatePrior();
      rate.width = sicWidth * Math.min(1, Math.max(rate.exactValue, 1e-3));
    }
    this.mu = 0;
    this.#resetTether();
  }

  /**
   * Factors the Newton system of μ·barrier + Σ cost(output), given each cost's slope and curvature
   * by the index of its total. False where rounding errors leave no factorisation.
   */
  linearise(slopes: Float64Array, curvatures: Float64Array): boolean {
    const { system, outputs, indices } = this;
    system.reset();
    for (const cone of this.#cones) cone.addDerivatives(system, this.mu);
    for (let i = 0; i < outputs.length; i++) {
      const slope = slopes[indices[i]] + (i === 0 ? this.mu * this.#tether : 0);
      outputs[i].differentiate(system, slope);
      combineVectors(system.gradient, 1, system.gradient, slope, outputs[i].gradient);
      system.addRankOne(curvatures[indices[i]], outputs[i].gradient);
    }
    return system.factor();
  }

  /** Call after the direction is written: the longest step, up to 1, that stays well inside. */
  longestStep(): number {
    let step = 1;
    for (const cone of this.#cones) {
      cone.aim(this.direction);
      while (step > 0 && !cone.admits(step / BOUNDARY_SHARE)) {
        step = step > SHORTEST_STEP ? step * BOUNDARY_BACKTRACK : 0;
      }
    }
    return step;
  }

  /** Evaluates the outputs a step along the direction, and returns the barrier there. */
  tryStep(step: number): number {
    if (step === 0) combineVectors(this.#trial, 1, this.#x);
    else combineVectors(this.#trial, 1, this.#x, step, this.direction);
    for (const output of this.outputs) output.evaluate(this.#trial);
    let barrier = this.#tether * this.outputs[0].value;
    for (const cone of this.#cones) barrier -= cone.logDeterminant(step);
    return (this.trialBarrier = barrier);
  }

  /** Takes the step that was tried last. */
  advance(step: number): void {
    combineVectors(this.#x, 1, this.#trial);
    this.barrier = this.trialBarrier;
    for (const cone of this.#cones) cone.advance(step, this.mu);
    // The tether must not hold back a block whose power has good reason to grow.
    if (this.#tether * this.outputs[0].value > 2 * this.#degree) this.#resetTether();
  }

  /** Scales one power total's part down: an uplink stream, or all that is sent. Both stay secure. */
  turnDown(index: number, factor: number): void {
    const output = this.indices.indexOf(index);
    if (output < 0) return;
    const { beams, beamsEnd, uplinkPowers } = this.#layout;
    const x = this.#x;
    if (output > 0) x[uplinkPowers[output - 1]] *= factor;
    else {
      const isBeam = (variable: number) => variable >= beams[0]?.start && variable < beamsEnd;
      x.forEach(
        (value, variable) =>
          (x[variable] = value * (isBeam(variable) ? Math.sqrt(factor) : factor)),
      );
    }
    for (const cone of this.#cones) {
      cone.moveTo(x);
      cone.dual.fill(0);
    }
    this.barrier = this.tryStep(0);
  }

  usage(): Usage {
    return { indices: this.indices, amounts: this.outputs.map(({ exactValue }) => exactValue) };
  }

  candidate(): Candidate {
    const { subcarrier, tuple } = this.#layout;
    const parts = this.#savedParts();
    const numbers = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
    let at = 0;
    for (const part of parts) for (let i = 0; i < part.length; i++) numbers[at++] = part[i];
    const state = { numbers, sicPrior: this.#sicRate?.prior ?? 0.5 };
    return { subcarrier, tuple, ...this.usage(), plan: planAt(this.#layout, this.#x), state };
  }

  #resetTether(): void {
    this.#tether = this.#degree && this.#degree / this.outputs[0].value;
    this.barrier = this.tryStep(0);
  }

  #restore({ numbers, sicPrior }: SolverState): void {
    let at = 0;
    for (const part of this.#savedParts())
      for (let i = 0; i < part.length; i++) part[i] = numbers[at++];
    if (this.#sicRate) this.#sicRate.prior = sicPrior;
  }

  #savedParts(): Float64Array[] {
    return [this.#x, ...this.#cones.map(({ dual }) => dual)];
  }
}
