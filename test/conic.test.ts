import { readFileSync } from 'node:fs';
import {
  ProgramBuilder,
  affine,
  quadraticForm,
  solveConic,
  traceForm,
  weightedSum,
} from '@slotwave/numerics';
import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import { readSdpa, rowsOf, runCsdp, termsOf, writeSdpa } from './support/csdp.js';
import { lacksProgram } from './support/prerequisites.js';

/** Scalars and two matrices within ±3, under random blocks whose constant is diag(corner, 1, …). */
function randomProgram(seed, corner) {
  const random = seedrandom(`conic ${seed}`);
  const signed = () => 2 * random() - 1;
  const upTo = (most) => 1 + Math.floor(most * random());
  const builder = new ProgramBuilder();
  const scalars = Array.from({ length: upTo(6) }, () => builder.scalar(-3, 3));
  const order = upTo(4);
  const matrices = [0, 1].map(() => builder.semidefiniteMatrix(order, 3));
  for (const x of scalars) {
    for (const sign of [1, -1]) builder.requireNonNegative(weightedSum([[sign, x]], 3));
  }
  for (const m of matrices) builder.requireNonNegative(weightedSum([[-1, traceForm(m)]], 3));
  for (let blocks = 1 + upTo(3); blocks > 0; blocks--) {
    const size = order + upTo(4) - 1;
    const entries = (density) =>
      Array.from({ length: size * size }, (_, k) => [Math.floor(k / size), k % size])
        .filter(([i, j]) => j <= i && random() < density)
        .map(([i, j]) => [i, j, signed(), i === j ? 0 : signed()]);
    builder.requireSemidefinite({
      order: size,
      constant: Array.from({ length: size }, (_, i) => [i, i, i === 0 ? corner : 1, 0]),
      scalars: scalars.map(({ index }) => ({ variable: index, entries: entries(random()) })),
      matrices: matrices.slice(upTo(3) - 1).map((matrix) => [signed(), matrix]),
      offset: upTo(size - order + 1) - 1,
    });
  }
  const form = () => affine(Array.from({ length: builder.variableCount }, (_, i) => [i, signed()]));
  const rows = Array.from({ length: upTo(8) }, () => [1, signed(), signed()]);
  return builder.maximise(form(), [{ forms: [form(), form()], rows }]);
}

const seeds = Array.from({ length: 30 }, (_, seed) => seed);
const relativeError = (value, expected) => Math.abs(value - expected) / (1 + Math.abs(expected));
const withoutRanges = (program) => ({
  ...program,
  ranges: program.ranges.map(() => [-Infinity, Infinity]),
});

/** ⟨F_i, X⟩ for the constant and then each variable, from the program's own entries. */
function dualImage(program, dual) {
  const image = new Float64Array(program.ranges.length + 1);
  rowsOf(program).forEach((row, r) =>
    row.forEach((value, variable) => (image[variable + 1] += value * dual.linear[r])),
  );
  program.semidefinite.forEach((block, b) => {
    for (const { variable, entries } of termsOf(block)) {
      for (const [i, j, re, im] of entries) {
        const [xRe, xIm] = dual.semidefinite[b].subarray(2 * (i * block.order + j));
        image[variable + 1] += (i === j ? 1 : 2) * (re * xRe + im * xIm);
      }
    }
  });
  return image;
}

