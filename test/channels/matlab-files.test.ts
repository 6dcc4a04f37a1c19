import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { InputError } from '@slotwave/sdk';
import * as fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { chooseTensor } from '../../plugins/channels/src/recorded/choose-tensor.js';
import { matVariables } from '../../plugins/channels/src/recorded/formats/mat.js';
import { readTensor } from '../../plugins/channels/src/recorded/read-tensor.js';
import { workspace } from '../support/cli.js';
import { findPython, lacksOctave, lacksPython } from '../support/prerequisites.js';
import { recordDrop } from '../support/world.js';

const { path } = workspace();
const python = (code: string) =>
  execFileSync(findPython() ?? '', ['-c', code], { cwd: path('.'), encoding: 'utf8' });

/** The downlink users' H as [user][antenna][re, im]. */
async function replayed(file, options = {}) {
  const { truths } = await recordDrop({
    cell: { subcarriers: 1 },
    baseStation: { antennas: 2 },
    downlink: { users: 2 },
    uplink: { users: 0 },
    fading: { model: 'recorded', file: path(file), axes: ['user', 'antenna'], ...options },
  });
  const rounded = (part, i) => Math.round((i % 2 ? -part : part) * 1e6) / 1e6 + 0;
  return truths[0].h.flatMap(({ gains }) => Array.from(gains, rounded));
}

/** Each writer below saves H = [11 12; 21 22] + j [1 2; 3 4]. */
const H = [11, 1, 12, 2, 21, 3, 22, 4];
const TWICE_H = H.map((part) => 2 * part);

describe.skipIf(lacksPython())('files from scipy', () => {
  beforeAll(() => {
    python(`
import numpy as np, scipy.sparse
from scipy.io import savemat
H = np.array([[11, 12], [21, 22]]) + 1j * np.array([[1, 2], [3, 4]])
clutter = {"text": "é", "sparse": scipy.sparse.csc_matrix(H), "j": 1j, "mask": H.real > 15, "none": []}
cell = np.empty((2, 2), object)
cell[:] = [["a", 2 * H], [H, 3]]
links = np.array([[(H[0],), (H[1],)]], [("H", object)])
for name, compressed in (("plain", False), ("packed", True)):
    savemat(name + ".mat", {**clutter, "run": {"n": 1, "last": {"H": H.astype("complex64")}}}, do_compression=compressed)
savemat("several.mat", {"cell": cell, "links": links}, do_compression=True)
savemat("parts.mat", {"Hreal": H.real.astype("int16"), "Himag": H.imag.astype("uint8")})
savemat("axis.mat", {"H": np.stack([H.real, H.imag], -1), "places": np.zeros((2, 3))})
savemat("sionna.mat", {"H": H.reshape(2, 1, 1, 2, 1, 1)})
savemat("four.mat", {"H": H}, format="4")
`);
  });

  test.each([
    ['plain.mat', {}, H],
    ['packed.mat', {}, H],
    ['packed.mat', { variable: 'run(1).last.H' }, H],
    ['several.mat', { variable: 'cell{2}' }, H],
    ['several.mat', { variable: 'cell{3}' }, TWICE_H],
    ['several.mat', { variable: 'links(*).H', axes: ['user', 'userAntenna', 'antenna'] }, H],
    ['several.mat', { variable: 'links(*).H', axes: 'deepmimo' }, H],
    ['parts.mat', {}, H],
    ['axis.mat', { axes: ['user', 'antenna', 'complex'] }, H],
    ['sionna.mat', { axes: 'sionna' }, H],
  ])('%s %j is replayed', async (file, options, expected) =>
    expect(await replayed(file, options)).toEqual(expected),
  );

  test.each([
    ['several.mat', undefined, /several arrays.*"cell\{2\}" \(complex \[2, 2\]\), "cell\{3\}"/],
    ['several.mat', 'cell{*}', /"cell\{1\}" \(text\)/],
    ['several.mat', 'links.H', /no array "links.H".*"links\(1\).H"/],
    ['packed.mat', 'sparse', /a sparse matrix.*full array/],
    ['four.mat', undefined, /version 4.*-v7/],
  ])('%s with the variable %s is refused', (file, variable, message) =>
    expect(readTensor(path(file), variable)).rejects.toThrow(message),
  );

  test("every array in scipy's samples from MATLAB itself is read as scipy reads it", async () => {
    const samples = JSON.parse(
      python(String.raw`
import glob, json, os, numpy as np, scipy.io.matlab as matlab
def arrays(name, value):
    if type(value) is not np.ndarray or value.size == 0: return
    flat = value.ravel("F")
    if value.dtype.names:
        for n, item in enumerate(flat, 1):
            for field in value.dtype.names:
                yield from arrays(name + (f"({n})" if value.size > 1 else "") + "." + field, item[field])
    elif value.dtype == object:
        for n, item in enumerate(flat, 1): yield from arrays(f"{name}{{{n}}}", item)
    elif value.dtype.kind in "cfiu":
        parts = flat.astype(complex).view(float) if value.dtype.kind == "c" else flat
        yield {"name": name, "shape": value.shape, "values": parts.tolist()}
files = glob.glob(os.path.join(os.path.dirname(matlab.__file__), "tests", "data", "test*_[567].*.mat"))
print(json.dumps({file: [array for name, value in matlab.loadmat(file).items() if name[0] != "_"
    for array in arrays(name, value)] for file in files if "hdf5" not in file}))`),
    );
    const byteOrders = new Set();
    for (const [file, expected] of Object.entries(samples)) {
      const bytes = readFileSync(file);
      byteOrders.add(bytes.toString('latin1', 126, 128));
      const read: object[] = [];
      for (const variable of matVariables(bytes, {}))
        if ('read' in variable)
          read.push({
            name: variable.name,
            shape: variable.shape,
            values: [...(await variable.read())],
          });
      expect(read, file).toEqual(expected);
    }
    expect(byteOrders).toEqual(new Set(['IM', 'MI']));
  });
});

