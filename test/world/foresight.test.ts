import { fileURLToPath } from 'node:url';
import { InputError } from '@slotwave/sdk';
import { loadScenario } from '@slotwave/simulator';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';
import { times } from '../support/links.js';
import { recordDrop, testPlugin, worldPlugins } from '../support/world.js';

const { path, write } = workspace();
const road = path(write('road.csv', 'node,time,x,y\na,0,-50,0\na,4,-30,0\nb,0,90,0\nb,4,50,0\n'));
const trace = (options = {}) => ({ mobility: { model: 'trace', file: road, ...options } });

const small = { slots: 4, cell: { subcarriers: 5 }, downlink: { users: 2 }, uplink: { users: 1 } };
/** Two drops of three users with one antenna. */
const recorded = (options = {}) => ({
  drops: 2,
  baseStation: { antennas: 4 },
  fading: {
    model: 'recorded',
    file: fileURLToPath(new URL('../data/tensors/sionna.npy', import.meta.url)),
    axes: 'sionna',
    loop: true,
    ...options,
  },
});
const following = (user) => ({ eavesdroppers: { model: 'follower', user } });
const add = (ms, role, id?) => ({ at: `${ms} ms`, add: role, id });
const remove = (ms, id) => ({ at: `${ms} ms`, remove: id });

test.each([
  [{ events: [remove(1, 'uplink-1')] }, /events.0.remove: "uplink-1" is not present/],
  [{ events: [remove(2, 'uplink-0'), remove(1, 'uplink-0')] }, /events.0.remove/],
  [{ events: [add(2, 'uplink', 'x'), remove(1, 'x')] }, /events.1.remove/],
  [{ events: [add(1, 'uplink', 'eavesdropper-1')] }, /events.0.id: .* present already/],
  [{ events: [remove(1, 'downlink-1')], sweep: { 'downlink.users': [2, 1] } }, /events.0.remove/],
  [{ events: times(1000, () => add(1, 'uplink')) }, /events.999: .*1001 uplink users/],
  [following('uplink-1'), /eavesdroppers: the user "uplink-1" is never present.*uplink-0/],
  [{ ...following('late'), events: [add(3.5, 'uplink', 'late')] }, /"late" is never present/],
  [{ ...trace(), ...following('uplink-0') }, /"uplink-0" is never present.*a, b/],
  [{ ...trace({ uplink: ['a'] }), ...following('b') }, /"b" is never present/],
  [{ ...trace(), events: [remove(1, 'c')] }, /"c" is not present.*a, b/],
  [{ ...trace({ stride: '1 s' }), drops: 6 }, /drop 5 would start at 5 s/],
  [{ ...recorded(), drops: 3 }, /holds 2 drops/],
  [{ ...recorded(), drops: { min: 2, max: 9, precision: '5%' } }, /holds 2 drops/],
  [{ ...recorded(), sweep: { 'uplink.users': [1, 2] } }, /none is left for uplink-1/],
  [{ ...recorded(), events: [remove(1, 'uplink-0'), add(2, 'uplink')] }, /left for uplink-1/],
  [{ ...recorded({ roles: ['eavesdropper'] }), eavesdroppers: 'array' }, /eavesdropper-0 has 4/],
  // (6 + 1) × (6 + 2 + 256) pairs of antennas, each with 20 sinusoids on 700 subcarriers.
  [
    {
      fading: 'jakes',
      cell: { subcarriers: 700 },
      eavesdroppers: { model: 'array', antennas: 256 },
    },
    /needs 25872000 sinusoids/,
  ],
  [{ fading: { model: 'tdl', sinusoids: 1024 }, downlink: { users: 200 } }, /sinusoids, and the/],
])('what is sure to fail a drop is refused on loading: %#', async (changes, message) => {
  const loading = loadScenario({ ...small, ...changes }, { plugins: worldPlugins });
  await expect(loading).rejects.toThrow(message);
  await expect(loading).rejects.toBeInstanceOf(InputError);
});

const van = testPlugin('eavesdroppers', 'van', (_options, { world }) => {
  world.add({ role: 'eavesdropper', id: 'van' });
  return { listen: () => [] };
});

test.each([
  { events: [remove(2, 'uplink-1'), add(1, 'uplink')] },
  { events: [remove(1, 'uplink-0'), add(1, 'downlink', 'uplink-0')] },
  { events: [remove(3.5, 'nobody')] },
  { eavesdroppers: ['none', 'groups'], events: [remove(1, 'eavesdropper-1-3')] },
  { ...following('late'), events: [add(3, 'uplink', 'late')] },
  { ...trace(), ...following('b'), events: [remove(1, 'a')] },
  { ...trace({ stride: '1 s' }), drops: 5 },
  { ...recorded(), events: [remove(0, 'uplink-0'), add(2, 'uplink')] },
  { eavesdroppers: 'van', events: [remove(1, 'van')] },
])('what can run is not: %#', async (changes) => {
  expect((await recordDrop({ ...small, ...changes }, [van])).slots).toHaveLength(4);
});