describe.skipIf(lacksProgram('csdp'))('the conic solver against CSDP', () => {
  it('finds the same optimum of random programs, and bounds it at every iteration', () => {
    for (const seed of seeds) {
      const program = randomProgram(seed, 1);
      const expected = runCsdp(writeSdpa(program));
      const result = solveConic(program);
      expect([result.status, expected.status]).toEqual(['solved', 'solved']);
      expect(relativeError(result.value, expected.value)).toBeLessThan(1e-6);
      expect(relativeError(result.bound, expected.value)).toBeLessThan(1e-6);
      for (let maxIterations = 0; maxIterations < result.iterations; maxIterations++) {
        const early = solveConic(program, { maxIterations });
        expect(early.status).toBe('iteration-limit');
        expect(early.bound).toBeGreaterThan(expected.value - 1e-6);
      }
    }
  });

  it('agrees on which programs are infeasible, and gives a certificate', () => {
    const statuses = seeds.map((seed) => {
      const program = randomProgram(seed, -0.2);
      const expected = runCsdp(writeSdpa(program));
      const result = solveConic(withoutRanges(program));
      expect(result.status).toBe(expected.status);
      if (result.status === 'solved') {
        expect(relativeError(result.value, expected.value)).toBeLessThan(1e-6);
      } else {
        const [constant, ...slopes] = dualImage(program, result.dual);
        expect(Math.hypot(...slopes)).toBeLessThan(-1e-7 * constant);
        expect(solveConic(program)).toMatchObject({ status: 'infeasible', bound: -Infinity });
      }
      return result.status;
    });
    expect(new Set(statuses)).toEqual(new Set(['solved', 'infeasible']));
  });

  it("solves one convex step of the paper's method", () => {
    const sdpa = readFileSync(new URL('data/csdp-step.dat-s', import.meta.url), 'utf8');
    const result = solveConic(readSdpa(sdpa), { tolerance: 1e-7 });
    expect(result.status).toBe('solved');
    expect(relativeError(result.value, runCsdp(sdpa).value)).toBeLessThan(1e-6);
  });
});

describe('the conic solver', () => {
  /** The greatest aᴴVa with tr V ≤ 1 is ‖a‖² = 15. */
  function beamProgram() {
    const builder = new ProgramBuilder();
    const matrix = builder.semidefiniteMatrix(2, 1);
    builder.requireNonNegative(weightedSum([[-1, traceForm(matrix)]], 1));
    return builder.maximise(quadraticForm(matrix, Float64Array.of(1, 2, -3, 1)));
  }

  it.each([
    ['cold', undefined],
    ['from inside', { y: Float64Array.of(0.3, 0, 0, 0.3), gap: 10 }],
    ['from outside', { y: Float64Array.of(-1, 4, 0, 5), gap: 10 }],
  ])('points a matrix along a complex vector, %s', (_, start) => {
    const { status, bound, y } = solveConic(beamProgram(), { start });
    expect(status).toBe('solved');
    expect(bound).toBeGreaterThanOrEqual(15);
    expect(bound).toBeCloseTo(15, 6);
    // V = aaᴴ/15, and a₁ · conj(a₀) = −1 + 7j.
    [5, -1, 7, 10].forEach((entry, k) => expect(15 * y[k]).toBeCloseTo(entry, 3));
  });

  it('starts without a residual from a point inside', () => {
    const start = { y: Float64Array.of(0.3, 0.1, -0.1, 0.3), gap: 10 };
    expect(solveConic(beamProgram(), { start, maxIterations: 0 }).primalError).toBeLessThan(1e-15);
  });

  it('returns arrays that a later solve leaves alone', () => {
    const first = solveConic(beamProgram());
    const numbers = ({ y, dual }) => [y, dual.linear, ...dual.semidefinite].map((a) => [...a]);
    const before = numbers(first);
    solveConic(beamProgram(), { maxIterations: 1 });
    expect(numbers(first)).toEqual(before);
  });

  it('stops early at a cutoff, or when the caller has enough', () => {
    const { iterations } = solveConic(beamProgram());
    const cut = solveConic(beamProgram(), { cutoff: 16 });
    const enough = solveConic(beamProgram(), { isEnough: ({ bound }) => bound < 16 });
    expect([cut.status, enough.status]).toEqual(['cut-off', 'enough']);
    expect(cut.iterations).toBeLessThan(iterations);
    expect(solveConic(beamProgram(), { cutoff: 14.99 }).status).toBe('solved');
  });

  it('gives a ray where the objective is unbounded', () => {
    const builder = new ProgramBuilder();
    const matrix = builder.semidefiniteMatrix(2, Infinity);
    const { status, bound, y } = solveConic(builder.maximise(traceForm(matrix)));
    expect([status, bound]).toEqual(['unbounded', Infinity]);
    expect(y[0] + y[3]).toBeGreaterThan(1e6);
    expect(y[0] * y[3]).toBeGreaterThanOrEqual(y[1] ** 2 + y[2] ** 2);
  });

  it('claims nothing about data that hold a NaN', () => {
    const program = { ...beamProgram(), objective: affine([[0, NaN]]) };
    expect(solveConic(program)).toMatchObject({ status: 'stalled', bound: Infinity });
  });
});
