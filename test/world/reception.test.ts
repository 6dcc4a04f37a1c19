import { scaled } from '@slotwave/sdk';
import { describe, expect, test } from 'vitest';
import { recordDrop, roundRobin, testPlugin } from '../support/world.js';
import { allocator, oneUser, small, unheard } from './small-cell.js';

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

describe('rate outage', () => {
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
});
