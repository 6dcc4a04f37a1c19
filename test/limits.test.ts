import { truncateSync } from 'node:fs';
import { builtInPlugins, InputError, parseProblem, problemToJson, simulate } from '@slotwave/api';
import { createAllocator, loadScenario, PluginRegistry } from '@slotwave/simulator';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readProblem } from '../packages/cli/src/read-slot-files.js';
import { workspace } from './support/cli.js';
import { randomSlots } from './support/random-slots.js';
import { testPlugin } from './support/world.js';

const { path, write } = workspace();
const load = (source) => loadScenario(source, { plugins: builtInPlugins });
const upTo = (count: number) => Array.from({ length: count }, (_, i) => i);

async function expectRefusal(work: Promise<unknown>, message: RegExp) {
  const error = await work.catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect((error as Error).message).toMatch(message);
}

test.each([
  ...['sca', 'mrt', 'oma', 'random-pairing', 'adaptive'].map((name) => ({ name, most: 64 })),
  { name: 'optimal', most: 32 },
])(
  '$name takes $most antennas and no more, in a scenario and in a problem',
  async ({ name, most }) => {
    await load({ allocators: name, baseStation: { antennas: most } });
    const swept = { allocators: name, sweep: { 'baseStation.antennas': [4, most + 1] } };
    const refusal = `at most ${most} antennas`;
    await expectRefusal(load(swept), new RegExp(`allocators.0: ${name}: .*${refusal}`));
    const allocator = await createAllocator({ registry: new PluginRegistry(builtInPlugins), name });
    await expectRefusal(
      allocator.allocate(randomSlots(1).problem(most + 1, 1, 1, 1)),
      new RegExp(refusal),
    );
  },
);

const CLOSED = { allocators: 'closed-form' };
const WIDE = { cell: { subcarriers: 3300 } };

test.each([
  { ...CLOSED, baseStation: { antennas: 256 } },
  { ...CLOSED, ...WIDE, baseStation: { antennas: 64 }, uplink: { users: 4 } },
  { ...WIDE },
  { cell: { subcarriers: 320 }, downlink: { users: 200 }, uplink: { users: 200 } },
  { ...WIDE, eavesdroppers: { model: 'array', antennas: 256, hidden: true } },
])('%j is taken', async (source) => {
  expect((await load(source)).points).toHaveLength(1);
});

test.each([
  [{ ...CLOSED, baseStation: { antennas: 257 } }, /257 must be at most 256/],
  [{ downlink: { users: 5000 } }, /5000 must be at most 1000/],
  [{ cell: { subcarriers: 1e9 } }, /must be at most 8192/],
  [{ eavesdroppers: { model: 'array', antennas: 257 } }, /257 must be at most 256/],
  [
    { downlink: { users: 1000 }, uplink: { users: 1000 } },
    /subcarriers: .*32385152 channel entries/,
  ],
  [
    { ...WIDE, uplink: { users: 100 }, eavesdroppers: { model: 'independent', count: 256 } },
    /eavesdroppers: .*channel entries/,
  ],
  [{ allocators: { model: 'sca', method: 'paper' } }, /method: paper .* 9437184 in all/],
  [{ allocators: { model: 'optimal', method: 'polyblock' } }, /3136 choices of users/],
  [{ ...WIDE, baseStation: { antennas: 12 } }, /sca: it would need about \d\.\d GB/],
  [
    { baseStation: { antennas: 40 }, eavesdroppers: { count: 16 } },
    /at most 32 antennas with so many/,
  ],
  [{ eavesdroppers: { model: 'array', antennas: 256 } }, /sca: it would need about/],
  [{ sweep: { seed: upTo(101), slots: upTo(100).map((i) => i + 1) } }, /over 10000 points/],
])('a scenario is refused on loading: %#', (source, message) =>
  expectRefusal(load(source), message),
);

test('a cell that grows past a limit stops before its channels are drawn', async () => {
  const giant = testPlugin('eavesdroppers', 'giant', (_, { world }) => {
    const node = world.add({ role: 'eavesdropper', antennas: 1e9 });
    return { listen: (scene) => [scene.wiretap([node])] };
  });
  await expectRefusal(simulate({ eavesdroppers: 'giant' }, { plugins: [giant] }), /in one wiretap/);
  const crowd = testPlugin('eavesdroppers', 'crowd', (_, { world }) => {
    for (let user = 0; user < 1000; user++) world.add({ role: 'uplink' });
    return { listen: () => [] };
  });
  await expectRefusal(simulate({ eavesdroppers: 'crowd' }, { plugins: [crowd] }), /1008 uplink/);
});

test('a problem is held to the same limits', () => {
  const problem = problemToJson(randomSlots(1).problem(2, 1, 1, 1));
  const parse = (changes) => () => parseProblem(JSON.stringify({ ...problem, ...changes }), 'p');
  expect(parse({ antennas: 1e9 })).toThrow(/^p: .*antennas, and the limit is 256/);
  expect(parse({ downlink: Array(4096).fill(problem.downlink[0]) })).toThrow(/4096 downlink users/);
  expect(parse({ subcarriers: Array(8193).fill({}) })).toThrow(/8193 subcarriers/);
  expect(parse({ antennas: 256, subcarriers: Array(400).fill({}) })).toThrow(/channel entries/);
  expect(() => parseProblem('['.repeat(25_000_001), 'p')).toThrow(/lists and objects/);
});

test('files that are too large are refused unread', async () => {
  truncateSync(path(write('large', '')), 400e6 + 1);
  await expectRefusal(readProblem(path('large')), /limit of 400 MB/);
  await expectRefusal(load(path('large')), /at most 1 MB/);
});

test('YAML that multiplies by aliases, or nests without end, is refused', async () => {
  const levels = upTo(12).map((i) => `k${i + 1}: &k${i + 1} [${Array(9).fill(`*k${i}`).join()}]`);
  const laughs = ['k0: &k0 [1]', ...levels];
  await expectRefusal(load(path(write('aliases.yaml', laughs.join('\n')))), /alias/);
  const overrides = [`events={${laughs.join()}}`];
  await expectRefusal(loadScenario('paper', { plugins: builtInPlugins, overrides }), /100 places/);
  await expectRefusal(load(path(write('deep.yaml', `seed: ${'['.repeat(20_000)}`))), /deep\.yaml/);
});

test('any text in a scenario file gives a scenario or an InputError', async () => {
  const piece = fc.oneof(
    fc.constantFrom(
      ...'seed|cell|sweep|csi|model|<<|&a |*a|!!binary |!x |? |- |: |\n|\n  |\t'.split('|'),
    ),
    fc.constantFrom(...'[ ] { } , " | > # --- %YAML .nan .inf ~ 1e999 \0 \ufeff'.split(' ')),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  const property = fc.property(fc.array(piece, { maxLength: 12 }), async (pieces) => {
    await load(path(write('fuzz.yaml', pieces.join('')))).catch((error: unknown) =>
      expect(error).toBeInstanceOf(InputError),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
