import { closedForm } from '@slotwave/allocators';
import { addMultiple, normSquared } from '@slotwave/sdk';
import { describe, expect, test } from 'vitest';
import { expectedWithin, times } from '../support/links.js';
import { mean, recordDrop, testPlugin } from '../support/world.js';

/** Every node heads north from where it was placed. */
const northAt = (kmh) =>
  testPlugin('mobility', 'north', () => ({
    move:
      (_node, { xM, yM }) =>
      (timeS) => ({ xM, yM: yM + (kmh / 3.6) * timeS, vxMps: 0, vyMps: kmh / 3.6 }),
  }));

const SMALL = { cell: { subcarriers: 16 }, downlink: { users: 2 }, uplink: { users: 2 } };

const run = (changes, kmh = 0, drop = 0) =>
  recordDrop({ ...SMALL, mobility: 'north', ...changes }, [northAt(kmh)], drop);

function squaredDistance(a, b) {
  const difference = a.slice();
  addMultiple(difference, b, -1);
  return normSquared(difference);
}

/** The shares of L's and e's balls that miss the truth, from the slot `from` on. */
function misses({ truths, problems }, from = 0) {
  const missed = { L: [], e: [] };
  for (let slot = from; slot < truths.length; slot++) {
    const [truth] = truths[slot].wiretaps;
    for (const [
      k,
      {
        wiretaps: [told],
      },
    ] of problems[slot].subcarriers.entries()) {
      const scales = told.noiseW.map((noiseW, a) => Math.sqrt(noiseW / truth.noiseW[a]));
      const isOutside = (estimate, { gains }, radius) => {
        const width = estimate.length;
        const scaled = gains
          .slice(k * width, (k + 1) * width)
          .map((part, i) => part * scales[Math.floor((i * scales.length) / width)]);
        return +(squaredDistance(scaled, estimate) > radius ** 2 * (1 + 1e-9));
      };
      missed.L.push(
        isOutside(
          told.L.flatMap((row) => [...row]),
          truth.L,
          told.radius,
        ),
      );
      missed.e.push(...told.e.map((e, j) => isOutside(e, truth.e[j], told.eRadius[j])));
    }
  }
  return { L: mean(missed.L), e: mean(missed.e) };
}

describe('pilot', () => {
  // At −45 dBm the antennas' error variances are far apart. 6400 balls or more: σ ≤ 0.0028.
  test.each(['0 dBm', '-45 dBm'])('at %s, 5% of the 95% balls miss the truth', async (power) => {
    const { L, e } = misses(await run({ slots: 400, csi: { model: 'pilot', power } }));
    expect(L).toSatisfy(expectedWithin(0.05, 0.009));
    expect(e).toSatisfy(expectedWithin(0.05, 0.007));
  });

  test("on users' channels the error is G / (1 + SNR), and wiretaps stay exact", async () => {
    const csi = { model: 'pilot', power: '-30 dBm', symbols: 4, channels: 'users' };
    const { truths, problems } = await run({ slots: 100, csi });
    const [gain] = truths[0].h[0].meanGain;
    const errors = truths.flatMap(({ h }, slot) =>
      times(
        16,
        (k) =>
          squaredDistance(
            h[0].gains.slice(12 * k, 12 * k + 12),
            problems[slot].subcarriers[k].h[0],
          ) / 6,
      ),
    );
    const snr = gain * 4 * 10 ** ((-30 + 125) / 10);
    expect(mean(errors) / (gain / (1 + snr))).toSatisfy(expectedWithin(1, 0.04));
    expect(problems[0].subcarriers[0].wiretaps[0].radius).toBe(0);
  });
});

