import { definePlugin, map, z } from '@slotwave/sdk';
import { expect, test } from 'vitest';
import { recordDrop, testPlugin } from '../support/world.js';
import { small, unheard } from './small-cell.js';

test('fading is y = Hx: h and L are conjugated, and nothing else is', async () => {
  const imaginary = testPlugin('fading', 'j', (_options, { cell }) => ({
    fade:
      ({ from, to }) =>
      () =>
        Float64Array.from(
          { length: 2 * cell.subcarriers * from.antennas * to.antennas },
          (_, i) => i % 2,
        ),
  }));
  const { problems } = await recordDrop({ ...small, fading: 'j', csi: 'perfect' }, [imaginary]);
  const {
    h,
    g,
    f,
    selfInterference,
    wiretaps: [{ L, e }],
  } = problems[0].subcarriers[0];
  expect([h, L, g, f, e, selfInterference].map((rows) => Math.sign(rows[1][1]))).toEqual([
    -1, -1, 1, 1, 1, 1,
  ]);
});

test('nodes enter and leave as events, and eavesdroppers may move in their own way', async () => {
  const plugins = [
    testPlugin('mobility', 'visits', (_options, { world, clock }) => ({
      move: (_node, start) => (timeS) => ({
        ...start,
        xM: start.xM + 1000 * timeS,
        vxMps: 1000,
        vyMps: 0,
      }),
      populate() {
        clock.at(0.0005, () => world.add({ role: 'uplink', id: 'car', start: { xM: 100, yM: 0 } }));
        clock.at(0.003, () => world.remove('car'));
      },
    })),
    testPlugin('eavesdroppers', 'van', (_options, { world }) => {
      world.add({ role: 'eavesdropper', antennas: 3, start: { xM: 0, yM: 50 } });
      return { listen: (scene) => [scene.wiretap(scene.eavesdroppers, 1e-12)] };
    }),
  ];
  const source = {
    slots: 4,
    mobility: 'visits',
    eavesdroppers: { model: 'van', mobility: 'static' },
  };
  const { problems, moved, totals } = await recordDrop(source, plugins);
  expect(problems.map(({ uplink }) => uplink.length)).toEqual([0, 1, 1, 0]);
  expect(moved[2].nodes.map(({ xM }) => xM)).toEqual([0, 102]);
  expect(problems[1].subcarriers[0].wiretaps[0].noiseW).toEqual([1e-12, 1e-12, 1e-12]);
  expect(totals.users).toMatchObject([{ id: 'car', user: 0, slots: 2, distanceM: 101.5 }]);
});

const onePacket = testPlugin('traffic', 'one-packet', (_options, { clock }) => ({
  open({ id }) {
    let bits = 0;
    if (id === 'downlink-1') clock.at(0.0004, () => (bits = 39));
    return {
      backlogBits: () => bits,
      serve(served) {
        bits -= served;
        return { arrivedBits: 0, droppedBits: 0, delaysS: served ? [clock.nowS() - 0.0004] : [] };
      },
    };
  },
}));

test('idle users are left out, and nobody is served more than is queued', async () => {
  const { problems, slots, totals } = await recordDrop({ ...unheard, traffic: 'one-packet' }, [
    onePacket,
  ]);
  // 39 bits in 1 ms on 78 kHz.
  expect(problems.map(({ downlink }) => downlink)).toMatchObject([
    [],
    [{ id: 'downlink-1', minRate: 0.5, maxRate: 0.5 }],
    [],
  ]);
  expect(slots[1].users[1].rate).toBeCloseTo(0.5, 12);
  expect(totals.users[1].delayS).toBeCloseTo(0.0006, 12);
  const full = await recordDrop(unheard);
  expect(problems[1].subcarriers[2].h).toEqual([full.problems[1].subcarriers[2].h[1]]);
});

test('an observer adds columns, and its error fails the drop', async () => {
  const observer = (value) =>
    definePlugin({
      kind: 'observer',
      name: 'test',
      description: '',
      options: z.object({}),
      columns: ['twice'],
      create: () => ({
        observe: ({ slotEnded$ }) => slotEnded$.pipe(map(({ slot }) => ({ twice: value(slot) }))),
      }),
    });
  const source = { ...small, observers: ['test'] };
  const { slots, totals } = await recordDrop(source, [observer((slot) => 2 * slot)]);
  expect(slots.map(({ observed }) => observed.twice)).toEqual([0, 2, 4]);
  expect(totals.metrics.twice).toBe(2);
  await expect(recordDrop(source, [observer(() => NaN)])).rejects.toThrow(/twice = NaN/);
});

test('a model that breaks its contract fails the drop, and wrapped models are disposed', async () => {
  const disposed: string[] = [];
  const plugins = [
    testPlugin('weights', 'inner', () => ({
      weigh: () => [NaN],
      dispose: () => void disposed.push('inner'),
    })),
    testPlugin('weights', 'outer', async (_options, setup) => ({
      ...(await setup.create({ kind: 'weights', model: 'inner' })),
      dispose: () => void disposed.push('outer'),
    })),
  ];
  await expect(recordDrop({ ...small, weights: 'outer' }, plugins)).rejects.toThrow(
    /weights model must/,
  );
  expect(disposed).toEqual(['outer', 'inner']);
});
