import { kernels } from '../kernels/kernels.js';
import type { Workspace } from '../kernels/workspace.js';
import { valueAt } from './affine.js';
import { type PrimalDualCone, type Measures, stepAlong } from './cone.js';
import { dualBound } from './dual-bound.js';
import { LinearCone } from './linear-cone.js';
import { BlockScratch } from './matrix-map.js';
import type { ConicProgram } from './program.js';
import { SemidefiniteCone } from './semidefinite-cone.js';
import { PANEL, SkylineMatrix } from './skyline-matrix.js';

export interface Steps {
  readonly slack: number;
  readonly dual: number;
}

/** How near an iterate is to each way of ending. Errors are relative. */
export interface Standing {
  readonly value: number;
  readonly dualValue: number;
  /** Certified; see `dualBound`. */
  readonly bound: number;
  readonly primalError: number;
  readonly dualError: number;
  /** How far X is from proving infeasibility; 0 where the ranges complete the proof. */
  readonly infeasibilityError: number;
  /** How far y is from a ray of unbounded improvement. */
  readonly unboundednessError: number;
}

/** Of a vector in the workspace, which pads it to an even length with a zero. */
const norm = ({ byteOffset, length }: Float64Array) =>
  Math.sqrt(kernels.dot(byteOffset, byteOffset, length + (length % 2)));

/** The primal-dual point (y, S, X) of one program, with the Newton system that moves it. */
export class Iterate {
  readonly y: Float64Array;
  readonly linear: LinearCone;
  readonly semidefinite: readonly SemidefiniteCone[];
  readonly #program: ConicProgram;
  readonly #cones: readonly PrimalDualCone[];
  readonly #degree: number;
  readonly #gradient: Float64Array;
  readonly #gradientNorm: number;
  readonly #constantNorm: number;
  readonly #schur: SkylineMatrix;
  readonly #dy: Float64Array;
  readonly #dualImage: Float64Array;

  constructor(workspace: Workspace, program: ConicProgram) {
    const size = program.ranges.length;
    this.#program = program;
    this.y = workspace.doubles(size);
    this.#dy = workspace.doubles(size + PANEL);
    this.#dualImage = workspace.doubles(size);
    this.#gradient = workspace.doubles(size);
    const { variables, coefficients } = program.objective;
    variables.forEach((i, k) => (this.#gradient[i] = coefficients[k]));
    this.#gradientNorm = norm(this.#gradient);
    this.linear = new LinearCone(workspace, program.linear);
    const scratch = new BlockScratch(workspace, program.semidefinite);
    this.semidefinite = program.semidefinite.map(
      (block) => new SemidefiniteCone(workspace, block, scratch),
    );
    this.#cones = [this.linear, ...this.semidefinite];
    this.#degree = this.#cones.reduce((sum, cone) => sum + cone.degree, 0);
    this.#constantNorm = Math.sqrt(this.#cones.reduce((sum, c) => sum + c.constantSquared, 0));
    const firstNeighbour = new Int32Array(size).map((_, i) => i);
    for (const cone of this.#cones) cone.markNeighbours(firstNeighbour);
    this.#schur = new SkylineMatrix(workspace, firstNeighbour);
  }

  /** Far inside the cones, on the scale of the data. */
  startCold(): void {
    const slack = 10 * (1 + this.#constantNorm);
    for (const cone of this.#cones) cone.startCold(slack, 10 * (1 + this.#gradientNorm));
  }

  /** On the central path's image through y, with a duality gap of `gap`. */
  startAt(y: Float64Array, gap: number): void {
    this.y.set(y);
    for (const cone of this.#cones) cone.startAt(this.y, gap / this.#degree);
  }

  /** Undefined where rounding has pushed the point out of a cone. */
  measure(): Standing | undefined {
    const dualImage = this.#dualImage.fill(0);
    const measures: Measures = { dualImage, dualValue: 0, dualMagnitude: 0, residualSquared: 0 };
    for (const cone of this.#cones) if (!cone.measure(this.y, measures)) return undefined;
    const { objective, ranges } = this.#program;
    const value = valueAt(objective, this.y);
    const residual = Math.sqrt(measures.residualSquared);
    if (!Number.isFinite(value + residual + measures.dualValue)) return undefined;
    let dualSquared = 0;
    for (let i = 0; i < dualImage.length; i++) {
      dualSquared += (dualImage[i] + this.#gradient[i]) ** 2;
    }
    const ratio = (error: number, scale: number) => (scale > 0 ? error / scale : Infinity);
    return {
      value,
      dualValue: objective.constant + measures.dualValue,
      bound: objective.constant + dualBound(measures, ranges, this.#gradient, 1),
      primalError: residual / (1 + this.#constantNorm),
      dualError: Math.sqrt(dualSquared) / (1 + this.#gradientNorm),
      infeasibilityError:
        dualBound(measures, ranges, this.#gradient, 0) < 0
          ? 0
          : ratio(norm(dualImage), -measures.dualValue),
      unboundednessError: ratio(1 + this.#constantNorm + residual, value - objective.constant),
    };
  }

  factorise(): void {
    this.#schur.clear();
    for (const cone of this.#cones) cone.addToSchur(this.#schur);
    this.#schur.factorise();
  }

  aimAtOptimum(): void {
    this.#dy.set(this.#gradient);
    for (const cone of this.#cones) cone.aimAtOptimum(this.#dy);
    this.#solveDirection();
  }

  /** Corrects the last direction towards the point of the central path with this gap. */
  aimAtCentre(gap: number): void {
    this.#dy.set(this.#gradient);
    for (const cone of this.#cones) cone.aimAtCentre(gap / this.#degree, this.#dy);
    this.#solveDirection();
  }

  /** Full steps, or `share` of the way to the cones' boundary where that is shorter. */
  longestSteps(share: number): Steps {
    const limit = 1 / share;
    let slack = limit;
    let dual = limit;
    for (const cone of this.#cones) {
      slack = cone.slackStep(slack);
      dual = cone.dualStep(dual);
    }
    return { slack: slack < limit ? share * slack : 1, dual: dual < limit ? share * dual : 1 };
  }

  /** ⟨S, X⟩ after these steps. */
  gapAfter({ slack, dual }: Steps): number {
    let gap = 0;
    for (const cone of this.#cones) gap += cone.complementarity(slack, dual);
    return gap;
  }

  advance({ slack, dual }: Steps): void {
    stepAlong(this.y, slack, this.#dy);
    for (const cone of this.#cones) cone.advance(slack, dual);
  }

  #solveDirection(): void {
    this.#schur.solve(this.#dy.byteOffset);
    for (const cone of this.#cones) cone.setDirection(this.#dy);
  }
}
