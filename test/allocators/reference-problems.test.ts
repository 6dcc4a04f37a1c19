import { describe, expect, it } from 'vitest';
import { LOCAL_ALLOCATORS, solveWith } from '../support/allocators.js';
import { lacksChecker, runChecker } from '../support/checker.js';
import { expectedOf, storedProblem } from '../support/stored-data.js';

const TABLE_ONE = ['table1-1', 'table1-2', 'table1-3'];
const WITH_REFERENCE = ['table1-1', 'fig3', 'separate', 'loose'];
const OTHERS = ['blind', 'table1-literal', 'tiny-a', 'tiny-b', 'tiny-c'];

/** Every figure here is the independent checker's. */
async function checked(allocator, name, options = {}) {
  const problem = storedProblem(name);
  const report = runChecker(problem, (await solveWith(allocator, problem, options)).answer);
  expect(report.faults).toEqual([]);
  return report;
}

describe.skipIf(lacksChecker())('on the reference problems', () => {
  describe.each(WITH_REFERENCE)('%s', (name) => {
    it.each(['sca', 'mrt', 'oma', 'adaptive'])(
      '%s meets the minimum rates and reaches 0.97 of the reference',
      async (allocator) => {
        const report = await checked(allocator, name);
        const reference =
          expectedOf(name).reference[allocator === 'adaptive' ? 'uplinkSicOnly' : allocator];
        expect(report.usersShort).toBe(0);
        if (reference) expect(report.weightedThroughput).toBeGreaterThan(0.97 * reference);
      },
    );

    it('closed-form meets the minimum rates and reaches 85 % of the reference', async () => {
      const report = await checked('closed-form', name);
      expect(report.usersShort).toBe(0);
      expect(report.weightedThroughput).toBeGreaterThan(
        0.85 * expectedOf(name).reference.uplinkSicOnly,
      );
    });

    it('random-pairing keeps every limit', () => checked('random-pairing', name));
  });

  it.each([
    ['sca', 'sca', 0.995],
    ['adaptive', 'uplinkSicOnly', 0.995],
    ['closed-form', 'uplinkSicOnly', 0.92],
  ])('%s reaches its share of the references at Table I', async (allocator, reference, least) => {
    let meanShare = 0;
    for (const name of TABLE_ONE) {
      const { weightedThroughput, usersShort } = await checked(allocator, name);
      expect(usersShort).toBe(0);
      meanShare += weightedThroughput / expectedOf(name).reference[reference] / TABLE_ONE.length;
    }
    expect(meanShare).toBeGreaterThan(least);
  });

  describe.each(OTHERS)('%s', (name) => {
    it.each(LOCAL_ALLOCATORS)('%s keeps every limit', (allocator) => checked(allocator, name));
  });

  // With SIC on tiny-b, a relaxed beam matrix of rank two would claim 9.449, above the interval.
  it.each([
    ['sca', 'tiny-a', 'both'],
    ['sca', 'tiny-b', 'both'],
    ['oma', 'tiny-a', 'none'],
    ['oma', 'tiny-b', 'none'],
    ['oma', 'tiny-c', 'none'],
  ])('%s is within half a percent of the certified optimum of %s', async (allocator, name, sic) => {
    const [bestKnown, bound] = expectedOf(name).optimum[sic];
    const report = await checked(allocator, name, { effort: 'high' });
    expect(report.usersShort).toBe(0);
    expect(report.weightedThroughput).toBeGreaterThan(0.995 * bestKnown);
    expect(report.weightedThroughput).toBeLessThanOrEqual(bound);
  });
});
