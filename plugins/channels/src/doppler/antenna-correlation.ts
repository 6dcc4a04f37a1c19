import type { Link } from '@slotwave/sdk';

/** x[a] ← c·x[a − 1] + √(1 − c²)·x[a] along an axis whose neighbours lie `step` numbers apart. */
function correlateAxis(values: Float64Array, antennas: number, step: number, c: number): void {
  const fresh = Math.sqrt(1 - c * c);
  for (let start = 0; start < values.length; start += antennas * step)
    for (let i = start + step; i < start + antennas * step; i++)
      values[i] = c * values[i - step] + fresh * values[i];
}

/**
 * Gives independent entries, [any][receiving antenna][sending antenna], the correlation c^|a − b|
 * between antennas a and b of either end.
 */
export function correlateAntennas(values: Float64Array, { from, to }: Link, c: number): void {
  if (c === 0) return;
  correlateAxis(values, from.antennas, 2, c);
  correlateAxis(values, to.antennas, 2 * from.antennas, c);
}
