import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { auditAllocation } from './audit.js';
import { exactLeakage } from '../leakage/stream-leakage.js';

const vector = (...parts) => Float64Array.from(parts);
const demand = { weight: 0.5, minRate: 1, maxLeakage: 1 };

const problemWith = (h, wiretaps = []) => ({
  antennas: 2,
  baseStation: { maxPowerW: 30, noiseW: 1, cancellation: 0 },
  downlink: [{ ...demand, noiseW: 2 }],
  uplink: [{ ...demand, maxPowerW: 1 }],
  subcarriers: [
    { h: [h], g: [vector(1, 0, 1, 1)], f: [vector(0, 0)], selfInterference: [h, h], wiretaps },
  ],
});
const h = vector(1, 2, 3, -4);
const problem = problemWith(h);
const sending = (plan) => ({
  subcarriers: [
    { downlink: [], downlinkSic: false, uplink: [], uplinkSic: false, noise: [], ...plan },
  ],
});
const beamOf = (beam) => ({ downlink: [{ user: 0, beam }] });
const uplinkAt = (powerW) => ({ uplink: [{ user: 0, powerW }] });

it('gives a matched beam the SNR P‖h‖²/σ², however the antennas are rotated', () => {
  // The unitary [1 j; j 1]/√2 applied to h.
  const rotated = vector(1 + 4, 2 + 3, -2 + 3, 1 - 4).map((part) => part / Math.SQRT2);
  for (const channel of [h, rotated]) {
    const audit = auditAllocation(problemWith(channel), sending(beamOf(channel)));
    expect(audit.downlinkRates[0]).toBeCloseTo(Math.log2(1 + (30 * 30) / 2), 12);
    expect(audit).toMatchObject({ status: 'qos-unmet', shortfall: 1, usersShort: 1 });
  }
});

it('counts a power of −1e-12 W as 0', () => {
  const audit = auditAllocation(problem, sending(uplinkAt(-1e-12)));
  expect(audit).toMatchObject({ status: 'qos-unmet', uplinkRates: [0] });
  expect(audit.sent.subcarriers[0].uplink[0].powerW).toBe(0);
});

describe('with a wiretap', () => {
  const wiretap = {
    L: [vector(1, 0, 0, 0)],
    radius: 1,
    noiseW: [4],
    e: [vector(0, 3)],
    eRadius: [1],
  };
  const tapped = problemWith(h, [wiretap]);
  // Either stream then has a worst SINR of 1 at the wiretap, which is its limit of one bit.
  const atLimit = { ...beamOf(vector(1, 0, 0, 0)), ...uplinkAt(0.25) };

  it('passes streams at their limit', () => {
    const audit = auditAllocation(tapped, sending(atLimit));
    expect(audit.faults).toEqual([]);
    expect(audit.streams.map((stream) => stream.worstLeakage)).toEqual([
      expect.closeTo(1, 8),
      expect.closeTo(1, 8),
    ]);
  });

  it.each([
    [beamOf(vector(1.005, 0, 0, 0)), /leakage of downlink user 0 is 1\.007/],
    [uplinkAt(0.2525), /leakage of uplink user 0 is 1\.007/],
  ])('names a stream that is 1 %% too strong', (plan, fault) => {
    expect(auditAllocation(tapped, sending(plan)).faults).toEqual([expect.stringMatching(fault)]);
  });

  it('leaves the radii out of the exact leakage', () => {
    expect(exactLeakage([wiretap], sending(atLimit).subcarriers[0])).toEqual({
      downlink: [expect.closeTo(Math.log2(1 + 1 / 4), 12)],
      uplink: [expect.closeTo(Math.log2(1 + 2.25 / 4), 12)],
    });
  });

  it('survives any value in any place', async () => {
    const keys = fc.constantFrom('downlink', 'uplink', 'noise', 'downlinkSic');
    const wild = fc.array(fc.double(), { minLength: 4, maxLength: 4 });
    const candidates = fc.oneof(
      fc.anything({ withBigInt: true, withTypedArray: true, withNullPrototype: true }),
      fc.tuple(keys, fc.anything()).map(([key, value]) => sending({ [key]: value })),
      fc
        .tuple(wild, fc.array(wild), fc.double())
        .map(([beam, noise, powerW]) => sending({ ...beamOf(beam), ...uplinkAt(powerW), noise })),
    );
    const givesFiniteFigures = (candidate) => {
      const audit = auditAllocation(tapped, candidate);
      expect([audit.weightedThroughput, audit.shortfall, audit.powerW].every(Number.isFinite)).toBe(
        true,
      );
      expect(audit.faults.length > 0).toBe(audit.status === 'invalid');
    };
    await fc.assert(fc.property(candidates, givesFiniteFigures), { seed: 1, numRuns: 2000 });
  });
});

it.each([
  [sending(uplinkAt(-0.1)), /power of uplink user 0 is -0.1/],
  [sending(uplinkAt(NaN)), /power of uplink user 0 is NaN/],
  [sending(uplinkAt(1.01)), /uplink user 0 sends 1.01 W/],
  [
    sending({ ...beamOf(h), noise: [vector(0, 0, 0, Math.sqrt(0.3))] }),
    /base station sends 30.3 W/,
  ],
  [sending(beamOf(vector(1, NaN, 0, 0))), /subcarrier 0: an entry of the beam .* is NaN/],
  [sending(beamOf(vector(1, 0))), /is a list of 2; expected 4 numbers/],
  [sending({ uplink: [{ user: 1, powerW: 0 }] }), /uplink user is 1; expected an index below 1/],
  [sending({ uplink: Array(2).fill({ user: 0, powerW: 0 }) }), /scheduled twice/],
  [sending({ uplink: Array(3).fill({ user: 0, powerW: 0 }) }), /at most 2/],
  [{ subcarriers: [] }, /expected a list of 1/],
  [undefined, /the allocation is missing/],
  [
    new Proxy({}, { get: (_, key) => (key === 'subcarriers' ? JSON.parse('') : undefined) }),
    /threw/,
  ],
])('an invalid allocation sends nothing and is named (%#)', (allocation, fault) => {
  expect(auditAllocation(problem, allocation)).toMatchObject({
    status: 'invalid',
    faults: [expect.stringMatching(fault)],
    weightedThroughput: 0,
    shortfall: 2,
    powerW: 0,
    streams: [],
  });
});
