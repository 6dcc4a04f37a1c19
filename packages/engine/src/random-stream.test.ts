import { createHash } from 'node:crypto';
import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { RandomSource } from './random-stream.js';

const COUNT = 100_000;
const draws = (draw: (index: number) => number, length = COUNT) =>
  Array.from({ length }, (_, index) => draw(index));

/** Within four standard errors of the exact mean. */
function expectMean(values: number[], mean: number, variance: number) {
  const measured = values.reduce((sum, value) => sum + value) / values.length;
  expect(Math.abs(measured - mean)).toBeLessThan(4 * Math.sqrt(variance / values.length));
}

test('a stream is fixed by its path and name alone', () => {
  const busy = new RandomSource(1, 0);
  busy.stream('other').normal();
  const first = busy.stream('a').uniform();
  expect(new RandomSource(1, 0).stream('a').uniform()).toBe(first);
  expect(busy.open('a').uniform()).toBe(first);
  expect(busy.stream('a').uniform()).not.toBe(first);
});

test.each(['a', 'näme', ''])("the stream %j is seedrandom's Alea, bit for bit", (name) => {
  const digest = createHash('sha256').update(`[7,"${name}"]`).digest();
  const [s0, s1, s2] = [0, 4, 8].map((offset) => digest.readUInt32LE(offset) / 2 ** 32);
  const alea = seedrandom.alea('', { state: { s0, s1, s2, c: 1 + digest.readUInt16LE(12) } });
  const uniform = () => alea() + 2 ** -33;
  const normals: number[] = [];
  while (normals.length < 2000) {
    const [x, y] = [2 * uniform() - 1, 2 * uniform() - 1];
    const squared = x * x + y * y;
    const factor = Math.sqrt(-Math.log(squared) / squared);
    if (squared < 1) normals.push(factor * x, factor * y);
  }

  const stream = new RandomSource(7).open(name);
  expect([...stream.complexNormals(1000)]).toEqual(normals);
  expect(draws(() => stream.uniform(), 1000)).toEqual(draws(uniform, 1000));
});

test('complex normals are the same in a given array, which must fit them', () => {
  const open = () => new RandomSource(7).open('a');
  const into = new Float64Array(20).fill(NaN);
  expect(open().complexNormals(10, into)).toBe(into);
  expect(into).toEqual(open().complexNormals(10));
  expect(() => open().complexNormals(9, into)).toThrow('9 entries need 18 places; got 20.');
});

test('names that join to the same text give different streams', () => {
  const streams = [
    new RandomSource(1, 11).open('a'),
    new RandomSource(11, 1).open('a'),
    new RandomSource(1).open('a/b'),
    new RandomSource(1).scope('a').open('b'),
  ];
  expect(new Set(streams.map((stream) => stream.uniform())).size).toBe(4);
});

test('the first draws of neighbouring drops are uniform and uncorrelated', () => {
  const firsts = draws((drop) => new RandomSource(1, drop).open('a').uniform() - 0.5, 10_000);
  expectMean(firsts, 0, 1 / 12);
  expectMean(
    draws((i) => firsts[i] * firsts[i + 1], 9_999),
    0,
    1 / 144,
  );
});

test('each distribution has its moments', () => {
  const stream = new RandomSource(2).open('moments');
  expectMean(
    draws(() => stream.integer(6)),
    2.5,
    35 / 12,
  );
  expectMean(
    draws(() => stream.exponential(3)),
    3,
    9,
  );
  expectMean(
    draws(() => stream.normal()),
    0,
    1,
  );
  expectMean(
    draws(() => stream.normal() ** 2),
    1,
    2,
  );
  const z = stream.complexNormals(COUNT);
  const powers = draws((i) => z[2 * i] ** 2 + z[2 * i + 1] ** 2);
  expectMean(powers, 1, 1);
  expectMean(
    draws((i) => powers[i] ** 2),
    2,
    20,
  );
  expectMean(
    draws((i) => z[2 * i] * z[2 * i + 1]),
    0,
    1 / 4,
  );
});
