import { builtInPlugins } from '@slotwave/api';
import { loadScenario, PluginRegistry } from '@slotwave/simulator';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BUILD } from '../../../../test/support/campaign.js';
import { workspace } from '../../../../test/support/cli.js';
import { currentRuntime } from '../runtime.js';
import { parseRedisAddress } from './address.js';
import { admitGroup, refusalOf } from './admission.js';
import { PendingDrops } from './pending-drops.js';
import { PROTOCOL } from './protocol.js';

const { path, write } = workspace();

describe('a Redis URL', () => {
  it('gives its parts, and shows only host and port', () => {
    expect(parseRedisAddress('rediss://me:a%2Fb@[::1]:7000/3')).toEqual({
      shown: '[::1]:7000',
      options: { host: '::1', port: 7000, db: 3, username: 'me', password: 'a/b', tls: {} },
    });
    expect(parseRedisAddress('redis://localhost', 'given').options).toMatchObject({
      port: 6379,
      password: 'given',
    });
  });

  it.each(['redis://:se/cret@localhost', 'redis://me:12#cret@localhost', 'localhost:cret'])(
    'is refused without being repeated (%#)',
    (url) => expect(() => parseRedisAddress(url)).toThrow(/^(?!.*cret)--redis: write the URL/),
  );
});

describe('a worker', () => {
  const plugins = { 'csi/mine': { version: null, sha256: 'b' } };
  const runtime = currentRuntime();
  const offer = {
    protocol: PROTOCOL,
    build: BUILD,
    runtime: { ...runtime, node: '1.0.0' },
    plugins,
  };
  const alike = { build: BUILD, runtime, plugins, registry: new PluginRegistry(builtInPlugins) };

  it.each([
    [{ build: { ...BUILD, version: '2.0.0' } }, /from slotwave 1\.0\.0.*worker has 2\.0\.0/],
    [{ build: { ...BUILD, sha256: 'f' } }, /same version/],
    [{ runtime: { ...runtime, node: '99.0.0', arithmetic: 'f' } }, /Node 99.*computes differently/],
    [{ plugins: {} }, /lacks the plugin csi\/mine/],
    [{ plugins: { 'csi/mine': { version: null, sha256: 'c' } } }, /csi\/mine differs/],
  ])('refuses a run whose code it does not have (%#)', (changes, reason) => {
    expect(refusalOf(offer, alike)).toBeUndefined();
    expect(refusalOf(offer, { ...alike, ...changes })).toMatch(reason);
  });

  it('takes neither code nor a path from a job', async () => {
    const file = path(write('walk.csv', 'time,node,x,y\n0,a,30,40\n9,a,90,40\n'));
    const { scenario, registry } = await loadScenario(
      { mobility: { model: 'trace', file } },
      { plugins: builtInPlugins },
    );
    const equipment = { registry, pluginFiles: ['own.js'] };
    const job = { allocator: 'sca', scenario: { ...scenario, plugins: ['theirs.js'] } };
    expect(() => admitGroup(job, new Map(), equipment)).toThrow('names the path');

    job.scenario.mobility = { ...scenario.mobility, file: 'walk.csv#1' };
    expect(admitGroup(job, new Map([['walk.csv#1', file]]), equipment).scenario).toMatchObject({
      plugins: ['own.js'],
      mobility: { file },
    });
  });
});

it('finishes a drop only from one whole attempt, however deliveries repeat, mix or get lost', async () => {
  const delivery = fc.tuple(fc.constantFrom('a', 'b'), fc.integer({ min: 0, max: 2 }));
  const whole = [0, 1, 2].map((sequence) => ['last', sequence]);
  const property = fc.property(fc.array(delivery, { maxLength: 30 }), async (deliveries) => {
    const pending = new PendingDrops();
    const received = [];
    const finished = pending.wait({ group: 'g', drop: 0 }, (message) => received.push(message));
    for (const [attempt, sequence] of [...deliveries, ...whole]) {
      const message = { kind: sequence === 2 ? 'totals' : 'slots', part: sequence, attempt };
      pending.deliver({ job: 'g-0', attempt, sequence, messages: [message] });
    }
    await finished;
    const { attempt } = received.at(-1);
    expect(received.slice(-3)).toMatchObject([0, 1, 2].map((part) => ({ part, attempt })));
    expect(received.filter(({ kind }) => kind === 'totals')).toHaveLength(1);
  });
  await fc.assert(property, { seed: 1 });
});
