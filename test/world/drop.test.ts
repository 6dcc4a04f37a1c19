import { auditAllocation, definePlugin, map, scaled, silentAllocation, z } from '@slotwave/sdk';
import { drawProblem, Drop, loadScenario, runDrop } from '@slotwave/simulator';
import { describe, expect, test } from 'vitest';
import {
  atLeakageLimit,
  mean,
  recordDrop,
  roundRobin,
  testPlugin,
  worldPlugins,
} from '../support/world.js';

const small = { slots: 3, cell: { subcarriers: 4 }, downlink: { users: 2 }, uplink: { users: 2 } };
const unheard = { ...small, eavesdroppers: 'none', allocators: ['round-robin'] };
const oneUser = { ...unheard, downlink: { users: 1 }, uplink: { users: 0 } };
const allocator = (allocate) => testPlugin('allocator', 'test', () => ({ allocate }));

async function request(source, extra = [] as typeof worldPlugins) {
  const { scenario, registry } = await loadScenario(source, {
    plugins: [...worldPlugins, ...extra],
  });
  return { scenario, registry, drop: 0 };
}

/** Overwrites every number that can be reached and written. */
function vandalise(value) {
  if (value instanceof Float64Array) new Float64Array(value.buffer).fill(9);
  else if (typeof value === 'object' && value !== null)
    for (const key of Object.keys(value))
      if (typeof value[key] === 'number') Reflect.set(value, key, 9);
      else vandalise(value[key]);
}

test('one antenna, Rayleigh at a mean SNR of 10 dB: the mean rate is 2.907, not 3.459', async () => {
  const freeSpaceAt15M = (299_792_458 / 2.5e9 / (4 * Math.PI * 15)) ** 2;
  const rates: number[] = [];
  const source = {
    ...oneUser,
    slots: 10_000,
    cell: { radius: '15 m', subcarriers: 1, noise: `${freeSpaceAt15M / 10} W` },
    baseStation: { antennas: 1, maxPower: '1 W', gain: '0 dBi' },
  };
  const { metrics } = await runDrop(await request(source), {
    onSlot: (slot) => rates.push(slot.metrics.throughput),
  });
  const standardError = Math.sqrt((mean(rates.map((rate) => rate ** 2)) - mean(rates) ** 2) / 1e4);
  // e^0.1 · E₁(0.1) / ln 2
  expect(Math.abs(metrics.throughput - 2.9065)).toBeLessThan(4 * standardError);
  expect(4 * standardError).toBeLessThan(0.06);
});

describe('paired draws', () => {
  test('an allocator that draws random numbers leaves positions and channels unchanged', async () => {
    const drawing = allocator((problem, { random }) => {
      random.complexNormals(1 + random.integer(100));
      return atLeakageLimit(problem);
    });
    const [a, b] = [
      await recordDrop(small),
      await recordDrop({ ...small, allocators: ['test'] }, [drawing]),
    ];
    expect([b.moved, b.truths, b.problems]).toEqual([a.moved, a.truths, a.problems]);
  });

  test('more users, eavesdroppers or power leave the other draws unchanged', async () => {
    const base = { ...small, eavesdroppers: { model: 'independent', count: 1 } };
    const more = {
      ...small,
      baseStation: { maxPower: '1 W' },
      downlink: { users: 3 },
      uplink: { users: 3 },
      eavesdroppers: { model: 'independent', count: 2 },
    };
    const [a, b] = await Promise.all(
      [base, more].map(async (source) => (await recordDrop(source)).problems[2].subcarriers[3]),
    );
    expect([b.h.slice(0, 2), b.g.slice(0, 2), b.selfInterference]).toEqual([
      a.h,
      a.g,
      a.selfInterference,
    ]);
    expect(b.f[1].slice(0, 4)).toEqual(a.f[1]);
    expect([b.wiretaps[0].L, b.wiretaps[0].e[1]]).toEqual([a.wiretaps[0].L, a.wiretaps[0].e[1]]);
  });

  test('no two seeds, drops, slots or links share a channel', async () => {
    const runs = [
      await recordDrop(small),
      await recordDrop(small, [], 1),
      await recordDrop({ ...small, seed: 2 }),
    ];
    const channels = runs.flatMap(({ truths }) =>
      truths.flatMap(({ h, g, f }) => [...h, ...g, ...f.flat()]),
    );
    const phases = channels.map(({ gains }) => Math.abs(gains[0] / gains[1]).toPrecision(9));
    expect(new Set(phases).size).toBe(3 * 3 * 8);
  });
});

describe('no allocator is trusted', () => {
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
});

