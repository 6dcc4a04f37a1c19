import * as fc from 'fast-check';
import { inverse, Matrix, solve } from 'ml-matrix';
import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import { kernels } from './kernels.js';
import { Workspace } from './workspace.js';

let workspace: Workspace;

/** Runs a check for seeded sizes from 1 to 12, which covers every remainder of the unrolled loops. */
const forSizes = (check) =>
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 12 }), fc.nat(), (n, seed) => {
      const uniform = seedrandom(String(seed));
      Workspace.lend((lent) => {
        workspace = lent;
        check(n, () => 2 * uniform() - 1);
      });
    }),
    { seed: 7, numRuns: 40 },
  );

function filled(length, entry) {
  const array = workspace.doubles(length);
  for (let i = 0; i < length; i++) array[i] = entry(i);
  return array;
}

/** A complex matrix as the real one in which each entry is the block [re −im; im re]. */
function asReal(array, rows, columns) {
  return new Matrix(2 * rows, 2 * columns).apply(function (this: Matrix, i, j) {
    const at = 2 * ((i >> 1) * columns + (j >> 1));
    this.set(i, j, i % 2 === j % 2 ? array[at] : array[at + 1] * (i % 2 ? 1 : -1));
  });
}

function asComplex(matrix) {
  const columns = matrix.columns / 2;
  return filled(matrix.rows * columns, (i) =>
    matrix.get(2 * Math.floor((i >> 1) / columns) + (i % 2), 2 * ((i >> 1) % columns)),
  );
}

function definite(n, random) {
  const root = asReal(filled(2 * n * n, random), n, n);
  return root.mmul(root.transpose()).add(Matrix.eye(2 * n));
}

const expectClose = (actual, expected) =>
  expect(Matrix.sub(actual, expected).abs().max()).toBeLessThan(1e-10);

describe('real vectors', () => {
  it('combine, add and multiply as plain loops do', () =>
    forSizes((n, random) => {
      const [a, b, out] = [0, 1, 2].map(() => filled(2 * n, random));
      expect(kernels.dot(a.byteOffset, b.byteOffset, 2 * n)).toBeCloseTo(
        a.reduce((sum, x, i) => sum + x * b[i], 0),
        12,
      );
      kernels.combine(out.byteOffset, 2, a.byteOffset, -3, b.byteOffset, 2 * n);
      kernels.addScaled(out.byteOffset, 0.5, a.byteOffset, 2 * n);
      expect([...out]).toEqual([...a].map((x, i) => 2 * x - 3 * b[i] + 0.5 * x));
      kernels.clear(a.byteOffset, 2 * n);
      expect([...a, b[0] === 0]).toEqual([...a.map(() => 0), false]);
    }));
});

describe('complex matrices', () => {
  it('multiply as ml-matrix does', () =>
    forSizes((n, random) => {
      const [a, b, out] = [0, 1, 2].map(() => filled(2 * n * n, random));
      kernels.multiply(out.byteOffset, a.byteOffset, b.byteOffset, n, 0);
      expectClose(asReal(out, n, n), asReal(a, n, n).mmul(asReal(b, n, n)));
    }));

  it('multiply without the first rows of the right one', () =>
    forSizes((n, random) => {
      const [a, b, out] = [0, 1, 2].map(() => filled(2 * n * n, random));
      kernels.multiply(out.byteOffset, a.byteOffset, b.byteOffset, n, n >> 1);
      b.fill(0, 0, 2 * n * (n >> 1));
      expectClose(asReal(out, n, n), asReal(a, n, n).mmul(asReal(b, n, n)));
    }));

  it('multiply when the left one is sparse and neither is square', () =>
    forSizes((n, random) => {
      const a = filled(2 * n * (n + 1), () => (random() > 0.3 ? random() : 0));
      const b = filled(2 * (n + 1) * 3, random);
      const out = filled(2 * n * 3, random);
      kernels.multiplySparse(out.byteOffset, a.byteOffset, b.byteOffset, n, n + 1, 3);
      expectClose(asReal(out, n, 3), asReal(a, n, n + 1).mmul(asReal(b, n + 1, 3)));
    }));

  it('give their adjoint and their Hermitian part', () =>
    forSizes((n, random) => {
      const [wide, out] = [0, 1].map(() => filled(2 * n * (n + 2), random));
      kernels.adjoint(out.byteOffset, wide.byteOffset, n, n + 2);
      expectClose(asReal(out, n + 2, n), asReal(wide, n, n + 2).transpose());
      const before = asReal(wide, n, n);
      kernels.hermitianPart(wide.byteOffset, n);
      expectClose(asReal(wide, n, n), Matrix.add(before, before.transpose()).div(2));
    }));

  it('are inverted through their Cholesky factor, and refused when not definite', () =>
    forSizes((n, random) => {
      const [a, b] = [definite(n, random), definite(n, random)];
      const [base, direction] = [asComplex(a).byteOffset, asComplex(b).byteOffset];
      const [factor, out] = [workspace.reserve(2 * n * n), workspace.doubles(2 * n * n)];
      expect(kernels.factorHermitian(factor, base, -100, direction, n)).toBe(0);
      expect(kernels.factorHermitian(factor, base, NaN, direction, n)).toBe(0);
      expect(kernels.factorHermitian(factor, base, 0.5, direction, n)).toBe(1);
      kernels.invertFromFactor(out.byteOffset, factor, workspace.reserve(2 * n * n), n);
      expectClose(asReal(out, n, n), inverse(Matrix.mul(b, 0.5).add(a)));
    }));
});

