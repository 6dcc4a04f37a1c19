import { Matrix } from 'ml-matrix';
import seedrandom from 'seedrandom';
import { expect, it } from 'vitest';
import { Workspace } from '../kernels/workspace.js';
import { affine } from './affine.js';
import { BlockScratch, MatrixMap } from './matrix-map.js';
import { PANEL, SkylineMatrix } from './skyline-matrix.js';

// A wrong Newton matrix only slows the solver down, so the tests of its answers cannot see one.

const times = (length, entry) => Array.from({ length }, (_, k) => entry(k));

/** A complex matrix as the real one in which each entry is the block [re −im; im re]. */
const asReal = (array, n) =>
  new Matrix(
    times(2 * n, (i) =>
      times(2 * n, (j) => {
        const at = 2 * ((i >> 1) * n + (j >> 1));
        return i % 2 === j % 2 ? array[at] : array[at + 1] * (i % 2 ? 1 : -1);
      }),
    ),
  );

/** Factorises the skyline, and holds its solution to the dense matrix. */
function expectToSolve(workspace, skyline, dense, random) {
  const right = times(dense.rows, random);
  const x = workspace.doubles(dense.rows + PANEL);
  x.set(right);
  skyline.factorise();
  skyline.solve(x.byteOffset);
  const image = dense.mmul(Matrix.columnVector([...x.subarray(0, dense.rows)]));
  expect(image.sub(Matrix.columnVector(right)).abs().max()).toBeLessThan(1e-9);
}

function forSeeds(check) {
  for (let seed = 0; seed < 24; seed++) {
    const uniform = seedrandom(`newton ${seed}`);
    Workspace.lend((workspace) => check(workspace, seed, () => 2 * uniform() - 1));
  }
}

it('solves within a ragged skyline that is made of short and long forms', () =>
  forSeeds((workspace, seed, random) => {
    const size = 1 + 2 * seed + (seed % 2);
    const firsts = Int32Array.from(times(size, (i) => i));
    const gradients = times(4, () => {
      const [from, to] = times(2, () => Math.floor(size * Math.abs(random()))).sort(
        (a, b) => a - b,
      );
      for (let i = from; i <= to; i++) firsts[i] = Math.min(firsts[i], from);
      return times(size, (i) => (i >= from && i <= to && random() > -0.6 ? random() : 0));
    });
    const skyline = new SkylineMatrix(workspace, firsts);
    const dense = Matrix.eye(size);
    for (let i = 0; i < size; i++) skyline.add(i, i, 1);
    for (const gradient of gradients) {
      skyline.addSquare(3, affine(gradient.entries()));
      dense.add(Matrix.columnVector(gradient).mmul(Matrix.rowVector(gradient)).mul(3));
    }
    expectToSolve(workspace, skyline, dense, random);
  }));

it("adds the traces that a block's matrices give", () =>
  forSeeds((workspace, seed, random) => {
    const [order, offset] = [1 + (seed % 4), seed % 3];
    const n = order + offset;
    const size = 2 * order ** 2 + 2;
    const entry = (i, j) => [i, j, random(), i === j ? 0 : random()] as const;
    const block = {
      order: n,
      offset,
      constant: [],
      matrices: times(2, (k) => [random(), { first: 1 + k * order ** 2, order }]),
      scalars: [
        { variable: 0, entries: [entry(n - 1, n - 1)] },
        { variable: size - 1, entries: times(n, (i) => times(i + 1, (j) => entry(i, j))).flat() },
      ],
    };
    const map = new MatrixMap(workspace, block, new BlockScratch(workspace, [block]));
    const imageOf = (values) => {
      const [y, out] = [workspace.doubles(size), workspace.complexMatrix(n)];
      y.set(values);
      map.apply(y, out.byteOffset);
      return out;
    };
    const [x, y] = times(2, () => {
      const definite = imageOf(times(size, () => random() / (4 * n)));
      for (let i = 0; i < n; i++) definite[2 * i * (n + 1)] += 1;
      return definite;
    });
    const terms = times(size, (i) => asReal(imageOf(times(size, (k) => Number(k === i))), n));
    const sandwiches = terms.map((term) => asReal(x, n).mmul(term).mmul(asReal(y, n)));
    // The real form's trace is twice the real part of the complex one.
    const dense = new Matrix(terms.map((a) => sandwiches.map((b) => a.mmul(b).trace() / 2)));
    const skyline = new SkylineMatrix(workspace, new Int32Array(size));
    for (let i = 0; i < size; i++) skyline.add(i, i, 1);
    map.addToSchur(x.byteOffset, y.byteOffset, skyline);
    expectToSolve(workspace, skyline, dense.add(Matrix.eye(size)), random);
  }));
