import type { RandomStream } from '@slotwave/engine';

/**
 * Independent CN(0, 1) entries that follow x ← c·x + √(1 − c²)·n from slot to slot, so that the
 * correlation over k slots is cᵏ. Each call gives a new array.
 */
export function gaussMarkovVector(
  correlation: number,
  random: RandomStream,
): (slot: number, entries: number) => Float64Array {
  if (correlation === 0) return (_slot, entries) => random.complexNormals(entries);
  let last: { slot: number; values: Float64Array } | undefined;
  return (slot, entries) => {
    const values = random.complexNormals(entries);
    if (last) {
      const kept = correlation ** (slot - last.slot);
      const fresh = Math.sqrt(1 - kept * kept);
      for (let i = 0; i < values.length; i++) values[i] = kept * last.values[i] + fresh * values[i];
    }
    last = { slot, values };
    return values.slice();
  };
}
