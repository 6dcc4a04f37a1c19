import { auditAllocation, map } from '@slotwave/sdk';
import { expect, test } from 'vitest';
import { atLeakageLimit, recordDrop, roundRobin, testPlugin } from '../support/world.js';
import { allocator, small, unheard } from './small-cell.js';

/** Overwrites every number that can be reached and written. */
function vandalise(value) {
  if (value instanceof Float64Array) new Float64Array(value.buffer).fill(9);
  else if (typeof value === 'object' && value !== null)
    for (const key of Object.keys(value))
      if (typeof value[key] === 'number') Reflect.set(value, key, 9);
      else vandalise(value[key]);
}

const withUplinkPower = (power) => (problem) => ({
  subcarriers: roundRobin(problem).subcarriers.map((plan) => ({
    ...plan,
    uplink: [{ user: 0, powerW: power(problem.uplink[0].maxPowerW) }],
  })),
});
const overPowered = (problem) => {
  problem.baseStation.maxPowerW *= 1.01;
  return roundRobin(problem);
};

test.each([
  ['1 % too much power', 'none', overPowered, /base station .* above its power limit/],
  [
    '1 % too much uplink power',
    'none',
    withUplinkPower((limit) => (1.01 * limit) / 4),
    /uplink user 0/,
  ],
  [
    '1 % too much leakage',
    'colluding',
    (problem) => atLeakageLimit(problem, 1.01),
    /leakage .* 1.01 times/,
  ],
  ['a NaN', 'none', withUplinkPower(() => NaN), /is NaN/],
  ['a negative power', 'none', withUplinkPower(() => -0.1), /is -0.1/],
  ['nothing', 'none', () => undefined, /allocation is missing/],
])('%s makes the slot invalid, and the run goes on', async (_name, eavesdroppers, bad, fault) => {
  let slot = 0;
  const once = allocator((problem) => (slot++ === 1 ? bad(problem) : atLeakageLimit(problem)));
  const { slots, totals } = await recordDrop({ ...small, eavesdroppers, allocators: ['test'] }, [
    once,
  ]);
  expect(slots.map(({ status }) => status === 'invalid')).toEqual([false, true, false]);
  expect(slots[1].faults.join()).toMatch(fault);
  expect(slots[1].metrics).toMatchObject({ throughput: 0, shortfall: 4, powerW: 0, feasible: 0 });
  expect(totals.invalidSlots).toBe(1);
  expect(totals.metrics.throughput).toBeCloseTo(
    (slots[0].metrics.throughput + slots[2].metrics.throughput) / 3,
    12,
  );
});

test('a power of −1e-12 W counts as 0', async () => {
  const { slots } = await recordDrop({ ...unheard, allocators: ['test'] }, [
    allocator(withUplinkPower(() => -1e-12)),
  ]);
  expect(slots[0].status).toBe('qos-unmet');
  expect(slots[0].users.map(({ rate }) => Math.sign(rate))).toEqual([1, 1, 0, 0]);
});

test('the figures of a slot are those of the audit', async () => {
  const { slots, problems } = await recordDrop({ ...small, allocators: ['at-limit'] });
  const audit = auditAllocation(problems[2], atLeakageLimit(problems[2]));
  const secrecy = audit.streams.reduce((sum, s) => sum + Math.max(0, s.rate - s.worstLeakage), 0);
  expect(slots[2].metrics.weightedThroughput / audit.weightedThroughput).toBeCloseTo(1, 12);
  expect(slots[2].metrics.secrecyGuaranteed / secrecy).toBeCloseTo(1, 12);
  expect(slots[2].users.map(({ rate }) => rate)).toEqual([
    ...audit.downlinkRates,
    ...audit.uplinkRates,
  ]);
});

test('plugins that overwrite their inputs change nothing', async () => {
  const vandal = (kind, wrap) => testPlugin(kind, 'vandal', wrap);
  const after = (input, result) => {
    const kept = structuredClone(result);
    vandalise(input);
    return kept;
  };
  const plugins = [
    vandal('allocator', () => ({
      allocate: (problem) => after(problem, atLeakageLimit(problem)),
    })),
    vandal('weights', () => ({
      weigh: (users) =>
        after(
          users,
          users.map(() => 1),
        ),
    })),
    vandal('csi', () => ({
      track: () => (sample) => after(sample, { estimate: sample.gains, radius: [0, 0, 0, 0] }),
    })),
    vandal('eavesdroppers', (_options, { world, cell }) => {
      const node = world.add({ role: 'eavesdropper' });
      vandalise([cell, node, world.locate(node.id)]);
      return {
        listen: (scene) => after([scene.wiretap(world.nodes()), scene], [scene.wiretap([node])]),
      };
    }),
    {
      ...vandal('observer', () => ({
        observe(streams) {
          for (const name of Object.keys(streams)) streams[name].subscribe(vandalise);
          return streams.moved$.pipe(map(() => ({})));
        },
      })),
      columns: [],
    },
  ];
  const honest = {
    weights: 'equal',
    csi: 'perfect',
    eavesdroppers: { count: 1 },
    allocators: ['at-limit'],
  };
  const wild = Object.fromEntries(
    [...Object.keys(honest), 'observers'].map((key) => [key, 'vandal']),
  );
  const [a, b] = [
    await recordDrop({ ...small, ...honest }),
    await recordDrop({ ...small, ...wild }, plugins),
  ];
  expect([b.totals, b.truths, b.problems]).toEqual([a.totals, a.truths, a.problems]);
});