describe('secrecy', () => {
  test.each([
    ['colluding', 'equalised'],
    ['colluding', 'raw'],
    ['independent', 'equalised'],
  ])('%s eavesdroppers in a bounded, %s ball cause no outage', async (eavesdroppers, ball) => {
    const { slots } = await recordDrop({
      ...small,
      slots: 100,
      eavesdroppers,
      csi: { ball, error: '20%' },
      allocators: ['at-limit'],
    });
    for (const { status, metrics } of slots) {
      expect(status).not.toBe('invalid');
      expect(metrics.secrecyOutage).toBe(0);
      expect(metrics.leakage).toBeGreaterThan(0);
      expect(metrics.secrecyRealised).toBeGreaterThanOrEqual(metrics.secrecyGuaranteed);
    }
  });

  test('equalising the ball leaves leakage as it is', async () => {
    const { slots } = await recordDrop({
      ...small,
      csi: { error: '0%' },
      allocators: ['at-limit'],
    });
    expect(slots[0].metrics.leakage).toBeCloseTo(8 * 0.001, 9);
  });

  test('a hidden eavesdropper listens, and the allocator is not told', async () => {
    const eavesdroppers = ['colluding', { model: 'independent', count: 3, hidden: true }];
    const source = { ...small, allocators: ['at-limit'] };
    const { problems, truths, totals } = await recordDrop({ ...source, eavesdroppers });
    expect(truths[0].wiretaps).toHaveLength(4);
    expect(problems).toEqual((await recordDrop(source)).problems);
    expect(totals.metrics.secrecyOutage).toBeGreaterThan(0);
  });
});

describe('contracts', () => {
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
          clock.at(0.0005, () =>
            world.add({ role: 'uplink', id: 'car', start: { xM: 100, yM: 0 } }),
          );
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

  test.each([
    [1.1, 1],
    [0.9, 0],
  ])('with user channels believed %s times as strong, rateOutage is %s', async (factor, outage) => {
    const biased = testPlugin('csi', 'biased', () => ({
      track:
        () =>
        ({ gains }) => ({ estimate: scaled(gains, factor), radius: [0, 0, 0, 0] }),
    }));
    const { metrics } = (await recordDrop({ ...oneUser, csi: 'biased' }, [biased])).totals;
    expect(metrics.rateOutage).toBe(outage);
    expect(Math.sign(metrics.throughput)).toBe(1 - outage);
  });

  test('a second user who cannot remove the first stream loses its own, and only that', async () => {
    // The second user's channel is overrated, so the first stream is sent too fast for it.
    const plugins = [
      testPlugin('path-loss', 'second-is-weak', () => ({
        attenuate:
          ({ to }) =>
          () =>
            to.id === 'downlink-0' ? 1e-6 : 1e-20,
      })),
      testPlugin('csi', 'biased', () => ({
        track:
          ({ to }) =>
          ({ gains }) => ({
            estimate: scaled(gains, to[0].id === 'downlink-1' ? 1e3 : 1),
            radius: [0, 0, 0, 0],
          }),
      })),
      allocator((problem) => ({
        subcarriers: roundRobin(problem).subcarriers.map((plan) => ({
          ...plan,
          downlinkSic: true,
          downlink: [0.9, 0.1].map((share, user) => ({
            user,
            beam: scaled(plan.downlink[0].beam, share),
          })),
        })),
      })),
    ];
    const source = {
      ...unheard,
      uplink: { users: 0 },
      pathLoss: 'second-is-weak',
      csi: 'biased',
      allocators: ['test'],
    };
    const { totals } = await recordDrop(source, plugins);
    expect(totals.users.map(({ rate }) => Math.sign(rate))).toEqual([1, 0]);
    expect(totals.metrics.rateOutage).toBe(0.5);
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
});

describe('stepping', () => {
  test('a caller may supply the weights or the allocation', async () => {
    const drop = await Drop.open(await request({ ...unheard, weights: 'equal' }));
    const first = await drop.step({ weights: { 'downlink-0': 3 } });
    expect(first.metrics.weightedThroughput).toBeCloseTo(
      first.metrics.throughput + 2 * first.users[0].rate,
      9,
    );
    const { problem, users } = drop.look();
    expect(users[0]).toMatchObject({ weight: 1, lastRate: first.users[0].rate });
    expect((await drop.step({ allocation: silentAllocation(problem) })).metrics.throughput).toBe(0);
    expect((await drop.step()).metrics).toEqual(
      (await recordDrop({ ...unheard, weights: 'equal' })).slots[2].metrics,
    );
    await expect(drop.step()).rejects.toThrow(/all of its 3 slots/);
    await drop.dispose();
  });

  test.each(['distance', 'history'])(
    'drawProblem gives what the run meets, with weights by %s',
    async (weights) => {
      const history = testPlugin('weights', 'history', () => ({
        weigh: (users) => users.map(({ lastRate }) => lastRate),
      }));
      const source = { ...unheard, weights, fading: { correlation: 0.5 } };
      const { problems } = await recordDrop(source, [history]);
      expect(await drawProblem(await request({ ...source, slots: 1 }, [history]), 2)).toEqual(
        problems[2],
      );
    },
  );

  test('an abort from outside stops a drop that never waits', async () => {
    const endless = {
      ...(await request({ ...small, slots: 1e9 })),
      signal: AbortSignal.timeout(20),
    };
    await expect(runDrop(endless)).rejects.toThrow(/aborted/);
  });
});