describe('symmetric matrices', () => {
  it('take a rank-one update and solve as ml-matrix does', () =>
    forSizes((n, random) => {
      const [size, stride] = [2 * n, 2 * n + 2];
      const given = definite(n, random);
      const a = filled(size * stride, (i) =>
        i % stride <= i / stride ? given.get(Math.floor(i / stride), i % stride) : NaN,
      );
      const [u, x] = [0, 1].map(() => filled(size, random));
      const update = Matrix.columnVector([...u])
        .mmul(Matrix.rowVector([...u]))
        .mul(3);
      const expected = solve(update.add(given), Matrix.columnVector([...x]));
      const factor = workspace.reserve(size * stride);
      kernels.addRankOne(a.byteOffset, stride, 3, u.byteOffset, size);
      expect(kernels.factorSymmetric(factor, a.byteOffset, size, stride)).toBe(1);
      kernels.solveLower(factor, x.byteOffset, size, stride);
      kernels.solveUpper(factor, x.byteOffset, size, stride);
      expectClose(Matrix.columnVector([...x]), expected);
      kernels.addRankOne(a.byteOffset, stride, -1e6, u.byteOffset, size);
      expect(kernels.factorSymmetric(factor, a.byteOffset, size, stride)).toBe(0);
    }));
});

describe('variables that are entries of a Hermitian matrix', () => {
  it('have the slopes and the Hessian that traces of their basis matrices give', () =>
    forSizes((size, random) => {
      const n = 1 + (size % 4);
      const spare = n * n;
      const entries = [];
      for (let row = 0, next = 0; row < n; row++) {
        for (let column = row; column < n; column++)
          entries.push([row, column, next++, row === column ? spare : next++]);
      }
      const at = workspace.integers(entries);
      const basis = Array.from({ length: spare }, (_, variable) => {
        const v = workspace.doubles(2 * n * n);
        kernels.scatterEntries(
          v.byteOffset,
          n,
          at,
          entries.length,
          filled(spare + 1, (i) => Number(i === variable)).byteOffset,
        );
        const [row, column, real] = entries.find((entry) => entry.slice(2).includes(variable));
        expect(v[2 * (row * n + column) + (variable === real ? 0 : 1)]).toBe(1);
        expectClose(asReal(v, n, n), asReal(v, n, n).transpose());
        return asReal(v, n, n);
      });
      const [x, y] = [definite(n, random), definite(n, random)];
      const [slopes, hessian] = [workspace.doubles(spare + 1), workspace.doubles((spare + 1) ** 2)];
      kernels.addEntrySlopes(slopes.byteOffset, 3, asComplex(x).byteOffset, n, at, entries.length);
      kernels.addEntryHessian(
        hessian.byteOffset,
        spare + 1,
        asComplex(x).byteOffset,
        asComplex(y).byteOffset,
        n,
        at,
        entries.length,
      );
      // The real form's trace is twice the real part of the complex one.
      basis.forEach((own, u) => {
        expect(slopes[u]).toBeCloseTo((3 * own.mmul(x).trace()) / 2, 10);
        basis.slice(0, u + 1).forEach((other, v) => {
          expect(hessian[u * (spare + 1) + v]).toBeCloseTo(
            own.mmul(x).mmul(other).mmul(y).trace() / 2,
            10,
          );
        });
      });
    }));
});

describe('a workspace', () => {
  it('keeps earlier arrays whole when it grows, and hands out zeros again afterwards', () => {
    Workspace.lend((lent) => {
      workspace = lent;
      const early = filled(4, (i) => i + 1);
      lent.doubles(2e6).fill(7);
      expect(kernels.dot(early.byteOffset, early.byteOffset, 4)).toBe(30);
      expect([...early]).toEqual([1, 2, 3, 4]);
    });
    Workspace.lend((lent) => expect([...lent.doubles(8)]).toEqual(Array(8).fill(0)));
  });

  it('has one borrower at a time, and none after its loan', () => {
    expect(() => Workspace.lend(() => Workspace.lend(() => 0))).toThrow(/already on loan/);
    expect(() => Workspace.lend((lent) => lent).reserve(2)).toThrow(/after its loan/);
  });
});
