import { hash } from 'node:crypto';

/** A sequence of random numbers that is fixed by its name. */
export interface RandomStream {
  /** Uniform between 0 and 1, both excluded, in steps of 2⁻³². */
  uniform(): number;
  /** One of 0, 1, …, count − 1. */
  integer(count: number): number;
  /** Gaussian with mean 0 and variance 1. */
  normal(): number;
  exponential(mean: number): number;
  /**
   * `entries` independent CN(0, 1) numbers, as re₀, im₀, re₁, im₁, …
   * @param into An array of 2 · `entries` to write over and return, in place of a new one.
   */
  complexNormals(entries: number, into?: Float64Array): Float64Array;
}

const STEP = 2 ** -32;

const MULTIPLIER = 2091639;

/** A digest's bytes from `offset` on, as a number with its lowest byte first. */
function wordOf(digest: string, offset: number, bytes: number): number {
  let word = 0;
  for (let i = bytes - 1; i >= 0; i--) word = 256 * word + digest.charCodeAt(offset + i);
  return word;
}

/**
 * Baagøe's Alea, a multiply-with-carry generator of lag 3: t = a·xₙ₋₃ + c·2⁻³², xₙ = t − ⌊t⌋ and
 * c = ⌊t⌋. Its state is set from SHA-256 of the name, since a campaign opens millions of streams.
 */
class AleaStream implements RandomStream {
  // Fields that start as fractions are laid out for doubles.
  #oldest = 0.5;
  #middle = 0.5;
  #newest = 0.5;
  #carry = 0.5;

  constructor(name: string) {
    const digest = hash('sha256', name, 'binary');
    this.#oldest = wordOf(digest, 0, 4) * STEP;
    this.#middle = wordOf(digest, 4, 4) * STEP;
    this.#newest = wordOf(digest, 8, 4) * STEP;
    this.#carry = 1 + wordOf(digest, 12, 2);
  }

  uniform(): number {
    const t = MULTIPLIER * this.#oldest + this.#carry * STEP;
    this.#oldest = this.#middle;
    this.#middle = this.#newest;
    this.#carry = Math.floor(t);
    this.#newest = t - this.#carry;
    return this.#newest + STEP / 2;
  }

  integer(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  exponential(mean: number): number {
    return -mean * Math.log(this.uniform());
  }

  /** Marsaglia's polar method, with variance 1/2 in each part. */
  complexNormals(entries: number, into?: Float64Array): Float64Array {
    // As a callback of `map`, it is given an index in second place.
    const values = into instanceof Float64Array ? into : new Float64Array(2 * entries);
    if (values === into && into.length !== 2 * entries)
      throw new RangeError(`${entries} entries need ${2 * entries} places; got ${into.length}.`);
    this.#fillWithPointsInDisc(values);
    for (let i = 0; i < values.length; i += 2) {
      const squared = values[i] * values[i] + values[i + 1] * values[i + 1];
      const factor = Math.sqrt(-Math.log(squared) / squared);
      values[i] *= factor;
      values[i + 1] *= factor;
    }
    return values;
  }

  /**
   * Each point takes two steps of `uniform`, here on local variables, which is twice as fast. One
   * outside the unit disc is overwritten by the next, so there is no branch to mispredict.
   */
  #fillWithPointsInDisc(values: Float64Array): void {
    let oldest = this.#oldest;
    let middle = this.#middle;
    let newest = this.#newest;
    let carry = this.#carry;
    for (let i = 0; i < values.length;) {
      const first = MULTIPLIER * oldest + carry * STEP;
      const firstCarry = Math.floor(first);
      const second = MULTIPLIER * middle + firstCarry * STEP;
      carry = Math.floor(second);
      oldest = newest;
      middle = first - firstCarry;
      newest = second - carry;
      const x = (values[i] = 2 * (middle + STEP / 2) - 1);
      const y = (values[i + 1] = 2 * (newest + STEP / 2) - 1);
      i += 2 * +(x * x + y * y < 1);
    }
    this.#oldest = oldest;
    this.#middle = middle;
    this.#newest = newest;
    this.#carry = carry;
  }
}

/** A family of streams: each depends on the family's path and its own name, and on nothing else. */
export class RandomSource {
  readonly #path: readonly (string | number)[];
  readonly #streams = new Map<string, RandomStream>();

  /** @param path For example the seed and the drop. */
  constructor(...path: readonly (string | number)[]) {
    this.#path = path;
  }

  /** The stream of that name. Asking again continues it. */
  stream(name: string): RandomStream {
    let stream = this.#streams.get(name);
    if (!stream) this.#streams.set(name, (stream = this.open(name)));
    return stream;
  }

  /** A stream from its start, which the family does not keep: for things that come and go. */
  open(...name: readonly (string | number)[]): RandomStream {
    return new AleaStream(JSON.stringify([...this.#path, ...name]));
  }

  /** A family within this one. */
  scope(name: string): RandomSource {
    return new RandomSource(...this.#path, name);
  }
}
