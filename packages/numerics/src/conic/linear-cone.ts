import type { Workspace } from '../kernels/workspace.js';
import { slopeAlong } from './affine.js';
import { type PrimalDualCone, type Measures, stepAlong } from './cone.js';
import type { LinearInequalities } from './program.js';
import type { SkylineMatrix } from './skyline-matrix.js';

/** The slack given at the start to a row that the starting point breaks. */
const STARTING_SLACK = 0.3;

/** All of a program's linear inequalities. */
export class LinearCone implements PrimalDualCone {
  readonly degree: number;
  readonly constantSquared: number;
  readonly dual: Float64Array;
  readonly #slack: Float64Array;
  readonly #slackChange: Float64Array;
  readonly #dualChange: Float64Array;
  readonly #groups: readonly LinearInequalities[];
  /** Each row's constant, with those of its forms. */
  readonly #constants: Float64Array;
  /** Group by group, and in each form by form: the weight in each row. */
  readonly #weights: Float64Array;
  readonly #residual: Float64Array;
  readonly #target: Float64Array;

  constructor(workspace: Workspace, groups: readonly LinearInequalities[]) {
    const degree = groups.reduce((sum, { rows }) => sum + rows.length, 0);
    const vector = () => workspace.doubles(degree);
    this.dual = vector();
    this.#slack = vector();
    this.#slackChange = vector();
    this.#dualChange = vector();
    this.#groups = groups;
    this.degree = degree;
    this.#constants = vector();
    this.#residual = vector();
    this.#target = vector();
    this.#weights = workspace.doubles(
      groups.reduce((sum, { rows, forms }) => sum + rows.length * forms.length, 0),
    );
    let top = 0;
    let at = 0;
    for (const { forms, rows } of groups) {
      for (let r = 0; r < rows.length; r++) this.#constants[top + r] = rows[r][0];
      for (let k = 0; k < forms.length; k++) {
        for (let r = 0; r < rows.length; r++) {
          this.#weights[at++] = rows[r][k + 1];
          this.#constants[top + r] += rows[r][k + 1] * forms[k].constant;
        }
      }
      top += rows.length;
    }
    this.constantSquared = this.#constants.reduce((sum, value) => sum + value * value, 0);
  }

  markNeighbours(firstNeighbour: Int32Array): void {
    for (const { forms } of this.#groups) {
      let first = firstNeighbour.length;
      for (const { variables } of forms) {
        if (variables.length > 0) first = Math.min(first, variables[0]);
      }
      for (const { variables } of forms) {
        for (const i of variables) firstNeighbour[i] = Math.min(firstNeighbour[i], first);
      }
    }
  }

  startCold(slack: number, dual: number): void {
    this.#slack.fill(slack);
    this.dual.fill(dual);
  }

  startAt(y: Float64Array, centre: number): void {
    this.#apply(y, this.#slack);
    let r = 0;
    for (const { rows } of this.#groups) {
      for (const end = r + rows.length; r < end; r++) {
        const value = this.#slack[r] + this.#constants[r];
        const kept = value > (rows.length > 1 ? STARTING_SLACK : 0);
        this.#slack[r] = kept ? value : Math.max(STARTING_SLACK, -value);
        this.dual[r] = centre / this.#slack[r];
      }
    }
  }

  measure(y: Float64Array, measures: Measures): boolean {
    const residual = this.#residual;
    this.#apply(y, residual);
    for (let r = 0; r < this.degree; r++) {
      if (!(this.#slack[r] > 0 && this.dual[r] >= 0)) return false;
      residual[r] += this.#constants[r] - this.#slack[r];
      measures.residualSquared += residual[r] * residual[r];
      measures.dualValue += this.#constants[r] * this.dual[r];
      measures.dualMagnitude += Math.abs(this.#constants[r]) * this.dual[r];
    }
    this.#addAdjoint(this.dual, measures.dualImage);
    return true;
  }

  addToSchur(schur: SkylineMatrix): void {
    const weights = this.#weights;
    const curvature = this.#target;
    for (let r = 0; r < this.degree; r++) curvature[r] = this.dual[r] / this.#slack[r];
    let top = 0;
    let at = 0;
    for (const { forms, rows } of this.#groups) {
      const count = rows.length;
      for (let a = 0; a < forms.length; a++) {
        for (let b = 0; b <= a; b++) {
          let coupling = 0;
          for (let r = 0; r < count; r++) {
            coupling +=
              weights[at + a * count + r] * weights[at + b * count + r] * curvature[top + r];
          }
          if (coupling === 0) continue;
          if (b === a) schur.addSquare(coupling, forms[a]);
          else {
            schur.addLowerProduct(coupling, forms[a], forms[b]);
            schur.addLowerProduct(coupling, forms[b], forms[a]);
          }
        }
      }
      top += count;
      at += count * forms.length;
    }
  }

  aimAtOptimum(rightSide: Float64Array): void {
    for (let r = 0; r < this.degree; r++) {
      this.#target[r] = (-this.dual[r] * this.#residual[r]) / this.#slack[r];
    }
    this.#addAdjoint(this.#target, rightSide);
  }

  aimAtCentre(centre: number, rightSide: Float64Array): void {
    for (let r = 0; r < this.degree; r++) {
      this.#target[r] += (centre - this.#dualChange[r] * this.#slackChange[r]) / this.#slack[r];
    }
    this.#addAdjoint(this.#target, rightSide);
  }

  setDirection(dy: Float64Array): void {
    const change = this.#slackChange;
    this.#apply(dy, change);
    for (let r = 0; r < this.degree; r++) {
      this.#dualChange[r] = this.#target[r] - this.dual[r] * (1 + change[r] / this.#slack[r]);
      change[r] += this.#residual[r];
    }
  }

  slackStep(limit: number): number {
    return stepToZero(this.#slack, this.#slackChange, limit);
  }

  dualStep(limit: number): number {
    return stepToZero(this.dual, this.#dualChange, limit);
  }

  complementarity(slackStep: number, dualStep: number): number {
    let sum = 0;
    for (let r = 0; r < this.degree; r++) {
      const slack = this.#slack[r] + slackStep * this.#slackChange[r];
      sum += slack * (this.dual[r] + dualStep * this.#dualChange[r]);
    }
    return sum;
  }

  advance(slackStep: number, dualStep: number): void {
    stepAlong(this.#slack, slackStep, this.#slackChange);
    stepAlong(this.dual, dualStep, this.#dualChange);
  }

  /** out = each row's slope along y. */
  #apply(y: Float64Array, out: Float64Array): void {
    const weights = this.#weights;
    for (let r = 0; r < this.degree; r++) out[r] = 0;
    let top = 0;
    let at = 0;
    for (const { forms, rows } of this.#groups) {
      const end = top + rows.length;
      for (const form of forms) {
        const slope = slopeAlong(form, y);
        for (let r = top; r < end; r++) out[r] += weights[at++] * slope;
      }
      top = end;
    }
  }

  /** out += Σ multipliers[r] · the gradient of row r. */
  #addAdjoint(multipliers: Float64Array, out: Float64Array): void {
    const weights = this.#weights;
    let top = 0;
    let at = 0;
    for (const { forms, rows } of this.#groups) {
      const end = top + rows.length;
      for (const { variables, coefficients } of forms) {
        let total = 0;
        for (let r = top; r < end; r++) total += weights[at++] * multipliers[r];
        for (let k = 0; k < variables.length; k++) out[variables[k]] += total * coefficients[k];
      }
      top = end;
    }
  }
}

function stepToZero(values: Float64Array, changes: Float64Array, limit: number): number {
  for (let r = 0; r < values.length; r++) {
    if (values[r] + limit * changes[r] < 0) limit = -values[r] / changes[r];
  }
  return limit;
}
