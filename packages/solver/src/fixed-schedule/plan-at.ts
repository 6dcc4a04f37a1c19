import { zeroVector, type ComplexVector } from '@slotwave/numerics';
import type { SubcarrierAllocation } from '@slotwave/radio';
import type { Layout } from './layout.js';

/** Z's Cholesky factor, by columns, which keeps its smallest directions exact. */
function noiseFactor({ antennas, noiseEntries }: Layout, x: Float64Array): ComplexVector[] {
  const columns: ComplexVector[] = [];
  let scale = 0;
  for (const [a, b, real, imaginary] of noiseEntries) {
    if (a === b) columns.push(zeroVector(antennas));
    // Entry (b, a) of Z, less what the earlier columns give.
    let re = x[real];
    let im = a === b ? 0 : -x[imaginary];
    for (let earlier = 0; earlier < a; earlier++) {
      const v = columns[earlier];
      re -= v[2 * b] * v[2 * a] + v[2 * b + 1] * v[2 * a + 1];
      im -= v[2 * b + 1] * v[2 * a] - v[2 * b] * v[2 * a + 1];
    }
    if (a === b) scale = re > 0 ? 1 / Math.sqrt(re) : 0;
    columns[a][2 * b] = scale * re;
    columns[a][2 * b + 1] = scale * im;
  }
  return columns;
}

/** What the variables x send, in watts and antenna coordinates. */
export function planAt(layout: Layout, x: Float64Array): SubcarrierAllocation {
  const { slot, tuple, frame } = layout;
  const toAntennas = (vector: ComplexVector) => frame.leave(vector, Math.sqrt(slot.unitPowerW));
  return {
    downlink: tuple.downlink.map((user, i) => ({
      user,
      beam: toAntennas(layout.beamAt(x, layout.beams[i])),
    })),
    downlinkSic: tuple.downlinkSic,
    uplink: tuple.uplink.map((user, i) => ({
      user,
      powerW: x[layout.uplinkPowers[i]] * slot.problem.uplink[user].maxPowerW,
    })),
    uplinkSic: tuple.uplinkSic,
    noise: noiseFactor(layout, x).map(toAntennas),
  };
}
