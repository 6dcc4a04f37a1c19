import { scaled, normSquared, quantity, silentAllocation } from '@slotwave/sdk';
import { maxWeight, proportionalFair } from '@slotwave/weights';
import { describe, expect, test } from 'vitest';
import { mean, recordDrop, testPlugin } from '../support/world.js';

/** Gives the first downlink user 1 bit/s/Hz on the first subcarrier: 1000 bits in a slot. */
const fixedRate = testPlugin('allocator', 'fixed-rate', () => ({
  allocate(problem) {
    const [plan] = silentAllocation(problem).subcarriers;
    const downlink = problem.subcarriers[0].h.slice(0, 1).map((h) => ({
      user: 0,
      beam: scaled(h, Math.sqrt(problem.downlink[0].noiseW) / normSquared(h)),
    }));
    return { subcarriers: [{ ...plan, downlink }] };
  },
}));

const link = {
  cell: { subcarriers: 1, spacing: '1 MHz' },
  baseStation: { antennas: 1 },
  downlink: { users: 1, positions: [['20 m', '0 m']] },
  uplink: { users: 0 },
  eavesdroppers: 'none',
  allocators: ['fixed-rate'],
};
const run = (changes) => recordDrop({ ...link, ...changes }, [fixedRate]);
const sum = (slots, name) => slots.length * mean(slots.map(({ metrics }) => metrics[name]));

test('Poisson arrivals at a fixed service rate have the M/D/1 delay, and half a slot more', async () => {
  const traffic = { model: 'poisson', rate: '500 kbit/s', size: '2000 bit' };
  const { totals } = await run({ slots: 30_000, warmup: 100, traffic });
  // Pollaczek and Khinchine: S + ρS / 2(1 − ρ) = 3 ms. An arrival waits for the next slot to start.
  // The standard error of 7500 correlated delays is about 0.06 ms.
  expect(Math.abs(totals.metrics.delayS - 3.5e-3)).toBeLessThan(0.2e-3);
  expect(totals.users[0].delayS).toBe(totals.metrics.delayS);
  expect(Math.abs(totals.metrics.goodputBps / 500e3 - 1)).toBeLessThan(0.046);
});

test.each([
  [{ model: 'poisson', rate: '600 kbit/s', size: '170 B', buffer: '500 B' }, 600e3, 0.1],
  [{ model: 'ftp3', interval: '5 ms', size: '0.5 kB', buffer: '2 kB' }, 800e3, 0.14],
  [{ model: 'periodic', period: '3 ms', size: '2500 bit' }, 2500e3 / 3, 0.003],
  [
    {
      model: 'on-off',
      rate: '3 Mbit/s',
      meanOn: '1 ms',
      meanOff: '3 ms',
      size: '300 B',
      deadline: '6 ms',
    },
    750e3,
    0.14,
  ],
])(
  '%j offers its load, and conserves bits as users come and go',
  async (traffic, loadBps, tolerance) => {
    const { slots } = await run({
      slots: 2000,
      downlink: { users: 2 },
      traffic,
      events: [
        { at: '1000.5 ms', remove: 'downlink-1' },
        { at: '1000.5 ms', add: 'downlink' },
      ],
    });
    let balance = 0;
    for (const { metrics } of slots) {
      balance += metrics.arrivedBits - metrics.droppedBits - metrics.goodputBps * 1e-3;
      expect(balance).toBeCloseTo(metrics.queuedBits, 5);
      expect(metrics.queuedBits).toBeLessThanOrEqual(
        2 * quantity('size').parse(traffic['buffer'] ?? '1 MB'),
      );
    }
    expect(sum(slots, 'droppedBits')).toBeGreaterThan(0);
    // Four standard errors of the load.
    expect(Math.abs(sum(slots, 'arrivedBits') / (4 * loadBps) - 1)).toBeLessThan(tolerance);
  },
);

test.each([
  ['3 ms', { delayS: expect.closeTo(3e-3, 12), packetLoss: 0 }, 0],
  ['2.9 ms', { packetLoss: 1 }, 3 * 500],
])(
  '2500 bits take three slots, against a deadline of %s',
  async (deadline, metrics, droppedBits) => {
    const traffic = { model: 'periodic', offset: '0 s', size: '2500 bit', deadline };
    const { slots, totals } = await run({ slots: 30, traffic });
    expect(totals.metrics).toMatchObject(metrics);
    expect(sum(slots, 'droppedBits')).toBeCloseTo(droppedBits, 6);
  },
);

