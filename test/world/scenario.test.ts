import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { definePlugin, InputError, inputFile, nestedModel, z } from '@slotwave/sdk';
import {
  createAllocator,
  drawProblem,
  loadScenario,
  PluginRegistry,
  scenarioToYaml,
} from '@slotwave/simulator';
import * as fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { recordDrop, worldPlugins } from '../support/world.js';

const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'slotwave-scenario-')));
afterAll(() => rmSync(cwd, { recursive: true }));

function write(name: string, content: string | Buffer) {
  mkdirSync(dirname(join(cwd, name)), { recursive: true });
  writeFileSync(join(cwd, name), content);
  return name;
}

const wrapper = definePlugin({
  kind: 'csi',
  name: 'wrapper',
  description: 'Names a file and another model',
  options: z.object({
    file: inputFile().optional(),
    inner: nestedModel('csi').prefault('bounded'),
  }),
  check(_options, cell) {
    if (cell.antennas > 8) throw new InputError('takes at most 8 antennas.');
  },
  create: ({ inner }, setup) => setup.create(inner),
});

const load = (source, overrides: string[] = [], allocators: string[] = []) =>
  loadScenario(source, { plugins: [...worldPlugins, wrapper], overrides, allocators, cwd });
const resolved = async (source, overrides: string[] = []) =>
  (await load(source, overrides)).scenario;

describe('merging', () => {
  test('the defaults are the bundled scenario paper', async () => {
    expect(await resolved({})).toEqual(await resolved('paper'));
    expect(await resolved(write('empty.yaml', '# nothing\nsweep:\n'))).toEqual(await resolved({}));
  });

  test('paper-literal differs in the isolation and the ball alone', async () => {
    const changes = ['baseStation.isolation=0 dB', 'csi.ball=raw'];
    expect(await resolved('paper-literal')).toEqual(await resolved('paper', changes));
  });

  test('the same model merges, and another replaces', async () => {
    const base = { eavesdroppers: { count: 5 }, csi: { error: '9%' } };
    const scenario = await resolved(base, ['eavesdroppers=colluding', 'csi=perfect']);
    expect(scenario.eavesdroppers).toMatchObject({ model: 'colluding', count: 5 });
    expect(scenario.csi).toEqual({ model: 'perfect' });
  });

  test('an option survives a change of model that is set after it', async () => {
    const scenario = await resolved({}, [
      'eavesdroppers.count=3',
      'eavesdroppers.model=independent',
    ]);
    expect(scenario.eavesdroppers).toMatchObject({ model: 'independent', count: 3 });
  });

  test('lists are reached by index, and allocators by label', async () => {
    const source = { allocators: ['sca', 'at-limit'] };
    const { scenario } = await load(source, ['allocators.1.label=mine'], ['mine', 'round-robin']);
    expect(scenario.allocators).toEqual([
      { model: 'at-limit', label: 'mine' },
      { model: 'round-robin' },
    ]);
  });

  test.each(['allocators.1.label=mine', 'allocators.label=mine'])(
    '%s is refused where the choice of allocators would lose it',
    async (override) => {
      const loading = load({ allocators: ['sca', 'at-limit'] }, [override], ['round-robin']);
      await expect(loading).rejects.toThrow(`--set ${override}: this changes one of`);
    },
  );

  test('paths start from the file that wrote them, and the YAML loads to the same', async () => {
    for (const name of ['base/a.dat', 'study/b.dat', 'study/c.dat']) write(name, '');
    write('base/base.yaml', 'csi: { model: wrapper, file: a.dat, inner: wrapper }');
    const study = 'extends: ../base/base.yaml\nsweep: { csi.inner.file: [b.dat, c.dat] }';
    const loaded = await load(write('study/study.yaml', study));
    expect(loaded.inputFiles.toSorted()).toEqual(
      ['base/a.dat', 'study/b.dat', 'study/c.dat'].map((name) => join(cwd, name)),
    );
    const again = await load(write('out/scenario.yaml', scenarioToYaml(loaded.scenario)));
    expect(again.scenario).toEqual(loaded.scenario);
    expect(again.points).toEqual(loaded.points);
  });

  test('a file is read the same however it was saved', async () => {
    const text = 'drops: 3\r\ncell:\r\n  noise:\u00a0\u2212120 dBm # κ\r\n';
    const scenario = await resolved(write('utf16.yaml', Buffer.from(`\ufeff${text}`, 'utf16le')));
    expect(scenario).toMatchObject({ drops: 3, cell: { noise: '\u2212120 dBm' } });
  });
});

