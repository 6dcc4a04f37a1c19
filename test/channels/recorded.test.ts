import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, normSquared } from '@slotwave/sdk';
import * as fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { readTensor } from '../../plugins/channels/src/recorded/read-tensor.js';
import { times } from '../support/links.js';
import { mean, recordDrop, testPlugin } from '../support/world.js';

const fixture = (name) => fileURLToPath(new URL(`../data/tensors/${name}`, import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'slotwave-tensors-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const BY_USER = ['user', 'slot', 'subcarrier', 'antenna'];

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
  ['two.npz', {}],
  ['parts-last.npy', { axes: ['slot', 'user', 'subcarrier', 'antenna', 'complex'] }],
  ['parts.h5', { axes: ['complex', 'slot', 'user', 'subcarrier', 'antenna'], variable: 'first' }],
  ['parts.h5', {}],
  ['parts.h5', { variable: 'H' }],
  ['parts.npz', {}],
  ['parts.npz', { variable: ['H_re', 'H_im'] }],
  ['real-part.npy', { imaginaryFile: fixture('imaginary-part.npy') }],
  ['nested.mat', { variable: 'site.user{*}.channel', axes: BY_USER }],
  ['nested.mat', { variable: 'links(*).H', axes: BY_USER }],
  ['sionna-unbatched.npy', { axes: 'sionna' }],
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

test("MATLAB's default format is read", async () => {
  const alone = { downlink: { users: 0 } };
  const { truths } = await recordDrop(
    scenario('version-5.mat', { axes: ['subcarrier', 'antenna'] }, alone),
  );
  expect(decoded(truths[0].g[0])).toEqual(coded(0, 0, 1));
});

test('a smaller cell takes the first antennas and subcarriers with a notice, or the chosen ones', async () => {
  const small = { cell: { subcarriers: 2 }, baseStation: { antennas: 2 } };
  const realParts = ({ truths }) => decoded(truths[1].g[0]).filter((_, i) => i % 2 === 0);
  const unasked = await recordDrop(scenario('stored.npz', {}, small));
  expect(realParts(unasked)).toEqual([1201, 1202, 1211, 1212]);
  expect(unasked.logged).toEqual([
    expect.stringMatching(/first 2 of the 4 antennas in \[slot 2, user 3, .*"antennas"/),
    expect.stringMatching(/first 2 of the 5 subcarriers.*"subcarriers"/),
  ]);
  const choice = { antennas: [3, 0], subcarriers: { first: 1, step: 3 } };
  const chosen = await recordDrop(scenario('stored.npz', choice, small));
  expect(realParts(chosen)).toEqual([1214, 1211, 1244, 1241]);
  expect(chosen.logged).toEqual([]);
});

test('users with no channel are counted in every drop, and so is dealing one', async () => {
  const bytes = readFileSync(fixture('c-complex64.npy'));
  const userBytes = 5 * 4 * 8;
  const clear = (slot, user) => {
    const start = bytes.length - (6 - 3 * slot - user) * userBytes;
    bytes.fill(0, start, start + userBytes);
  };
  // User 0 is blocked for only one of the two slots.
  clear(0, 0);
  for (const slot of [0, 1]) clear(slot, 2);
  const file = saved(bytes);
  const counted = expect.stringMatching(/1 of the file's 3 users has no channel/);
  expect((await recordDrop(scenario('', { file }))).logged).toEqual([
    counted,
    expect.stringMatching(/no channel is dealt to the uplink/),
  ]);
  const spared = await recordDrop(
    scenario('', { file }, { drops: 3, uplink: { users: 0 } }),
    [],
    2,
  );
  expect(spared.logged).toEqual([counted]);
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

test("a jammer's antennas reach the base station over the transpose of its recording", async () => {
  const eavesdroppers = { model: 'jammer', antennas: 2, power: '10 W' };
  const options = { axes: 'deepmimo', roles: ['downlink', 'eavesdropper'] };
  const { problems } = await recordDrop(scenario('deepmimo.npy', options, { eavesdroppers }));
  // Each antenna sends 1 W on each subcarrier, and the second's channel is minus the first's.
  const row = coded(0, 2, 1).slice(8, 16);
  expect(problems[0].subcarriers[1].uplinkInterference.map((gains) => decoded({ gains }))).toEqual([
    row,
    row.map((part) => -part),
  ]);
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
    /shape \[2, 3, 5, 4\].*need \[any, any, 4 or more, 5 or more\]/,
  ],
  ['sionna.npy', {}, {}, /shape \[2, 3, 1, 2, 4, 2, 5\].*need \[any, any, 5 or more, 4 or more\]/],
  ['stored.npz', { axes: ['slot', 'slot'] }, {}, /each axis at most once/],
  ['stored.npz', { axes: 'siona' }, {}, /axes.*sionna, sionna-uplink/],
  ['stored.npz', {}, { slots: 3 }, /holds 2 slots, and the scenario has 3/],
  ['stored.npz', {}, { uplink: { users: 2 } }, /holds 3 users, and none is left for uplink-1/],
  ['stored.npz', { site: 1 }, {}, /holds 1 base stations/],
  ['nested.mat', {}, {}, /holds several arrays.*"links\(1\).H".*stack them with "links\(\*\).H"/],
  ['nested.mat', { variable: 'site.name' }, {}, /"site.name" \(of the class "char"\)/],
  ['two.npz', { variable: 'positions' }, {}, /"positions" holds real numbers/],
  ['parts.npz', { variable: ['H_re', 'places'] }, {}, /its imaginary part \[3, 2\]/],
  ['parts-last.npy', {}, {}, /real \[2, 3, 5, 4, 2\].*list it in "axes" as complex/],
  ['real.npy', { axes: ['slot', 'user', 'subcarrier', 'antenna', 'complex'] }, {}, /need.*, 2\]/],
  ['stored.npz', { axes: ['complex', 'user', 'subcarrier', 'antenna'] }, {}, /complex already/],
  ['stored.npz', { antennas: [0, 1] }, {}, /"antennas" lists 2, and the cell has 4/],
  ['stored.npz', { antennas: [0, 1, 1, 2] }, {}, /each at most once/],
  ['stored.npz', { subcarriers: { first: 1 } }, {}, /5 subcarriers, and "subcarriers" reaches 5/],
  ['grouped.h5', { variable: 'G' }, {}, /no array "G".*"run\/H"/],
  ['real.npy', {}, {}, /no complex array.*complex64 or complex128/],
  ['nan.npy', {}, {}, /holds NaN at \[1, 2, 3, 1\]/],
  ['vast.h5', {}, {}, /once expanded.*the limit is 1024 MiB/],
  ['lzf.h5', {}, {}, /lzf.h5: cannot be read.*use gzip/],
  ['write.py', {}, {}, /is not a .npy, .npz, HDF5 or MATLAB file/],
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
      fc.property(edits, length, async (changes, end) => {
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
