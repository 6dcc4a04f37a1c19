import { kernels, MAX_PAGES, memory, PAGE_BYTES, type Address } from './kernels.js';

const FIRST_ADDRESS = 1024;

let buffer = memory.buffer;
let top = FIRST_ADDRESS;
let depth = 0;

/**
 * Runs synchronous `work`, and frees all that it took from the arena. Nothing taken inside may be
 * used afterwards.
 */
export function withArena<Result>(work: () => Result): Result {
  const mark = top;
  depth++;
  try {
    return work();
  } finally {
    top = mark;
    depth--;
  }
}

/** Room for `length` doubles, rounded up to an even number and zeroed. */
export function reserve(length: number): Address {
  if (depth === 0) throw new Error('The arena is used outside withArena.');
  const evenLength = length + (length % 2);
  const address = top;
  top += 8 * evenLength;
  if (top > buffer.byteLength) {
    const pages = Math.ceil(top / PAGE_BYTES);
    if (pages > MAX_PAGES) {
      throw new RangeError('The solver needs over 2 GB: use fewer antennas or subcarriers.');
    }
    memory.grow(Math.min(2 * pages, MAX_PAGES) - buffer.byteLength / PAGE_BYTES);
    buffer = memory.buffer;
  }
  kernels.clear(address, evenLength);
  return address;
}

/** Zeros in the arena, for both sides: a kernel takes the array's `byteOffset`. */
export function reserveDoubles(length: number): Float64Array {
  const address = reserve(length);
  return new Float64Array(buffer, address, length);
}

/** Copies rows of equal length into the arena, as 32-bit integers. */
export function placeIntegers(rows: readonly (readonly number[])[]): Address {
  const length = rows.length * (rows[0]?.length ?? 0);
  const address = reserve(Math.ceil(length / 2));
  const integers = new Int32Array(buffer, address, length);
  let at = 0;
  for (const row of rows) for (const value of row) integers[at++] = value;
  return address;
}
