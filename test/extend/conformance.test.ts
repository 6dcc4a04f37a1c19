import { fileURLToPath } from 'node:url';
import { builtInPlugins, checkPlugin } from '@slotwave/api';
import { silentAllocation, uniformInRing } from '@slotwave/sdk';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';
import { roundRobin, testPlugin } from '../support/world.js';

const { slotwave, write } = workspace();
const file = (path: string) => fileURLToPath(new URL(path, import.meta.url));

const failures = async (plugin, how = {}) =>
  (await checkPlugin(plugin, how)).filter(({ fault }) => fault);

/** What some plugins need to run at all, or to run quickly. */
const SETTINGS = {
  optimal: { options: { nodeLimit: 1 }, set: ['cell.subcarriers=1', 'slots=1'] },
  trace: { options: { file: file('../../scenarios/traces/crossroads.csv') } },
  recorded: {
    options: { file: file('../data/tensors/c-complex64.npy'), loop: true },
    set: ['downlink.users=2', 'uplink.users=1'],
  },
  listed: {
    options: {
      sites: [
        ['0 m', '0 m'],
        ['500 m', '100 m'],
      ],
    },
  },
  hexagonal: { options: { sectors: 1 }, set: ['slots=1'] },
  'layout poisson': { options: { sites: 3 }, set: ['slots=1'] },
  external: { options: { command: process.execPath, script: file('silent-allocator.js') } },
};

test.each(builtInPlugins)('the built-in $kind $name passes', async (plugin) => {
  const quick = plugin.kind === 'allocator' ? { set: ['slots=1'] } : {};
  expect(
    await failures(
      plugin,
      SETTINGS[plugin.name] ?? SETTINGS[`${plugin.kind} ${plugin.name}`] ?? quick,
    ),
  ).toEqual([]);
});

let callsEver = 0;
const fadingOf =
  (scale: number, extra = 0) =>
  (_options, { cell }) => ({
    fade:
      ({ from, to }, random) =>
      () =>
        random
          .complexNormals(cell.subcarriers * from.antennas * to.antennas + extra)
          .map((x) => scale * x),
  });

/** Sound, but for the entries that it lends. */
const wrongLender = (options, setup) => ({
  fade: (link, random) =>
    Object.assign(fadingOf(1)(options, setup).fade(link, random), {
      borrow: fadingOf(2)(options, setup).fade(link, random),
    }),
});

const discWith = (changes: object) => () => ({
  sites: [{ xM: 0, yM: 0, bearingsRad: [0] }],
  radiusM: 400,
  place: (random) => uniformInRing({ minDistanceM: 0, radiusM: 400 }, random),
  contains: ({ xM, yM }) => Math.hypot(xM, yM) <= 400,
  ...changes,
});

test.each([
  ['limits', 'layout', discWith({ radiusM: 300 })],
  ['limits', 'layout', discWith({ contains: ({ xM }) => xM > 0 })],
  ['limits', 'layout', discWith({ place: (random) => ({ xM: 400 * random.uniform(), yM: 0 }) })],
  [
    'limits',
    'layout',
    discWith({
      wrap: [
        { xM: 400, yM: 0 },
        { xM: 0, yM: 400 },
      ],
    }),
  ],
  ['limits', 'antenna', () => ({ gain: ({ zenithRad }) => Math.sin(zenithRad) })],
  ['shapes and finite values', 'association', () => ({ attach: () => () => 2 })],
  [
    'limits',
    'duplex',
    (_, { cell }) => ({
      pattern: () => [
        {
          sends: Array(cell.subcarriers).fill(true),
          receives: Array(cell.subcarriers).fill(false),
        },
      ],
    }),
  ],
  ['determinism', 'weights', () => ({ weigh: (users) => users.map(() => Math.random()) })],
  ['determinism', 'weights', () => ({ weigh: (users) => users.map(() => ++callsEver) })],
  ['shapes and finite values', 'weights', () => ({ weigh: (users) => users.map(() => NaN) })],
  ['shapes and finite values', 'fading', fadingOf(1, 1)],
  ['shapes and finite values', 'eavesdroppers', () => ({ listen: (scene) => [scene.wiretap([])] })],
  [
    'shapes and finite values',
    'csi',
    () => ({ track: () => () => ({ estimate: [], radius: [] }) }),
  ],
  ['shapes and finite values', 'observer', () => ({})],
  [
    'edge sizes',
    'weights',
    () => ({ weigh: (users) => Array(users.length).fill(users[0].antennas) }),
  ],
  ['limits', 'allocator', () => ({ allocate: roundRobin })],
  ['limits', 'fading', fadingOf(Math.SQRT2)],
  ['limits', 'fading', fadingOf(Math.SQRT1_2)],
  ['limits', 'fading', wrongLender],
  ['limits', 'path-loss', () => ({ attenuate: () => () => 95 })],
  [
    'limits',
    'mobility',
    () => ({ move: () => (t) => ({ xM: 50 + t, yM: 0, vxMps: 0, vyMps: 0 }) }),
  ],
  [
    'limits',
    'traffic',
    () => ({
      open: () => ({
        backlogBits: () => 100,
        serve: () => ({ arrivedBits: 0, droppedBits: 0, delaysS: [] }),
      }),
    }),
  ],
  [
    'inputs left unchanged',
    'allocator',
    () => ({
      allocate(problem) {
        problem.subcarriers[0].selfInterference[0].fill(0);
        return silentAllocation(problem);
      },
    }),
  ],
  [
    'inputs left unchanged',
    'weights',
    () => ({ weigh: (users) => users.reverse().map(({ distanceM }) => distanceM) }),
  ],
] as const)('a broken plugin fails "%s": %s', async (check, kind, create) => {
  const plugin = { ...testPlugin(kind, 'broken', create), columns: [] };
  expect((await failures(plugin)).map((failed) => failed.check)).toEqual([check]);
});

test('plugins --check takes options, and exits 1 on a fault', async () => {
  const plugin = write(
    'noisy.ts',
    `import { z } from 'slotwave/sdk';
     export default { kind: 'weights', name: 'noisy', description: '',
       options: z.object({ spread: z.number() }),
       create: ({ spread }: { spread: number }) =>
         ({ weigh: (users) => users.map(() => 1 + spread * Math.random()) }) };`,
  );
  const [steady, noisy] = await Promise.all(
    [0, 1].map((spread) => slotwave('plugins', '--check', plugin, '--option', `spread=${spread}`)),
  );
  expect([steady.code, noisy.code]).toEqual([0, 1]);
  expect(noisy.stdout).toMatch(/FAILED +determinism/);
});
