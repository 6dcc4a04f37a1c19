import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, normSquared } from '@slotwave/sdk';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { readTensor } from '../../plugins/channels/src/recorded/read-tensor.js';
import { times } from '../support/links.js';
import { mean, recordDrop, testPlugin } from '../support/world.js';

const fixture = (name) => fileURLToPath(new URL(`../data/tensors/${name}`, import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'slotwave-tensors-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function saved(bytes) {
  const path = join(scratch, 'tensor');
  writeFileSync(path, bytes);
  return path;
}

const scenario = (file, options = {}, changes = {}) => ({
  drops: 2,
  slots: 2,
  cell: { subcarriers: 5 },
  baseStation: { antennas: 4 },
  downlink: { users: 2 },
  uplink: { users: 1 },
  fading: { model: 'recorded', file: fixture(file), ...options },
  ...changes,
});

/** A user's H as `write.py` codes it, [subcarrier][antenna]; `sign` −1 conjugates it. */
const coded = (slot, user, sign, factor = 1) =>
  times(20, (i) => 1000 * slot + 100 * user + 10 * Math.floor(i / 4) + (i % 4) + 1).flatMap(
    (code) => [factor * code, sign * factor * (code + 0.5)],
  );

const decoded = ({ gains }) => Array.from(gains, (part: number) => +(part * 2 ** 24).toFixed(6));

function expectReplayed({ h, g }, slot, factor = 1) {
  expect(h.map(decoded)).toEqual([coded(slot, 0, -1, factor), coded(slot, 1, -1, factor)]);
  expect(g.map(decoded)).toEqual([coded(slot, 2, 1, factor)]);
}

test.each([
  ['c-complex64.npy', {}],
  ['c-complex128.npy', {}],
  ['f-complex64.npy', {}],
  ['f-complex128.npy', {}],
  ['big-endian.npy', {}],
  ['version-2.npy', {}],
  ['stored.npz', {}],
  ['two.npz', { variable: 'H' }],
  ['grouped.h5', { variable: '/run/H' }],
  ['big-endian.h5', {}],
  ['sionna.npy', { axes: 'sionna' }],
  ['sionna-uplink.npy', { axes: 'sionna-uplink' }],
  ['quadriga.mat', { axes: 'quadriga' }],
  ['quadriga-uplink.mat', { axes: 'quadriga-uplink' }],
])('%s %j gives every entry back, with only the downlink conjugated', async (file, options) => {
  const { truths } = await recordDrop(scenario(file, options));
  for (const slot of [0, 1]) expectReplayed(truths[slot], slot);
});

test("a drop takes its own batch of Sionna's, at the chosen base station", async () => {
  const sionna = scenario('sionna.npy', { axes: 'sionna', site: 1 });
  expectReplayed((await recordDrop(sionna, [], 1)).truths[1], 1, 6);
  await expect(recordDrop(sionna, [], 2)).rejects.toThrow(/holds 2 drops/);
});

test('one instant is held, and an eavesdropper may use all recorded antennas', async () => {
  const pair = testPlugin('eavesdroppers', 'pair', (_, { world }) => {
    const node = world.add({ role: 'eavesdropper', antennas: 2 });
    return { listen: (scene) => [scene.wiretap([node])] };
  });
  const options = { axes: 'deepmimo', roles: ['downlink', 'eavesdropper'] };
  const { truths } = await recordDrop(
    scenario('deepmimo.npy', options, { eavesdroppers: 'pair' }),
    [pair],
  );
  expect(decoded(truths[1].h[1])).toEqual(coded(0, 1, -1));
  const rows = times(5, (k) => coded(0, 2, -1).slice(8 * k, 8 * k + 8));
  expect(decoded(truths[1].wiretaps[0].L)).toEqual(
    rows.flatMap((row) => [...row, ...row.map((part) => -part)]),
  );
});

test('a link has its recorded mean gain, or with gain: path-loss the modelled one', async () => {
  const meanPower = ({ truths }) => mean(truths.map(({ h }) => normSquared(h[1].gains) / 20));
  const asRecorded = await recordDrop(scenario('stored.npz'));
  expect(asRecorded.truths[0].h[1].meanGain[0] / meanPower(asRecorded)).toBeCloseTo(1, 9);
  const raised = await recordDrop(scenario('stored.npz', { offset: '20 dB' }));
  expectReplayed(raised.truths[0], 0, 10);
  const rescaled = await recordDrop(scenario('stored.npz', { gain: 'path-loss' }));
  const modelled = await recordDrop(scenario('stored.npz', {}, { fading: 'rayleigh' }));
  expect(meanPower(rescaled) / modelled.truths[0].h[1].meanGain[0]).toBeCloseTo(1, 9);
  expect(asRecorded.truths[1].f).toEqual(modelled.truths[1].f);
});

test('loop starts again, and pick: random deals the users anew in each drop', async () => {
  const { truths } = await recordDrop(scenario('stored.npz', { loop: true }, { slots: 4 }));
  expectReplayed(truths[3], 1);
  const deals = new Set();
  for (let drop = 0; drop < 6; drop++) {
    const [{ h, g }] = (await recordDrop(scenario('stored.npz', { pick: 'random' }), [], drop))
      .truths;
    const deal = [...h, ...g].map((channel) => decoded(channel)[0]);
    expect(deal.toSorted()).toEqual([1, 101, 201]);
    deals.add(deal.join());
  }
  expect(deals.size).toBeGreaterThan(1);
});

test.each([
  [
    'stored.npz',
    { axes: ['slot', 'user', 'antenna', 'subcarrier'] },
    {},
    /shape \[2, 3, 5, 4\].*need \[any, any, 4, 5\]/,
  ],
  ['sionna.npy', {}, {}, /shape \[2, 3, 1, 2, 4, 2, 5\].*need \[any, any, 5, 4\]/],
  ['stored.npz', { axes: ['slot', 'slot'] }, {}, /each axis at most once/],
  ['stored.npz', { axes: 'siona' }, {}, /axes.*sionna, sionna-uplink/],
  ['stored.npz', {}, { slots: 3 }, /holds 2 slots, and the scenario has 3/],
  ['stored.npz', {}, { uplink: { users: 2 } }, /holds 3 users, and none is left for uplink-1/],
  ['stored.npz', { site: 1 }, {}, /holds 1 base stations/],
  ['two.npz', {}, {}, /two.npz: holds several arrays.*"H", "positions"/],
  ['grouped.h5', { variable: 'G' }, {}, /no array "G".*"run\/H"/],
  ['real.npy', {}, {}, /"<f4".*complex64 or complex128/],
  ['nan.npy', {}, {}, /holds NaN at \[1, 2, 3, 1\]/],
  ['version-5.mat', {}, {}, /-v7.3/],
  ['vast.h5', {}, {}, /once expanded.*the limit is 1024 MiB/],
  ['lzf.h5', {}, {}, /lzf.h5: cannot be read.*use gzip/],
  ['write.py', {}, {}, /is not a .npy, .npz, HDF5 or MATLAB 7.3 file/],
])('%s %j %j is refused', async (file, options, changes, message) => {
  const run = recordDrop(scenario(file, options, changes));
  await expect(run).rejects.toThrow(message);
  await expect(run).rejects.toBeInstanceOf(InputError);
});

describe('an archive', () => {
  /** `two.npz`, with another expanded size declared for its first array. */
  function declaring(bytes) {
    const archive = readFileSync(fixture('two.npz'));
    archive.writeUInt32LE(bytes, archive.indexOf('PK\x01\x02') + 24);
    return saved(archive);
  }

  test('that would expand past the limit, or past what it declares, is refused', async () => {
    await expect(readTensor(declaring(2 ** 31), 'H')).rejects.toThrow(/2048 MiB, and the limit/);
    await expect(readTensor(declaring(200), 'H')).rejects.toThrow(/too many bytes/);
  });

  test('with a flipped bit is refused', async () => {
    const archive = readFileSync(fixture('stored.npz'));
    archive[1000] ^= 1;
    await expect(readTensor(saved(archive))).rejects.toThrow(/wrong checksum/);
  });
});

test('a file past the limit is refused unread', async () => {
  const path = saved(readFileSync(fixture('c-complex64.npy')));
  truncateSync(path, 2 ** 30 + 1);
  await expect(readTensor(path)).rejects.toThrow(/the file takes 1025 MiB/);
});

// Each read of HDF5 starts a thread, so those get few runs.
test.each([
  ['f-complex64.npy', 300],
  ['two.npz', 300],
  ['grouped.h5', 5],
  ['quadriga.mat', 5],
])(
  'any damage to %s gives a whole array or a refusal, and spoils no later read',
  async (name, numRuns) => {
    const original = readFileSync(fixture(name));
    // Half of the edits go to the start, where the headers are.
    const place = fc.oneof(fc.nat(127), fc.nat(original.length - 1));
    const edits = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 4 });
    const length = fc.oneof({ arbitrary: fc.constant(Infinity), weight: 4 }, place);
    const read = (path) => readTensor(path, name === 'grouped.h5' ? undefined : 'H');
    const before = await read(fixture(name));
    await fc.assert(
      fc.asyncProperty(edits, length, async (changes, end) => {
        const bytes = Buffer.from(original);
        for (const [index, value] of changes) bytes[index] = value;
        const result = await read(saved(bytes.subarray(0, end))).catch((error) => error);
        if (result instanceof Error) return void expect(result).toBeInstanceOf(InputError);
        expect(result.values.length).toBe(result.shape.reduce((all, size) => all * size, 2));
        expect(result.values.every(Number.isFinite)).toBe(true);
      }),
      { seed: 5, numRuns },
    );
    expect(await read(saved(original))).toEqual(before);
  },
);
