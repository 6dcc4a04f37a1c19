import { Workspace } from '../kernels/workspace.js';
import { Iterate, type Standing } from './iterate.js';
import type { ConicProgram } from './program.js';

export interface ConicOptions {
  /** On the relative duality gap and both relative residuals. Default 1e-8. */
  readonly tolerance?: number;
  readonly maxIterations?: number;
  /** Stop as soon as the bound is at or below this. */
  readonly cutoff?: number;
  /** Stop as soon as this holds. */
  readonly isEnough?: (standing: Standing) => boolean;
  /**
   * A guess, best well inside the matrix inequalities, and about how far its value may be from the
   * optimum. It may break linear rows, which should then be scaled to be of order 1.
   */
  readonly start?: { readonly y: Float64Array; readonly gap: number };
}

/**
 * - `solved`: y and the dual are optimal, to the tolerance.
 * - `infeasible`: the dual is a certificate, with ⟨F₀, X⟩ < 0 and every ⟨F_i, X⟩ negligible.
 * - `unbounded`: y is a certificate, a ray along which the objective grows.
 * - `cut-off`, `enough`: the options of those names ended the solve.
 * - `iteration-limit`, `stalled`: no conclusion, but the bound still holds.
 */
export type ConicStatus =
  'solved' | 'infeasible' | 'unbounded' | 'cut-off' | 'enough' | 'iteration-limit' | 'stalled';

export interface ConicResult {
  readonly status: ConicStatus;
  /** No feasible point within the program's ranges has a greater value, whatever the status. */
  readonly bound: number;
  /** The last iterate, its objective, and the relative size of its violations. */
  readonly y: Float64Array;
  readonly value: number;
  readonly primalError: number;
  /** A multiplier for each linear row, in order, and a matrix (by rows) for each block. */
  readonly dual: { readonly linear: Float64Array; readonly semidefinite: readonly Float64Array[] };
  readonly iterations: number;
}

const SHORTEST_STEP = 1e-7;

/** Mehrotra's predictor-corrector method, from a point that need not be feasible. */
export function solveConic(program: ConicProgram, options: ConicOptions = {}): ConicResult {
  return Workspace.lend((workspace) => followPath(new Iterate(workspace, program), options));
}

function followPath(point: Iterate, options: ConicOptions): ConicResult {
  const { start, maxIterations = 100 } = options;
  if (start) point.startAt(start.y, start.gap);
  else point.startCold();

  let bound = Infinity;
  let standing: Standing | undefined;
  let iterations = 0;
  const finish = (status: ConicStatus): ConicResult => ({
    status,
    bound,
    y: point.y.slice(),
    value: standing?.value ?? NaN,
    primalError: standing?.primalError ?? Infinity,
    dual: {
      linear: point.linear.dual.slice(),
      semidefinite: point.semidefinite.map(({ dual }) => dual.slice()),
    },
    iterations,
  });

  for (; ; iterations++) {
    const measured = point.measure();
    if (!measured) return finish('stalled');
    standing = measured;
    bound = standing.infeasibilityError === 0 ? -Infinity : Math.min(bound, standing.bound);
    const status = conclusion(standing, options);
    if (status) return finish(status);
    if (iterations === maxIterations) return finish('iteration-limit');

    point.factorise();
    point.aimAtOptimum();
    const predicted = point.longestSteps(1);
    const reach = Math.min(predicted.slack, predicted.dual);
    const gap = point.gapAfter({ slack: 0, dual: 0 });
    const shrink = Math.min(1, Math.max(0, point.gapAfter(predicted)) / gap);
    // A predictor that is soon blocked says little, so the corrector then centres more.
    point.aimAtCentre(gap * shrink ** Math.max(1, 3 * reach * reach));
    const steps = point.longestSteps(0.9 + 0.09 * reach);
    if (!(Math.max(steps.slack, steps.dual) > SHORTEST_STEP)) return finish('stalled');
    point.advance(steps);
  }
}

function conclusion(standing: Standing, options: ConicOptions): ConicStatus | undefined {
  const { tolerance = 1e-8, cutoff = -Infinity, isEnough } = options;
  const { value, dualValue, primalError, dualError } = standing;
  const gap = Math.abs(dualValue - value) / (1 + Math.abs(value));
  if (standing.infeasibilityError <= Math.min(tolerance, 1e-8)) return 'infeasible';
  if (standing.bound <= cutoff) return 'cut-off';
  if (Math.max(gap, primalError, dualError) <= tolerance) return 'solved';
  if (standing.unboundednessError <= Math.min(tolerance, 1e-8)) return 'unbounded';
  return isEnough?.(standing) ? 'enough' : undefined;
}
