import { orthonormalBasis, type ComplexVector } from '@slotwave/numerics';
import type { ScaledSlot } from '../scaled-slot.js';
import { SlotGains, type SubcarrierGains } from '../subcarrier-gains.js';
import { downlinkKey, sideKey, type Tuple, type TupleKey } from '../tuple.js';
import { NoiseAimer } from './aimed-noise.js';
import { BeamDesign, designSinr } from './beam-design.js';
import { DownlinkModel } from './downlink-model.js';
import type { NoiseDesign } from './noise-design.js';
import { evenNoise, noNoise } from './plain-noise.js';
import { BEAMS } from './settings.js';
import { noiseForUplinkUser } from './uplink-noise.js';

/** Which of a tuple's noise designs is used. */
export interface NoiseChoice {
  /**
   * Noise also avoids this many of the strongest directions of self-interference, or as many as it
   * can. That takes more power, and spares the uplink.
   */
  readonly nulls: number;
  /** The uplink user for whom the noise is shaped instead, in a tuple with no downlink. */
  readonly shapedFor?: number;
}

/** The closed-form designs of one subcarrier, each worked out when it is first asked for. */
export class SubcarrierModel {
  readonly #aimer: NoiseAimer;
  /** For each number of nulls, by a tuple's key. */
  readonly #designs: Map<TupleKey, BeamDesign>[] = [];
  readonly #downlinks: Map<TupleKey, DownlinkModel>[] = [];
  readonly #shaped: (DownlinkModel | undefined)[] = [];

  constructor(readonly gains: SubcarrierGains) {
    const { servable, demands } = gains.slot;
    // With a ball of this share, ϑρ is about 4: the noise takes about as much power as the beams.
    const strictest = servable.downlink.reduce(
      (least, user) => Math.min(least, designSinr(gains, demands.downlink[user])),
      0.04,
    );
    this.#aimer = new NoiseAimer(gains, Math.sqrt(strictest / 4));
  }

  downlink(tuple: Tuple, { nulls, shapedFor }: NoiseChoice): DownlinkModel {
    const { gains } = this;
    if (shapedFor !== undefined)
      return (this.#shaped[shapedFor] ??= new DownlinkModel(
        gains,
        this.#shapedDesign(shapedFor),
        tuple,
      ));
    const key = downlinkKey(tuple);
    let model = (this.#downlinks[nulls] ??= new Map<TupleKey, DownlinkModel>()).get(key);
    if (!model) {
      let design = this.design(tuple.downlink, nulls);
      // A common stream serves close users, which leaves the private ones free to keep them apart.
      if (tuple.commonUser !== undefined && !design.isSeparated)
        design = new BeamDesign(gains, design.users, design.noise, true);
      this.#downlinks[nulls].set(key, (model = new DownlinkModel(gains, design, tuple)));
    }
    return model;
  }

  /** The design for these downlink users, whatever their order. */
  design(users: readonly number[], nulls = 0): BeamDesign {
    const key = sideKey(users, false);
    let design = (this.#designs[nulls] ??= new Map<TupleKey, BeamDesign>()).get(key);
    if (!design) {
      const sorted = users.length > 1 ? users.toSorted((a, b) => a - b) : users;
      const noise = this.#bestNoise(sorted, nulls);
      const isInVain = nulls > 0 && !noise.shape;
      design = isInVain ? this.design(users, nulls - 1) : new BeamDesign(this.gains, sorted, noise);
      this.#designs[nulls].set(key, design);
    }
    return design;
  }

  /** Designs that are kept for a whole slot outlive the nursery, and are then dear to collect. */
  forgetDesigns(): void {
    this.#designs.length = this.#downlinks.length = 0;
  }

  /** A user's channel, bent around the wiretaps where noise can be aimed at them. */
  steering(user: number): ComplexVector {
    return this.#aimer.steeringOf(user);
  }

  #shapedDesign(user: number): BeamDesign {
    const noise = noiseForUplinkUser(this.gains, this.#aimer, user);
    return noise ? new BeamDesign(this.gains, [], noise) : this.design([]);
  }

  /** The one that lets beams be strongest with one unit of power. */
  #bestNoise(users: readonly number[], nullCount: number): NoiseDesign {
    const { gains } = this;
    const { problem, demands, objective } = gains.slot;
    const channels = users.map((user) => gains.downlinkChannel(user));
    const quiet = noNoise(gains, channels);
    if (!gains.mayJam) return quiet;

    const nulls = orthonormalBasis([...channels, ...gains.strongestSelfInterference(nullCount)]);
    const aimed = this.#aimer.design(users, nulls);
    const isOneKnown = gains.channels.wiretaps.length === 1 && !problem.statisticalWiretaps?.length;
    const even = isOneKnown ? undefined : evenNoise(gains, channels, nulls);
    // Under aimed noise, beams give up about half of their gain to bend around the wiretaps.
    const sparing = even && (!aimed || even.gain > aimed.gain / 2) ? even : aimed;
    const jamming = sparing ?? (nullCount === 0 ? this.#aimer.borneDesign(users) : undefined);
    if (!jamming) return quiet;
    if (users.length === 0) return jamming;
    const most = designSinr(gains, demands.downlink[users[0]]);
    const sinr = objective === 'secrecy' ? Math.min(most, BEAMS.firstWiretapSinr) : most;
    const jammedLevel = jamming.gain / (1 + users.length * sinr * jamming.gain);
    return quiet.maxBeamLevel > jammedLevel ? quiet : jamming;
  }
}

/** Builds each subcarrier's model on first use. */
export class SlotModel {
  readonly gains: SlotGains;
  readonly #models: (SubcarrierModel | undefined)[] = [];

  constructor(readonly slot: ScaledSlot) {
    this.gains = new SlotGains(slot);
  }

  at(subcarrier: number): SubcarrierModel {
    return (this.#models[subcarrier] ??= new SubcarrierModel(this.gains.at(subcarrier)));
  }
}