test('delay is pooled over packets, and the warm-up is left out of every mean', async () => {
  // Packet n arrives at n ms and is complete at 2(n + 1) ms, so it takes n + 2 ms.
  const traffic = {
    model: 'periodic',
    period: '1 ms',
    offset: '0 s',
    size: '2000 bit',
    deadline: '1 s',
  };
  for (const warmup of [40, '40 ms', '39.2 ms', '16.7%']) {
    const { slots, totals } = await run({ slots: 240, warmup, traffic });
    expect(slots).toHaveLength(240);
    // Packets 20 to 119 count, and the 95th of them is packet 114.
    expect(totals.metrics.delayS).toBeCloseTo(71.5e-3, 9);
    expect(totals.metrics.delayP95S).toBeCloseTo(116e-3, 9);
    expect(totals.metrics.queuedBits).toBeCloseTo(140.5e3, 5);
    expect(totals.users[0].slots).toBe(200);
  }
});

test("Jain's index is of the mean rates, so taking turns is fair", async () => {
  const traffic = { model: 'periodic', period: '2 ms', offset: '0 s', size: '1000 bit' };
  const { slots, totals } = await run({ slots: 10, downlink: { users: 2 }, traffic });
  expect(slots[0].metrics.fairness).toBe(0.5);
  expect(totals.metrics.fairness).toBeCloseTo(1, 9);
});

test("a rate within the audit's tolerance of the backlog leaves nothing for the next slot", async () => {
  const traffic = { model: 'periodic', period: '4 ms', offset: '0 ms', size: '1000.0001 bit' };
  const { slots, totals } = await run({ slots: 4, traffic });
  expect(slots[0].metrics).toMatchObject({ feasible: 1, queuedBits: 0 });
  expect(totals.metrics.delayS).toBeCloseTo(1e-3, 12);
  expect(sum(slots, 'goodputBps') * 1e-3).toBeCloseTo(1000.0001, 8);
});

test('a deadline of one slot loses every packet that arrives within a slot, with a notice', async () => {
  const { totals, logged } = await run({
    slots: 9,
    traffic: { model: 'periodic', period: '1 ms' },
  });
  expect(totals.metrics.packetLoss).toBe(1);
  expect(logged.join()).toMatch(/deadline under two slots/);
});

test('idle slots do not dilute the share of streams in outage', async () => {
  const traffic = { model: 'periodic', period: '4 ms', offset: '0 ms', size: '1000 bit' };
  const eavesdroppers = { model: 'array', position: ['20 m', '0 m'], hidden: true };
  const { slots, totals } = await run({ slots: 4, traffic, eavesdroppers });
  expect(slots.map(({ metrics }) => metrics.secrecyOutage)).toEqual([1, 0, 0, 0]);
  expect(totals.metrics.secrecyOutage).toBe(1);
  const silent = await run({ slots: 4, warmup: 1, traffic, eavesdroppers });
  expect(silent.totals.metrics).toMatchObject({ secrecyOutage: 0, rateOutage: 0 });
});

test('each direction may have its own traffic', async () => {
  const traffic = { model: 'by-direction', uplink: { model: 'poisson', rate: '0 bit/s' } };
  const { slots } = await run({ uplink: { users: 1 }, traffic });
  expect(slots[0].users.map(({ backlogBits }) => backlogBits)).toEqual([Infinity, 0]);
});

test.each([
  [{ traffic: { model: 'poisson', size: '2 MB' } }, /never fits.*"buffer"/],
  [{ traffic: { model: 'poisson', size: '1 Mb' } }, /b means bits and B means bytes/],
  [{ traffic: { model: 'poisson', rate: '1 MB/s' } }, /b means bits and B means bytes/],
  [{ traffic: { model: 'poisson', rate: 5 } }, /traffic.rate: 5 has no unit/],
  [{ traffic: { model: 'periodic', period: '0.5 ms' } }, /no packet can meet a deadline/],
  [{ slots: 10, warmup: '10 ms' }, /warmup.*at least one of the 10 slots/],
  [{ warmup: 0.5 }, /warmup: 0.5 must be a whole number of slots/],
])('%j is refused', (changes, message) => expect(run(changes)).rejects.toThrow(message));

describe('weights', () => {
  const user = (id, backlogBits, lastRate = 0) => ({ id, backlogBits, lastRate }) as never;

  test('proportional-fair is one over the moving average', async () => {
    const model = await proportionalFair.create({ window: 4 }, {} as never);
    expect(model.weigh([user('a', 1), user('b', 1)])).toEqual([1, 1]);
    // The averages are 0.75 + 9/4 and 0.75 + 0.
    expect(model.weigh([user('a', 1, 9), user('b', 1, 0)])).toEqual([0.25, 1]);
    expect(model.weigh([user('a', 1, 3), user('b', 0, 0)])[0]).toBe(1);
  });

  test('max-weight follows the backlog', async () => {
    const model = await maxWeight.create({}, {} as never);
    const weights = (...backlogs) => model.weigh(backlogs.map((bits) => user('', bits)));
    expect(weights(100, 400, 0, Infinity)).toEqual([0.25, 1, 0, 1]);
    expect(weights(0, 0)).toEqual([0, 0]);
  });
});
