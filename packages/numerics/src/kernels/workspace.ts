import { kernels, MAX_PAGES, memory, PAGE_BYTES, type Address } from './kernels.js';

const FIRST_ADDRESS = 1024;

/** The kernels' memory, on loan to one piece of work. Nothing taken from it outlives the loan. */
export class Workspace {
  /** A thread has one memory, so it has one borrower at a time. */
  static #borrower: Workspace | undefined;
  #buffer = memory.buffer;
  #top = FIRST_ADDRESS;

  private constructor() {}

  /** Runs synchronous `work`, and frees all that it took. */
  static lend<Result>(work: (workspace: Workspace) => Result): Result {
    if (Workspace.#borrower) throw new Error("The kernels' memory is already on loan.");
    try {
      return work((Workspace.#borrower = new Workspace()));
    } finally {
      Workspace.#borrower = undefined;
    }
  }

  /** Room for `length` doubles, rounded up to an even number and zeroed. */
  reserve(length: number): Address {
    if (Workspace.#borrower !== this) throw new Error('A workspace is used after its loan.');
    const evenLength = length + (length % 2);
    const address = this.#top;
    this.#top += 8 * evenLength;
    if (this.#top > this.#buffer.byteLength) this.#grow();
    kernels.clear(address, evenLength);
    return address;
  }

  /** Zeros for both sides: a kernel takes the array's `byteOffset`. */
  doubles(length: number): Float64Array {
    const address = this.reserve(length);
    return new Float64Array(this.#buffer, address, length);
  }

  /** By rows. */
  complexMatrix(rows: number, columns = rows): Float64Array {
    return this.doubles(2 * rows * columns);
  }

  /** A copy of rows of equal length, as 32-bit integers. */
  integers(rows: readonly (readonly number[])[]): Address {
    const length = rows.length * (rows[0]?.length ?? 0);
    const address = this.reserve(Math.ceil(length / 2));
    const integers = new Int32Array(this.#buffer, address, length);
    let at = 0;
    for (const row of rows) for (const value of row) integers[at++] = value;
    return address;
  }

  /** A copy of these bytes. */
  copyOf(bytes: Uint8Array): Address {
    const address = this.reserve(Math.ceil(bytes.length / 8));
    new Uint8Array(this.#buffer, address, bytes.length).set(bytes);
    return address;
  }

  #grow(): void {
    const pages = Math.ceil(this.#top / PAGE_BYTES);
    if (pages > MAX_PAGES) {
      throw new RangeError('The solver needs over 2 GB: use fewer antennas or subcarriers.');
    }
    memory.grow(Math.min(2 * pages, MAX_PAGES) - this.#buffer.byteLength / PAGE_BYTES);
    this.#buffer = memory.buffer;
  }
}
