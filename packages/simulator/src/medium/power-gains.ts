import type { Band } from '../world/duplex.js';
import type { LinkGains } from './medium.js';

/**
 * |H|² of links between single antennas, as [link][subcarrier], within the band alone. Sums run
 * through one such table much faster than through the links' own arrays, which lie far apart.
 */
export function powerGainsOf(
  channels: readonly LinkGains[],
  { allows }: Band,
  reused?: Float64Array,
): Float64Array {
  const subcarriers = allows.length;
  const length = channels.length * subcarriers;
  const table = reused?.length === length ? reused : new Float64Array(length);
  const first = allows.indexOf(true);
  const last = allows.lastIndexOf(true);
  for (let link = 0, row = 0; link < channels.length; link++, row += subcarriers) {
    const H = channels[link].gains;
    for (let i = first; i <= last; i++)
      table[row + i] = H[2 * i] * H[2 * i] + H[2 * i + 1] * H[2 * i + 1];
  }
  return table;
}