describe('sweeps', () => {
  const sweep = { 'baseStation.maxPower': ['30 dBm', '45 dBm'], downlink: { users: [1, 2] } };

  test('several keys form a grid', async () => {
    const { points } = await load({ sweep });
    expect(
      points.map(({ scenario: s }) => `${s.baseStation.maxPower} ${s.downlink.users}`),
    ).toEqual(['30 dBm 1', '30 dBm 2', '45 dBm 1', '45 dBm 2']);
    expect(points[1].values).toEqual({ 'baseStation.maxPower': '30 dBm', 'downlink.users': 2 });
  });

  test.each([
    { 'eavesdroppers.model': ['colluding', 'independent', 'array'] },
    { eavesdroppers: ['colluding', { model: 'independent' }, 'array'] },
  ])('a swept model keeps the options that it has too: %j', async (sweep) => {
    const { points, scenario } = await load({ eavesdroppers: { count: 5, hidden: true }, sweep });
    const handsets = { count: 5, hidden: true, positions: [], idleUsers: false };
    expect(points.map((point) => point.scenario.eavesdroppers)).toEqual([
      { model: 'colluding', ...handsets },
      { model: 'independent', ...handsets },
      { model: 'array', antennas: 4, hidden: true },
    ]);
    expect((await load(scenario)).points).toEqual(points);
  });

  test('a swept model has its own defaults, and a swept option wins', async () => {
    const { points } = await load({
      pathLoss: { model: 'uma', userHeight: '2 m', shadowing: false },
      csi: { model: 'delayed', inner: { model: 'delayed', confidence: '99%' } },
      sweep: { pathLoss: [{ model: 'umi', userHeight: '3 m' }], 'csi.inner.model': ['pilot'] },
    });
    expect(points[0].scenario).toMatchObject({
      pathLoss: { baseStationHeight: '10 m', userHeight: '3 m', shadowing: false },
      csi: { inner: { model: 'pilot', confidence: '99%' } },
    });
  });

  test('fixing a swept key ends its sweep, and overrides can add one', async () => {
    const scenario = await resolved({ sweep }, ['downlink.users=5', 'sweep.csi.error=[1%, 2%]']);
    expect(Object.keys(scenario.sweep)).toEqual(['baseStation.maxPower', 'csi.error']);
    expect((await load({ sweep }, ['sweep={}'])).points).toHaveLength(1);
  });
});

describe('bad input', () => {
  test.each([
    [
      'seed: 1\nbaseStation:\n  maxPower: 30',
      /^bad.yaml:3: baseStation.maxPower: 30 has no unit.*"30 dBm"/,
    ],
    ['cell: { radius: 4 kHz }', /cell.radius: "4 kHz" is not a length/],
    ['cell: { radius: 10 m }', /cell.radius: "10 m" must be at least cell.minDistance/],
    ['baseStation: { cancellation: 90 dB }', /"90 dB" must be at most 0 dB/],
    ['downlink: { users: -1 }', /:1: downlink.users: -1 must be at least 0/],
    ['downlink: { maxLeakage: 0 }', /0 must be above 0/],
    ['uplink: { users: 2.5 }', /2.5 must be a whole number/],
    ['drops:', /drops: has no value/],
    ['\ndorps: 3', /:2: dorps: unknown key. Did you mean "drops"/],
    ['cell:\n  raduis: 1 km', /:2: cell.raduis: unknown key. Did you mean "radius"/],
    ['\n\nfading: raleigh', /:3: fading.model: no fading plugin is named "raleigh".*"rayleigh"/],
    ['csi:\n  eror: 1%', /:2: csi.eror: unknown key. Did you mean "error"/],
    ['csi: { error: 4 }', /csi.error: 4 has no unit/],
    [
      'csi: { model: wrapper, inner: { model: bounded, ball: x } }',
      /csi.inner.ball: "x" must be one of/,
    ],
    ['csi: { model: wrapper, file: gone.dat }', /csi.file: there is no file/],
    ['allocators:\n  - sca\n  - sca', /:3: allocators.1: "sca" is there twice/],
    ['allocators: []', /allocators: .* at least 1/],
    ['seed: 1\nsweep:\n  uplink.users: [1, -2]', /:3: sweep: uplink.users: -2 must be at least 0/],
    ['sweep: { uplink.user: [1] }', /Did you mean "users"/],
    ['sweep: { seed: 3 }', /sweep.seed: 3 must be a list/],
    ['sweep: { seed: [3, 3] }', /3 is there twice/],
    ['sweep: { drops: [1, 2] }', /cannot be swept/],
    ['csi: wrapper\nsweep: { baseStation.antennas: [8, 9] }', /csi: takes at most 8 antennas/],
    ['extends: papr', /extends: there is no file or bundled scenario "papr".*paper/],
    ['extends: bad.yaml', /leads back to this file/],
    ['plugins: [./gone.js]', /plugins.0: ".\/gone.js" is no file/],
    ['drops: 1\ndrops: 2', /^bad.yaml:2: this is not valid YAML/],
    ['cell: &a { radius: *a }', /contains itself/],
    ['- 1', /holds a list/],
    ['sweep: { __proto__: null }', /"__proto__" is not a key/],
  ])('%j', async (text, message) => {
    const error = await load(write('bad.yaml', text)).catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect((error as Error).message).toMatch(message);
  });

  test('an override is named in its message', async () => {
    await expect(load('paper', ['slots=0'])).rejects.toThrow(/^--set slots=0: slots: 0 must be/);
    await expect(load('paper', ['slots'])).rejects.toThrow(/key=value/);
    await expect(load('gone.yaml')).rejects.toThrow(/no file or bundled scenario "gone.yaml"/);
    const registry = new PluginRegistry(worldPlugins);
    await expect(createAllocator({ registry, name: 'sca', options: ['x=1'] })).rejects.toThrow(
      /^--option x=1: x: unknown key/,
    );
  });

  test('any value under any key gives a scenario or an InputError', async () => {
    const keys = Object.keys(await resolved({}));
    const word = fc.constantFrom(
      ...keys,
      'extends',
      'model',
      '0',
      'label',
      '__proto__',
      'bounded',
      '',
    );
    const value = fc.letrec((tie) => ({
      value: fc.oneof(
        word,
        fc.jsonValue({ maxDepth: 0 }),
        fc.array(tie('value'), { maxLength: 2 }),
        fc.dictionary(word, tie('value'), { maxKeys: 2 }),
      ),
    })).value;
    const source = fc.dictionary(word, value, { maxKeys: 1 });
    const override = fc
      .tuple(fc.array(word, { minLength: 1, maxLength: 3 }), value)
      .map(([path, written]) => `${path.join('.')}=${JSON.stringify(written)}`);
    const property = fc.property(
      source,
      fc.array(override, { maxLength: 1 }),
      fc.subarray(['sca']),
      async (...input) => {
        await load(...input).catch((error: unknown) => expect(error).toBeInstanceOf(InputError));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 600 });
  });
});