describe('delayed', () => {
  test.each([
    ['3 ms', '2 ms', [0, 0, 0, 0, 0, 3, 3, 3, 6]],
    ['0 ms', '2 ms', [0, 0, 0, 1, 2, 3, 4, 5, 6]],
    ['2.5 ms', '0 ms', [0, 0, 0, 3, 3, 5, 5, 5, 8]],
  ])('a period of %s and a delay of %s use the slots %j', async (period, delay, sources) => {
    const csi = { model: 'delayed', inner: 'perfect', period, delay, channels: 'all' };
    const { truths, problems } = await run({ slots: 9, csi });
    for (const [slot, source] of sources.entries()) {
      const [{ g, wiretaps, selfInterference }] = problems[slot].subcarriers;
      expect(g[1]).toEqual(truths[source].g[1].gains.slice(0, 12));
      expect(wiretaps[0].L[0]).toEqual(truths[source].wiretaps[0].L.gains.slice(0, 12));
      expect(selfInterference[0]).toEqual(truths[slot].selfInterference.gains.slice(0, 12));
    }
  });

  test("a wiretap's antennas keep their age as others join and leave", async () => {
    const { truths, problems } = await run({
      slots: 9,
      csi: { model: 'delayed', inner: 'perfect', period: '3 ms', delay: '2 ms' },
      events: [
        { at: '2 ms', remove: 'eavesdropper-0' },
        { at: '4 ms', add: 'eavesdropper', antennas: 2 },
      ],
    });
    const slotOf = (told, fromEnd) =>
      truths.findIndex(({ wiretaps: [{ L }] }) =>
        L.gains.subarray(0, 12 * L.meanGain.length).includes(told.L.at(-fromEnd)[0]),
      );
    const told = problems.map(({ subcarriers }) => subcarriers[0].wiretaps[0]);
    // Reports are taken at 0, 3 and 6 ms, and arrive 2 ms later.
    const stayer = told.map((wiretap, slot) => slotOf(wiretap, slot < 4 ? 1 : 3));
    expect(stayer).toEqual([0, 0, 0, 0, 0, 3, 3, 3, 6]);
    expect(told.slice(4).map((wiretap) => slotOf(wiretap, 1))).toEqual([4, 4, 4, 4, 6]);
  });

  test('5% of the widened balls miss, though the wiretap changes in every slot', async () => {
    const events = times(200, (slot) => [
      { at: `${slot} ms`, add: 'eavesdropper', id: `guest-${slot}` },
      { at: `${slot + 1} ms`, remove: `guest-${slot}` },
    ]).flat();
    const inner = { model: 'bounded', error: 0 };
    const csi = { model: 'delayed', inner, period: '0 ms', delay: '2 ms', widen: true };
    const { L, e } = misses(await run({ slots: 200, fading: 'jakes', csi, events }, 60), 2);
    expect(L).toSatisfy(expectedWithin(0.05, 0.015));
    expect(e).toSatisfy(expectedWithin(0.05, 0.015));
  });

  test("with nothing moving, the inner model's balls hold, and widening adds nothing", async () => {
    const still = (widen) => run({ slots: 8, fading: 'tdl', csi: { model: 'delayed', widen } });
    const [plain, widened] = [await still(false), await still(true)];
    expect(misses(plain)).toEqual({ L: 0, e: 0 });
    expect(widened.problems).toEqual(plain.problems);
  });

  test.each([
    ['jakes', 'log-distance'],
    ['jakes', 'umi'],
    [{ model: 'rayleigh', correlation: 0.9 }, 'log-distance'],
  ])('under %j and %s, 5% of the balls widened to 95% miss', async (fading, pathLoss) => {
    // The inner model has no error, and scales the antennas.
    const inner = { model: 'bounded', error: 0 };
    const csi = { model: 'delayed', inner, period: '0 ms', delay: '2 ms', widen: true };
    const { L, e } = misses(await run({ slots: 300, fading, pathLoss, csi }, 60), 2);
    expect(L).toSatisfy(expectedWithin(0.05, 0.015));
    expect(e).toSatisfy(expectedWithin(0.05, 0.015));
  });
});

test('stale wiretap channels leak more as speed rises, and widening stops that', async () => {
  async function outage(kmh, widen) {
    const csi = { model: 'delayed', widen };
    const shares = [];
    for (const drop of [0, 1]) {
      const scenario = { ...SMALL, slots: 12, mobility: 'north', fading: 'jakes', csi };
      const { slots } = await recordDrop(
        { ...scenario, allocators: ['closed-form'] },
        [northAt(kmh), closedForm],
        drop,
      );
      shares.push(...slots.map(({ metrics }) => metrics.secrecyOutage));
      if (kmh < 10) expect(slots.every(({ metrics }) => metrics.throughput > 0)).toBe(true);
    }
    return mean(shares);
  }
  const [still, slow, fast] = [
    await outage(0, false),
    await outage(8, false),
    await outage(60, false),
  ];
  expect(still).toBe(0);
  expect(slow).toBeGreaterThan(0);
  expect(fast).toBeGreaterThan(Math.max(slow, 0.2));
  for (const kmh of [8, 60]) expect(await outage(kmh, true)).toBeLessThan(0.05);
});

describe('rate back-off', () => {
  const open = { eavesdroppers: 'none', allocators: ['round-robin'], slots: 20 };

  test('with exact channels it costs its share, and the plan asks for that much more', async () => {
    const plain = await run(open);
    const backed = await run({ ...open, rateBackoff: '20%' });
    expect(backed.totals.metrics.throughput / plain.totals.metrics.throughput).toBeCloseTo(0.8, 9);
    expect(backed.problems[0].uplink[0].minRate).toBeCloseTo(1.25, 12);
    await expect(run({ rateBackoff: '100%' })).rejects.toThrow(/rateBackoff.*under 100%/);
  });

  test('the shortfall is that of the rates that are sent', async () => {
    const demanding = {
      ...open,
      rateBackoff: '20%',
      uplink: { users: 0 },
      downlink: { users: 1, minRate: 1000 },
    };
    const { shortfall, throughput } = (await run(demanding)).totals.metrics;
    expect(shortfall + throughput).toBeCloseTo(1000, 9);
  });

  // One antenna, and a past slot's independent gain X for the true Y, both exponential:
  // a stream is lost when 1 + sY < (1 + sX)^(1 − backoff).
  test.each([0, 0.2])('at %s, rateOutage follows the closed form', async (rateBackoff) => {
    const { slots, truths, problems } = await run({
      ...open,
      slots: 400,
      rateBackoff,
      baseStation: { antennas: 1, maxPower: '15 dBm' },
      downlink: { users: 1 },
      uplink: { users: 0 },
      csi: { model: 'delayed', period: '0 ms', channels: 'users' },
    });
    const { maxPowerW, noiseW } = problems[0].baseStation;
    const snr = (truths[0].h[0].meanGain[0] * maxPowerW) / 16 / noiseW;
    const lostAt = (x) => -Math.expm1(-((1 + snr * x) ** (1 - rateBackoff) - 1) / snr);
    const expected = mean(times(2000, (i) => lostAt(-Math.log((i + 0.5) / 2000))));
    const outage = mean(slots.slice(1).map(({ metrics }) => metrics.rateOutage));
    expect(outage).toSatisfy(expectedWithin(expected, 0.015));
  });
});
