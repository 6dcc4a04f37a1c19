import { realArray, type Slab } from '@slotwave/numerics';
import type { ComplexVector, SubcarrierChannels } from '@slotwave/sdk';
import type { ActiveUsers } from './active-users.js';
import type { ChannelSet } from './channel-set.js';
import type { Interference } from './interference.js';

type Users = readonly { readonly user: number }[];

/** Some of a problem's users in each direction, by their places in it. */
export interface Chosen {
  readonly downlink: Users;
  readonly uplink: Users;
}

/**
 * Copies one subcarrier's channels into the form that a problem has. It sets only the chosen users'
 * entries of a list, and writes over a vector that is there.
 */
export class ChannelCopier {
  /** The f of a half-duplex cell. */
  #silence?: ComplexVector[];

  constructor(
    private readonly channels: ChannelSet,
    private readonly active: ActiveUsers,
    private readonly antennas: number,
    private readonly slab: Slab,
  ) {}

  readonly copyOf = (vector: ComplexVector): ComplexVector =>
    this.slab.copy(vector, 0, vector.length);

  h(subcarrier: number, chosen: Users, into: ComplexVector[]) {
    return this.#byUser(
      into,
      this.channels.h,
      this.active.downlink,
      chosen,
      subcarrier,
      this.antennas,
    );
  }

  g(subcarrier: number, chosen: Users, into: ComplexVector[]) {
    return this.#byUser(
      into,
      this.channels.g,
      this.active.uplink,
      chosen,
      subcarrier,
      this.antennas,
    );
  }

  f(subcarrier: number, chosen: Chosen): ComplexVector[] {
    const { downlink, uplink } = this.active;
    const { f } = this.channels;
    if (!f)
      return (this.#silence ??= uplink.map(() => this.slab.zeros(2 * downlink.length))).slice();
    const vectors = this.#listFor(uplink);
    for (const { user: j } of chosen.uplink) {
      const vector = (vectors[j] = this.slab.zeros(2 * downlink.length));
      for (const { user: k } of chosen.downlink) {
        const gains = f[uplink[j]][downlink[k]];
        vector[2 * k] = gains[2 * subcarrier];
        vector[2 * k + 1] = gains[2 * subcarrier + 1];
      }
    }
    return vectors;
  }

  selfInterference(subcarrier: number, into: ComplexVector[]) {
    return this.#rows(into, this.channels.selfInterference, subcarrier, this.antennas);
  }

  wiretaps(subcarrier: number, chosen: Users): SubcarrierChannels['wiretaps'] {
    const { wiretaps } = this.channels;
    return wiretaps.length > 0 ? this.#wiretaps(subcarrier, chosen) : [];
  }

  interferenceW(
    { downlinkW }: Interference,
    subcarrier: number,
    chosen: Users,
    into = realArray(this.active.downlink.length),
  ): number[] {
    const { downlink } = this.active;
    for (let i = 0; i < chosen.length; i++) {
      const { user } = chosen[i];
      into[user] = downlinkW[downlink[user]][subcarrier];
    }
    return into;
  }

  #listFor(users: readonly number[]) {
    return new Array<ComplexVector>(users.length);
  }

  /** Sets a list's entry to the `index`th vector in `source`. */
  #put(list: ComplexVector[], place: number, source: Float64Array, index: number, entries: number) {
    const length = 2 * entries;
    const vector = (list[place] ??= this.slab.zeros(length));
    for (let i = 0, from = index * length; i < length; i++) vector[i] = source[from + i];
  }

  #byUser(
    into: ComplexVector[],
    sources: readonly Float64Array[],
    active: readonly number[],
    chosen: Users,
    subcarrier: number,
    entries: number,
  ): ComplexVector[] {
    for (let i = 0; i < chosen.length; i++) {
      const { user } = chosen[i];
      this.#put(into, user, sources[active[user]], subcarrier, entries);
    }
    return into;
  }

  #rows(into: ComplexVector[], source: Float64Array, subcarrier: number, count: number) {
    for (let row = 0; row < count; row++)
      this.#put(into, row, source, subcarrier * count + row, this.antennas);
    return into;
  }

  #wiretaps(subcarrier: number, chosen: Users): SubcarrierChannels['wiretaps'] {
    const { uplink } = this.active;
    return this.channels.wiretaps.map(({ noiseW, L, e }) => {
      const estimates = e.map(({ estimate }) => estimate);
      return {
        L: this.#rows(
          new Array<ComplexVector>(noiseW.length),
          L.estimate,
          subcarrier,
          noiseW.length,
        ),
        radius: L.radius[subcarrier],
        noiseW: [...noiseW],
        e: this.#byUser(
          chosen.length > 0 ? this.#listFor(uplink) : [],
          estimates,
          uplink,
          chosen,
          subcarrier,
          noiseW.length,
        ),
        eRadius: uplink.map((j) => e[j].radius[subcarrier]),
      };
    });
  }
}
