// One-antenna networks have fast paths of their own. The channels here are the test's formulas.
import {
  borrowing,
  definePlugin,
  FEATURES,
  isBorrowing,
  nestedModel,
  z,
  type Allocator,
  type SlotProblem,
} from '@slotwave/sdk';
import { expect, test } from 'vitest';
import { testPlugin } from '../support/world.js';
import { runNetwork, SMALL_NETWORK } from './run.js';

const SUBCARRIERS = 6;
const CELLS = 3;
const PATH_GAIN = 1e-10;

const numberOf = (id: string) => Number(/\d+$/.exec(id)?.[0] ?? 0);

function fadingOf(from: string, to: string, slot: number, subcarrier: number) {
  const turn = numberOf(from) + 3.7 * numberOf(to) + 1.3 * slot + 0.9 * subcarrier;
  return [Math.cos(turn), 0.5 + Math.sin(2 * turn)];
}

const WORLD = [
  testPlugin('antenna', 'flat', () => ({ gain: () => 1 })),
  testPlugin('path-loss', 'even', () => ({ attenuate: () => () => PATH_GAIN })),
  testPlugin('association', 'dealt', () => ({
    // Cells of unequal size.
    attach:
      ({ id }) =>
      () =>
        Math.min(numberOf(id) % 4, CELLS - 1),
  })),
  testPlugin('fading', 'known', () => ({
    fade:
      ({ from, to }) =>
      ({ slot }) =>
        Float64Array.from(
          Array.from({ length: SUBCARRIERS }, (_, s) => fadingOf(from.id, to.id, slot, s)).flat(),
        ),
  })),
];

const SCENARIO = {
  ...SMALL_NETWORK,
  antenna: 'flat',
  pathLoss: 'even',
  association: 'dealt',
  fading: 'known',
  duplex: 'fdd',
  cell: { subcarriers: SUBCARRIERS },
  baseStation: { antennas: 1, maxPower: '1 W' },
};

const stationOf = (cell: number) => (cell === 0 ? 'base-station' : `base-station-${cell}`);

const squared = ([re, im]: Iterable<number>) => re * re + im * im;

/** Of the `turn`th problem in a drop. */
function expectChannels({ downlink, uplink, subcarriers }: SlotProblem, turn: number) {
  const [slot, station] = [Math.floor(turn / CELLS), stationOf(turn % CELLS)];
  const near = ([re, im]: number[], sign: number) =>
    [re, sign * im].map((part) => expect.closeTo(Math.sqrt(PATH_GAIN) * part, 15) as number);
  subcarriers.forEach(({ h, g }, s) => {
    expect(h.map((vector) => [...vector])).toEqual(
      downlink.map(({ id = '' }) => near(fadingOf(station, id, slot, s), -1)),
    );
    expect(g.map((vector) => [...vector])).toEqual(
      uplink.map(({ id = '' }) => near(fadingOf(id, station, slot, s), 1)),
    );
  });
}

/** Runs an allocator that is made around zero-forcing. */
const runAround = (wrap: (inner: Allocator) => Allocator) =>
  runNetwork({ ...SCENARIO, allocators: [{ model: 'around', inner: 'zero-forcing' }] }, [
    ...WORLD,
    definePlugin({
      kind: 'allocator',
      name: 'around',
      description: 'around',
      options: z.object({ inner: nestedModel('allocator') }),
      supports: FEATURES,
      create: async ({ inner }, setup) => wrap(await setup.create(inner)),
    }),
  ]);

test.each([0, 1, 'all'])(
  'with %s senders faded, a user hears the last beams of the other cells',
  async (strongest) => {
    const { allocated } = await runNetwork({ ...SCENARIO, interference: { strongest } }, WORLD);
    const [before, now] = [1, 2].map((slot) => allocated.filter((each) => each.slot === slot));
    now.forEach(({ problem }, cell) => {
      // All mean gains are equal, so the first cells count as the strongest.
      const others = [0, 1, 2].filter((other) => other !== cell);
      const faded = strongest === 'all' ? others : others.slice(0, Number(strongest));
      const sending = [...problem.subcarriers.entries()].filter(([, { sends }]) => sends !== false);
      expect(sending).toHaveLength(SUBCARRIERS / 2);
      for (const [s, { downlinkInterferenceW = [] }] of sending)
        problem.downlink.forEach(({ id = '' }, k) => {
          let expectedW = 0;
          for (const other of others) {
            const [{ beam }] = before[other].allocation.subcarriers[s].downlink;
            const fading = faded.includes(other)
              ? squared(fadingOf(stationOf(other), id, 2, s))
              : 1;
            expectedW += PATH_GAIN * fading * squared(beam);
          }
          expect(downlinkInterferenceW[k] / expectedW).toBeCloseTo(1, 12);
        });
    });
  },
);

test('an allocator that borrows gets the right channels each time, whatever it writes over them', async () => {
  const firstVectors: Float64Array[] = [];
  const { totals } = await runAround((inner) =>
    borrowing(async (problem, context) => {
      expectChannels(problem, firstVectors.length);
      firstVectors.push(problem.subcarriers[0].h[0]);
      const answer = await inner.allocate(problem, context);
      for (const { h, g } of problem.subcarriers)
        for (const vector of [...h, ...g]) vector.fill(NaN);
      return answer;
    }),
  );
  expect(firstVectors).toHaveLength(SCENARIO.slots * CELLS);
  expect(new Set(firstVectors).size).toBe(1);
  expect(totals.invalidSlots).toBe(0);
});

test('a wrapper of one that borrows may keep its problems', async () => {
  const kept: SlotProblem[] = [];
  await runAround((inner) => {
    expect(isBorrowing(inner)).toBe(true);
    return {
      ...inner,
      allocate(problem, context) {
        kept.push(problem);
        return inner.allocate(problem, context);
      },
    };
  });
  expect(kept).toHaveLength(SCENARIO.slots * CELLS);
  kept.forEach(expectChannels);
});
