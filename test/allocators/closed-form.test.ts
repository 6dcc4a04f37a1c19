import { scaled } from '@slotwave/numerics';
import { describe, expect, it } from 'vitest';
import { drawSlot, SMALL_CELL, solveWith } from '../support/allocators.js';
import { withWiretaps } from '../support/changed-problems.js';

/** The same receiver, with this gain after its second antenna. It hears no more and no less. */
const amplified = (wiretap, gain) => ({
  L: wiretap.L.with(1, scaled(wiretap.L[1], gain)),
  e: wiretap.e.map((channel) => channel.map((part, i) => (i < 2 ? part : gain * part))),
  noiseW: wiretap.noiseW.with(1, gain ** 2 * wiretap.noiseW[1]),
});

describe('closed-form', () => {
  const lax = { users: 3, maxLeakage: 8 };

  it.each([{ csi: 'perfect' }, { downlink: lax, uplink: lax }])(
    'meets the minimum rates where beams take most of the power: %j',
    async (changes) => {
      const cell = { ...SMALL_CELL, cell: { subcarriers: 6 }, baseStation: { maxPower: '38 dBm' } };
      for (const drop of [1, 2, 3]) {
        expect(
          (await solveWith('closed-form', await drawSlot({ ...cell, ...changes }, drop))).status,
        ).toBe('feasible');
      }
    },
  );

  // In the last, the weak user's best subcarrier is also a downlink user's only one.
  it.each([2, 9, 21, 80, 835])(
    'meets the minimum rate of an uplink user whom the echo drowns, in drop %i',
    async (drop) => {
      const { status, uplinkRates } = await solveWith(
        'closed-form',
        await drawSlot({ seed: 101 }, drop),
      );
      expect(status).toBe('feasible');
      expect(Math.min(...uplinkRates)).toBeLessThan(1.5);
    },
  );

  it.each([1e-4, 1e-2, 1e3])(
    'does as well against a known wiretap whose antennas differ %d times in gain',
    async (gain) => {
      const problem = await drawSlot({ csi: 'perfect' }, 1);
      const uneven = withWiretaps(problem, (wiretap) => amplified(wiretap, gain));
      const { weightedThroughput } = await solveWith('closed-form', problem);
      const share =
        (await solveWith('closed-form', uneven)).weightedThroughput / weightedThroughput;
      expect(share).toBeCloseTo(1, 2);
    },
  );

  it('jams two known eavesdroppers who hear the base station nearly alike', async () => {
    const twins = withWiretaps(await drawSlot({ csi: 'perfect' }, 1), (wiretap) => ({
      L: [wiretap.L[0], wiretap.L[0].map((part, i) => part + 0.01 * wiretap.L[1][i])],
    }));
    const { faults, weightedThroughput } = await solveWith('closed-form', twins);
    expect(faults).toEqual([]);
    expect(weightedThroughput).toBeGreaterThan(
      0.75 * (await solveWith('adaptive', twins)).weightedThroughput,
    );
  });
});
