import { describe, expect, test } from 'vitest';
import { recordDrop } from '../support/world.js';

const small = {
  slots: 4,
  cell: { subcarriers: 2 },
  downlink: { users: 2 },
  uplink: { users: 1 },
  allocators: ['at-limit'],
};
const run = (changes) => recordDrop({ ...small, ...changes });
const antennasOf = ({ wiretaps }) => wiretaps.map(({ noiseW }) => noiseW.length);

test('several models listen at once, and the allocator hears of those that are not hidden', async () => {
  const { truths, problems, totals } = await run({
    eavesdroppers: [
      { model: 'groups', sizes: [2, 1] },
      { model: 'array', antennas: 5, noise: '-130 dBm', hidden: true },
      'follower',
    ],
  });
  expect(antennasOf(truths[0])).toEqual([2, 1, 5, 1]);
  expect(truths[0].wiretaps[2].noiseW[4] / 1e-16).toBeCloseTo(1, 9);
  expect(antennasOf(problems[0].subcarriers[0])).toEqual([2, 1, 1]);
  expect(totals.metrics.secrecyOutage).toBeGreaterThan(0);
});

test.each([
  ['colluding', [4]],
  ['independent', [1, 1, 1, 1]],
])('with %s, users listen while their queues are empty', async (model, antennas) => {
  const { truths, totals } = await run({
    eavesdroppers: { model, count: 1, idleUsers: true },
    traffic: { model: 'periodic', offset: '2 ms' },
  });
  expect(antennasOf(truths[1])).toEqual(antennas);
  expect(antennasOf(truths[2])).toEqual([1]);
  expect(totals.invalidSlots).toBe(0);
});

describe('a follower', () => {
  const gapsM = (moved, id) =>
    moved.map(({ nodes }) => {
      const [user, follower] = [nodes.find((node) => node.id === id), nodes.at(-1)];
      return Math.hypot(user.xM - follower.xM, user.yM - follower.yM);
    });

  test('keeps its distance from a user who moves', async () => {
    const { moved } = await run({
      slotDuration: '20 s',
      mobility: 'random-waypoint',
      eavesdroppers: { model: 'follower', user: 'uplink-0', distance: '7 m' },
    });
    for (const gapM of gapsM(moved, 'uplink-0')) expect(gapM).toBeCloseTo(7, 9);
  });

  test('walks up at its speed', async () => {
    const { moved } = await run({
      slotDuration: '10 s',
      downlink: { users: 1, positions: [['100 m', '0 m']] },
      eavesdroppers: {
        model: 'follower',
        distance: '0 m',
        speed: '2 m/s',
        position: ['130 m', '40 m'],
      },
    });
    expect(gapsM(moved, 'downlink-0')).toEqual([50, 30, 10, 0].map((m) => expect.closeTo(m, 9)));
  });

  test('of a user who never comes is refused', () =>
    expect(run({ eavesdroppers: { model: 'follower', user: 'up-0' } })).rejects.toThrow(
      /"up-0" is never present.*uplink-0/,
    ));
});

describe('scripted events', () => {
  test('change limits from the first slot that starts at or after their time', async () => {
    const { problems } = await run({
      events: [
        { at: '2.5 ms', set: { 'uplink.maxLeakage': 0.5, 'uplink.maxPower': '1 W' } },
        { at: '1 ms', set: { 'baseStation.maxPower': '2 W' } },
      ],
    });
    expect(problems.map(({ baseStation }) => baseStation.maxPowerW === 2)).toEqual([
      false,
      true,
      true,
      true,
    ]);
    expect(problems[2].uplink[0].maxLeakage).toBe(0.001);
    expect(problems[3].uplink[0]).toMatchObject({ maxLeakage: 0.5, maxPowerW: 1 });
  });

  test('add and remove users and eavesdroppers', async () => {
    const { problems, truths, moved } = await run({
      eavesdroppers: ['colluding', { model: 'none', hidden: true }],
      events: [
        { at: '1 ms', add: 'uplink', id: 'late', position: ['50 m', '0 m'] },
        { at: '1 ms', add: 'eavesdropper' },
        { at: '2 ms', add: 'eavesdropper', antennas: 4, joins: 1 },
        { at: '3 ms', remove: 'uplink-0' },
        { at: '3 ms', remove: 'eavesdropper-0' },
      ],
    });
    expect(problems.map(({ uplink }) => uplink.map(({ id }) => id).join())).toEqual([
      'uplink-0',
      'uplink-0,late',
      'uplink-0,late',
      'late',
    ]);
    expect(moved[1].nodes.find(({ id }) => id === 'late')).toMatchObject({ xM: 50, yM: 0 });
    expect(truths.map(antennasOf)).toEqual([[2], [3], [3, 4], [2, 4]]);
    expect(antennasOf(problems[3].subcarriers[0])).toEqual([2]);
  });

  test.each([
    [{ at: '1 ms' }, /events.0: give each event exactly one of/],
    [{ at: 1, remove: 'a' }, /events.0.at: 1 has no unit/],
    [{ at: '1 ms', set: { 'uplink.minrate': 1 } }, /Did you mean "uplink.minRate"/],
    [{ at: '1 ms', add: 'uplink', antennas: 2 }, /events.0.antennas: .*"add: eavesdropper"/],
    [{ at: '1 ms', add: 'eavesdropper', joins: 1 }, /events.0.joins: 1 must name one of the 1/],
    [{ at: '1 ms', add: 'uplink', id: 'uplink-0' }, /"uplink-0" is present already/],
    [{ at: '1 ms', remove: 'uplink-1' }, /"uplink-1" is not present at 0.001 s.*uplink-0/],
  ])('%j is refused', (event, message) =>
    expect(run({ events: [event] })).rejects.toThrow(message),
  );
});
