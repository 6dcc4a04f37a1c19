import { InputError } from '@slotwave/input';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { collapse } from '../../../../test/support/matlab-json.js';
import { randomSlots } from '../../../../test/support/random-slots.js';
import {
  allocationToJson,
  auditAllocation,
  parseAllocation,
  parseProblem,
  problemToJson,
} from '../index.js';

it.each([undefined, collapse])(
  'reads back what it writes, at every small size (%#)',
  (replacer) => {
    for (let seed = 0; seed < 300; seed++) {
      const random = randomSlots(seed);
      const problem = random.problem(
        random.whole(1, 3),
        random.whole(0, 2),
        random.whole(0, 2),
        random.whole(1, 2),
      );
      const allocation = random.allocation(problem);
      const throughJson = (document) => JSON.stringify(document, replacer);
      const read = parseProblem(throughJson(problemToJson(problem)), 'p.json');
      expect(JSON.stringify(problemToJson(read))).toBe(JSON.stringify(problemToJson(problem)));
      expect(parseAllocation(throughJson(allocationToJson(allocation)), 'a.json', read)).toEqual(
        allocation,
      );
    }
  },
);

const random = randomSlots('edits');
const problem = random.problem(2, 2, 2, 2);
const allocation = random.allocation(problem);

function edited(document, path, value) {
  const parent = path.slice(0, -1).reduce((inner, key) => inner[key], document);
  parent[path.at(-1)] = value;
  return JSON.stringify(document);
}

it.each([
  [
    'subcarriers.1.h.0.1.0',
    null,
    'p.json: subcarriers[1].h[0][1][0]: expected a finite number, but found null',
  ],
  [
    'subcarriers.0.g.1',
    [[1, 0]],
    'g[1]: expected a list of 2, one for each antenna, but found a list of 1',
  ],
  ['subcarriers.0.h.0', [1, 0], 'h[0][0]: expected a complex number as [re, im], but found 1'],
  ['downlink.0.maxLeakage', 0, 'downlink[0].maxLeakage: expected a number above 0, but found 0'],
  ['uplink.0.maxrate', 5, 'uplink[0]: unknown key "maxrate". Did you mean "maxRate"?'],
  ['uplink.0.maxRate', 0, "uplink[0].maxRate: expected at least the user's minRate"],
  ['baseStation.noiseW', undefined, 'baseStation.noiseW: missing. Give a number above 0.'],
  [
    'format',
    'allocation/1',
    'format: expected "slot-problem/1" or "slot-problem/2", but found "allocation/1"',
  ],
])('names the fault at %s', (path, value, message) => {
  expect(() =>
    parseProblem(edited(problemToJson(problem), path.split('.'), value), 'p.json'),
  ).toThrow(message);
});

it.each([
  ['{\n"format": "slot-problem/1",\n"antennas": NaN, "downlink": []}', /line 3, column 13.*finite/],
  ['{\n"a": 1\n"b": 2}', /line 3, column 1/],
  ['{"a": [1,', /ends too soon/],
  [' ', /empty/],
])('names the line of broken JSON (%#)', (text, message) => {
  expect(() => parseProblem(text, 'p.json')).toThrow(message);
});

const pathsIn = (value) =>
  typeof value === 'object'
    ? Object.keys(value).flatMap((key) => [
        [key],
        ...pathsIn(value[key]).map((path) => [key, ...path]),
      ])
    : [];

it.each([
  [
    'problem',
    () => problemToJson(problem),
    (text) => auditAllocation(parseProblem(text, 'f'), allocation),
  ],
  [
    'allocation',
    () => allocationToJson(allocation),
    (text) => auditAllocation(problem, parseAllocation(text, 'f', problem)),
  ],
])('any damage to the %s gives a result or a refusal', async (_, write, read) => {
  const whole = JSON.stringify(write());
  const damaged = fc.oneof(
    fc
      .tuple(fc.constantFrom(...pathsIn(write())), fc.jsonValue())
      .map(([path, value]) => edited(write(), path, value)),
    fc
      .tuple(fc.nat(whole.length), fc.string())
      .map(([at, text]) => whole.slice(0, at) + text + whole.slice(at + 1)),
  );
  const isHandled = (text) => {
    try {
      return Number.isFinite(read(text).weightedThroughput);
    } catch (error) {
      return error instanceof InputError && error.message.startsWith('f: ');
    }
  };
  await fc.assert(fc.property(damaged, isHandled), { seed: 1, numRuns: 1500 });
});
