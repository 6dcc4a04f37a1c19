import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { dependentProject, readPinned, releasedPath } from './dependent-project.js';

const project = dependentProject();
afterAll(project.remove);

const plugins = readdirSync(releasedPath('pinned/plugins'));

beforeAll(() => {
  project.copyIn('program');
  project.copyIn('pinned/plugins', 'plugins');
});

function compile(include, options) {
  const compilerOptions = {
    target: 'ES2023',
    lib: ['ES2023'],
    module: 'NodeNext',
    types: ['node'],
    strict: true,
    skipLibCheck: true,
    ...options,
  };
  writeFileSync(project.path('tsconfig.json'), JSON.stringify({ compilerOptions, include }));
  return project.node(releasedPath('../../node_modules/@typescript/native/bin/tsc'));
}

/** Runs files in one process, which loads slotwave once. */
function runAll(files) {
  writeFileSync(
    project.path('all.mjs'),
    files.map((file) => `await import('${file}');`).join('\n'),
  );
  return project.node('--test-reporter=tap', 'all.mjs');
}

test('the program imports every export of the release', () => {
  const source = readdirSync(releasedPath('program'))
    .map((file) => readFileSync(releasedPath(`program/${file}`), 'utf8'))
    .join('\n');
  const imports = [...source.matchAll(/import (?:type )?\{([^}]*)\} from '([^']*)'/g)];
  for (const [entry, names] of Object.entries<string[]>(JSON.parse(readPinned('exports.json')))) {
    const used = imports.flatMap(([, list, from]) => (from === entry ? list.match(/\w+/g) : []));
    expect(names.filter((name) => !used.includes(name))).toEqual([]);
  }
});

test('the program and the scaffolded plugins type-check, and the program runs', () => {
  // The plugins are JavaScript, with no annotations.
  const options = {
    checkJs: true,
    noImplicitAny: false,
    noUnusedLocals: true,
    rootDir: '.',
    outDir: 'built',
  };
  expect(compile(['program', 'plugins'], options)).toBe('');
  runAll(['library', 'models', 'sdk', 'solver'].map((name) => `./built/program/${name}.mjs`));
});

test('the nine scaffolded plugins pass their own tests', () => {
  const output = runAll(plugins.map((name) => `./plugins/${name}/${name}.test.mjs`));
  expect(output).toMatch(/^# pass 18$/m);
});

test('the nine scaffolded plugins run together on a worker thread', () => {
  const scenario = {
    extends: './plugins/my-allocator/scenario.yaml',
    plugins: plugins.map((name) => `./plugins/${name}/${name}.mjs`),
    drops: 1,
    allocators: ['my-allocator'],
    observers: ['my-observer'],
    pathLoss: 'my-path-loss',
    ...Object.fromEntries(
      ['csi', 'eavesdroppers', 'fading', 'mobility', 'traffic', 'weights'].map((key) => [
        key,
        `my-${key}`,
      ]),
    ),
  };
  writeFileSync(project.path('nine.json'), JSON.stringify(scenario));
  const flags = ['--out', 'nine', '--workers', '1', '--no-report', '--json'];
  const [group] = JSON.parse(project.slotwave('run', 'nine.json', ...flags)).groups;
  expect(group.invalidSlots).toBe(0);
  expect(group.metrics.throughput.mean).toBeGreaterThan(0);
  expect(group.metrics.usersServed.mean).toBeGreaterThan(0);
});