describe.skipIf(lacksOctave())('files from Octave', () => {
  beforeAll(() => {
    const script = `
      H = [11 12; 21 22] + 1i * [1 2; 3 4];
      text = 'é, ü'; thin = sparse(H); mask = true(2); j = 1i; none = []; span = 1:3;
      run.last.H = H; run.name = text; run.thin = thin; run.none = {}; run.bare = struct();
      cells = [num2cell(1:10), {2 * H}];
      links = struct('H', {H(1, :), H(2, :)}, 'name', {'a', 'b'});
      users = {H(1, :), zeros(1, 2)};
      re = int16(real(H)); im = int16(imag(H));
      for format = {'-v6', '-v7', '-hdf5'}
        save(format{1}, ['one' format{1}], 'text', 'thin', 'mask', 'j', 'none', 'span', 'run');
        save(format{1}, ['several' format{1}], 'H', 'cells', 'links', 'users', 're', 'im');
      end
      for format = {'-float-hdf5', '-text', '-binary', '-zip'}
        save(format{1}, ['one' format{1}], 'H');
      end`;
    execFileSync('octave-cli', ['--norc', '--eval', script], { cwd: path('.'), stdio: 'pipe' });
  });

  const rows = ['user', 'userAntenna', 'antenna'];
  describe.each(['-v6', '-v7', '-hdf5'])('saved with %s', (format) => {
    test.each([
      ['one', {}, H],
      ['several', { variable: 'H' }, H],
      ['several', { variable: 'cells{11}' }, TWICE_H],
      ['several', { variable: 'links(*).H', axes: rows }, H],
      ['several', { variable: 'users{*}', axes: rows }, [11, 1, 12, 2, 0, 0, 0, 0]],
      ['several', { variable: ['re', 'im'] }, H],
    ])('%s %j is replayed', async (file, options, expected) =>
      expect(await replayed(file + format, options)).toEqual(expected),
    );
  });

  test('an HDF5 path selects too, and single precision is padded', async () => {
    expect(await replayed('several-hdf5', { variable: '/H/value' })).toEqual(H);
    expect(await replayed('one-float-hdf5')).toEqual(H);
  });

  test.each([
    ['-text', /Octave's text format.*-v7/],
    ['-binary', /Octave's binary format.*-v7/],
    ['-zip', /gzipped/],
  ])('one saved with %s is refused by name', (format, message) =>
    expect(readTensor(path(`one${format}`))).rejects.toThrow(message),
  );
});

/** Writes what neither of those does, from MathWorks's "MAT-File Format". */
function matWriter(bigEndian: boolean) {
  const bytesOf = (numbers) => {
    const bytes = Buffer.from(numbers.buffer);
    const width = numbers.BYTES_PER_ELEMENT;
    return bigEndian && width > 1 ? bytes[`swap${8 * width}`]() : bytes;
  };
  const words = (...values) => bytesOf(Uint32Array.from(values));
  const element = (type, data) =>
    data.length > 0 && data.length <= 4
      ? Buffer.concat([words(data.length * 2 ** 16 + type), data], 8)
      : Buffer.concat([words(type, data.length), data], 8 + 8 * Math.ceil(data.length / 8));
  const named = (name) => element(1, Buffer.from(name));
  const array = (flags, shape, name, ...body) =>
    element(
      14,
      Buffer.concat([
        element(6, words(flags, 0)),
        element(5, words(...shape)),
        named(name),
        ...body,
      ]),
    );
  return {
    words,
    array,
    /** Complex doubles, whose parts are stored as uint8, in a small element, and as int16. */
    channels: (name, shape = [2, 2]) =>
      array(
        0x806,
        shape,
        name,
        element(2, Buffer.of(11, 21, 12, 22)),
        element(3, bytesOf(Int16Array.of(1, 3, 2, 4))),
      ),
    struct: (name, member) => array(2, [1, 1], name, element(5, words(2)), named('H\0'), member),
    opaque: (name) =>
      element(
        14,
        Buffer.concat([element(6, words(17, 0)), ...[name, 'MCOS', 'string'].map(named)]),
      ),
    packed: (variable) => {
      const data = deflateSync(variable);
      return Buffer.concat([words(15, data.length), data]);
    },
    file: (...variables) =>
      Buffer.concat([Buffer.alloc(124, ' '), bytesOf(Uint16Array.of(0x100, 0x4d49)), ...variables]),
  };
}

describe.each([false, true])('with big-endian %s', (bigEndian) => {
  const { array, channels, file, opaque, packed, struct, words } = matWriter(bigEndian);
  const read = async (bytes, variable?: string) =>
    chooseTensor(matVariables(bytes, { variable }), { variable });
  const nested = array(1, [1, 3], 'c', words(14, 0), opaque(''), struct('', channels('')));
  const samples = [file(opaque('s'), nested), file(packed(opaque('s')), packed(nested))];

  test('narrow types and small elements are read, and objects skipped', async () => {
    for (const sample of [...samples, file(packed(opaque('s')), channels('H'))]) {
      writeFileSync(path('own.mat'), sample);
      expect(await replayed('own.mat')).toEqual(H);
    }
    await expect(read(samples[1], 's')).rejects.toThrow(/"s" \(an object\)/);
  });

  test('sizes past the limits are refused before anything is expanded', async () => {
    const claiming = (variable, bytes) =>
      packed(Buffer.concat([words(14, bytes), variable.subarray(8)]));
    const large = (name) => claiming(struct(name, channels('')), 2 ** 29 + 8);
    const deep = Array.from({ length: 200 }).reduce(
      (inner) => array(1, [1, 1], 'c', inner),
      channels(''),
    );
    for (const [variables, message] of [
      [[claiming(nested, 2 ** 31)], /2048 MiB, and the limit/],
      [[channels('H', [2 ** 15, 2 ** 15])], /16384 MiB, and the limit/],
      [[large('a'), large('b')], /over 1024 MiB. Set "variable"/],
      [[packed(Buffer.concat([channels('H')], 1e6))], /more bytes than it declares/],
      [[array(1, [2 ** 30, 2 ** 30], 'c')], /cut short/],
      [[deep], /nested so deep/],
    ] as const)
      await expect(read(file(...variables))).rejects.toThrow(message);
    expect((await read(file(large('a'), large('b'), channels('H')), 'H')).shape).toEqual([2, 2]);
  });

  test('any damage gives a whole array or a refusal, and none to compressed numbers passes', () =>
    fc.assert(
      fc.property(
        fc.nat(1),
        fc.array(fc.tuple(fc.nat(999), fc.oneof(fc.nat(16), fc.nat(255))), { maxLength: 3 }),
        fc.option(fc.nat(999), { freq: 2 }),
        async (which, edits, cut) => {
          const bytes = Buffer.from(samples[which]);
          const inBody = (place) => 128 + (place % (bytes.length - 128));
          for (const [place, value] of edits) bytes[inBody(place)] = value;
          const end = cut === null || edits.length > 1 ? undefined : inBody(cut);
          const result = await read(bytes.subarray(0, end)).catch((error) => error);
          if (result instanceof Error) return void expect(result).toBeInstanceOf(InputError);
          expect(end).toBeUndefined();
          expect(result.values.length).toBe(result.shape.reduce((all, size) => all * size, 2));
          if (which === 1) expect([...result.values]).toEqual([11, 1, 21, 3, 12, 2, 22, 4]);
        },
      ),
      { seed: 7, numRuns: 2000 },
    ));
});