test('30 dBm and 1 W give the same run', async () => {
  const run = async (maxPower) =>
    (
      await recordDrop({
        baseStation: { maxPower },
        eavesdroppers: 'none',
        allocators: ['round-robin'],
      })
    ).totals;
  const inDbm = await run('30 dBm');
  expect(inDbm.metrics.powerW).toBeCloseTo(1, 12);
  expect(await run('1 W')).toEqual(inDbm);
  expect(await run('1000 mW')).toEqual(inDbm);
});

describe('outside plugins', () => {
  const body = `{
    kind: 'weights', name: 'fixed', description: 'One weight for all',
    options: z.object({ weight: z.number().default(7), delay: quantity('time').prefault('1 s') }),
    create: ({ weight }) => ({ weigh: (users) => users.map(() => weight) }),
  }`;
  const imports = "import { z, quantity } from 'slotwave/sdk';\nimport 'slotwave/solver';\n";
  write(
    'node_modules/fixed-weights/package.json',
    '{ "type": "module", "exports": { "import": "./main.js" } }',
  );
  write('node_modules/fixed-weights/main.js', `${imports}export const all = [${body}];`);

  test.each([
    write('fixed.ts', `${imports}const plugin: object = ${body};\nexport default plugin;`),
    write('fixed.js', `${imports}export const plugin = ${body};`),
    write('fixed.mjs', `${imports}export default ${body};`),
    write(
      'fixed.cjs',
      `const { z, quantity } = require('slotwave/sdk');\nmodule.exports = ${body};`,
    ),
    'fixed-weights',
  ])('%s is loaded and used', async (name) => {
    const { scenario, registry } = await load({ plugins: [name], weights: 'fixed' });
    expect(scenario.weights).toEqual({ model: 'fixed', weight: 7, delay: '1 s' });
    expect((await drawProblem({ scenario, registry, drop: 0 })).uplink[0].weight).toBe(7);
    await expect(load(scenario, ['weights.wieght=1'])).rejects.toThrow(/Did you mean "weight"/);
  });

  test.each([
    ['syntax.js', 'export default {', /syntax.js: this plugin cannot be loaded/],
    ['nothing.js', 'export const x = 1;', /exports no plugin/],
    ['kind.js', 'export default { kind: "x", name: "y" };', /"kind" is "x"; choose one of/],
    ['clash.js', `${imports}export default { ...${body}, name: 'equal' };`, /has that name/],
  ])('%s is refused', async (name, code, message) => {
    await expect(load({ plugins: [write(name, code)] })).rejects.toThrow(message);
  });
});
