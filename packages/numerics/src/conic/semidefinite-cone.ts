import { kernels, type Address } from '../kernels/kernels.js';
import type { Workspace } from '../kernels/workspace.js';
import type { Measures, PrimalDualCone } from './cone.js';
import { MatrixMap, type BlockScratch } from './matrix-map.js';
import type { MatrixInequality } from './program.js';
import type { SkylineMatrix } from './skyline-matrix.js';

/** One complex Hermitian matrix inequality, with the direction of Helmberg, Kojima and Monteiro. */
export class SemidefiniteCone implements PrimalDualCone {
  readonly degree: number;
  readonly constantSquared: number;
  /** X, by rows. */
  readonly dual: Float64Array;
  readonly #map: MatrixMap;
  readonly #scratch: BlockScratch;
  /** Of each matrix, in doubles. */
  readonly #length: number;
  readonly #slackEntries: Float64Array;
  readonly #slack: Address;
  readonly #dual: Address;
  readonly #slackChange: Address;
  readonly #dualChange: Address;
  readonly #slackInverse: Address;
  readonly #residual: Address;
  readonly #target: Address;
  /** Whether S = F(y), which every later step preserves. */
  #feasible = false;

  constructor(workspace: Workspace, inequality: MatrixInequality, scratch: BlockScratch) {
    const length = 2 * inequality.order ** 2;
    this.degree = inequality.order;
    this.#map = new MatrixMap(workspace, inequality, scratch);
    this.#scratch = scratch;
    this.#length = length;
    this.constantSquared = kernels.dot(this.#map.constant, this.#map.constant, length);
    this.dual = workspace.doubles(length);
    this.#dual = this.dual.byteOffset;
    this.#slackEntries = workspace.doubles(length);
    this.#slack = this.#slackEntries.byteOffset;
    this.#slackChange = workspace.reserve(length);
    this.#dualChange = workspace.reserve(length);
    this.#slackInverse = workspace.reserve(length);
    this.#residual = workspace.reserve(length);
    this.#target = workspace.reserve(length);
  }

  markNeighbours(firstNeighbour: Int32Array): void {
    this.#map.markNeighbours(firstNeighbour);
  }

  startCold(slack: number, dual: number): void {
    this.#addToDiagonal(this.#slackEntries, slack);
    this.#addToDiagonal(this.dual, dual);
  }

  startAt(y: Float64Array, centre: number): void {
    this.#evaluate(y, this.#slack);
    this.#feasible = this.#invertSlack();
    if (!this.#feasible) {
      this.#addToDiagonal(this.#slackEntries, 1 + 2 * Math.hypot(...this.#slackEntries));
      this.#invertSlack();
    }
    kernels.addScaled(this.#dual, centre, this.#slackInverse, this.#length);
  }

  measure(y: Float64Array, measures: Measures): boolean {
    const dual = this.#dual;
    const length = this.#length;
    if (!this.#isInside(dual, 0, dual) || !this.#invertSlack()) return false;
    measures.dualValue += kernels.dot(this.#map.constant, dual, length);
    measures.dualMagnitude += kernels.dotOfSizes(this.#map.constant, dual, length);
    this.#map.addAdjoint(dual, measures.dualImage);
    if (this.#feasible) return true;
    const residual = this.#residual;
    this.#evaluate(y, residual);
    kernels.addScaled(residual, -1, this.#slack, length);
    measures.residualSquared += kernels.dot(residual, residual, length);
    return true;
  }

  addToSchur(schur: SkylineMatrix): void {
    this.#map.addToSchur(this.#dual, this.#slackInverse, schur);
  }

  aimAtOptimum(rightSide: Float64Array): void {
    kernels.clear(this.#target, this.#length);
    if (this.#feasible) return;
    this.#subtractScaled(this.#dual, this.#residual, this.#target);
    this.#map.addAdjoint(this.#target, rightSide);
  }

  aimAtCentre(centre: number, rightSide: Float64Array): void {
    kernels.addScaled(this.#target, centre, this.#slackInverse, this.#length);
    this.#subtractScaled(this.#dualChange, this.#slackChange, this.#target);
    this.#map.addAdjoint(this.#target, rightSide);
  }

  setDirection(dy: Float64Array): void {
    kernels.combine(this.#dualChange, 1, this.#target, -1, this.#dual, this.#length);
    this.#map.apply(dy, this.#slackChange);
    this.#subtractScaled(this.#dual, this.#slackChange, this.#dualChange);
    if (!this.#feasible) kernels.addScaled(this.#slackChange, 1, this.#residual, this.#length);
  }

  slackStep(limit: number): number {
    return this.#backtrack(this.#slack, this.#slackChange, limit);
  }

  dualStep(limit: number): number {
    return this.#backtrack(this.#dual, this.#dualChange, limit);
  }

  complementarity(slackStep: number, dualStep: number): number {
    return kernels.dotAlong(
      this.#slack,
      slackStep,
      this.#slackChange,
      this.#dual,
      dualStep,
      this.#dualChange,
      this.#length,
    );
  }

  advance(slackStep: number, dualStep: number): void {
    kernels.addScaled(this.#slack, slackStep, this.#slackChange, this.#length);
    kernels.addScaled(this.#dual, dualStep, this.#dualChange, this.#length);
    if (slackStep === 1) this.#feasible = true;
  }

  /** out = F(y) */
  #evaluate(y: Float64Array, out: Address): void {
    this.#map.apply(y, out);
    kernels.addScaled(out, 1, this.#map.constant, this.#length);
  }

  /** A few trial factorisations cost less than one least eigenvalue. */
  #backtrack(point: Address, change: Address, step: number): number {
    for (let shrink = 0.93; step > 0 && !this.#isInside(point, step, change); shrink *= 0.96) {
      step *= shrink;
    }
    return step;
  }

  #isInside(point: Address, step: number, change: Address): boolean {
    return kernels.factorHermitian(this.#scratch.first, point, step, change, this.degree) === 1;
  }

  #invertSlack(): boolean {
    if (!this.#isInside(this.#slack, 0, this.#slack)) return false;
    const { first: factor, second: work } = this.#scratch;
    kernels.invertFromFactor(this.#slackInverse, factor, work, this.degree);
    return true;
  }

  /** target −= the Hermitian part of A · B · S⁻¹ */
  #subtractScaled(a: Address, b: Address, target: Address): void {
    const { first: half, second: product } = this.#scratch;
    kernels.multiply(half, a, b, this.degree, 0);
    kernels.multiply(product, half, this.#slackInverse, this.degree, 0);
    kernels.hermitianPart(product, this.degree);
    kernels.addScaled(target, -1, product, this.#length);
  }

  #addToDiagonal(matrix: Float64Array, value: number): void {
    for (let k = 0; k < matrix.length; k += 2 * this.degree + 2) matrix[k] += value;
  }
}
