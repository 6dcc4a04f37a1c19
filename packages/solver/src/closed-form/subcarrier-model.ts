import { orthonormalBasis } from '@slotwave/numerics';
import { sideKey } from '../scheme.js';
import { leakageSinr, type Slot } from '../slot.js';
import { SubcarrierGains } from '../subcarrier-gains.js';
import { NoiseAimer } from './aimed-shield.js';
import { Design } from './design.js';
import { diffuseShield, quietShield } from './plain-shields.js';
import type { Shield } from './shield.js';

/** The closed-form designs of one subcarrier, each worked out when it is first asked for. */
export class SubcarrierModel {
  readonly gains: SubcarrierGains;
  readonly #aimer: NoiseAimer;
  readonly #designs = new Map<number, Design>();

  constructor(slot: Slot, subcarrier: number) {
    this.gains = new SubcarrierGains(slot, subcarrier);
    // At ε² = ϑ‖L‖²/4, the noise takes about as much power as the beams.
    const strictest = slot.problem.downlink.reduce(
      (least, user) => Math.min(least, leakageSinr(user)),
      0.04,
    );
    this.#aimer = new NoiseAimer(this.gains, Math.sqrt(strictest / 4));
  }

  /** The design for these downlink users, whatever their order. */
  design(users: readonly number[]): Design {
    const key = sideKey(users, false);
    let design = this.#designs.get(key);
    if (!design) {
      const sorted = users.length === 2 && users[0] > users[1] ? [users[1], users[0]] : users;
      design = new Design(this.gains, sorted, this.#bestShield(sorted));
      this.#designs.set(key, design);
    }
    return design;
  }

  /** The one that lets beams be strongest with one unit of power. */
  #bestShield(users: readonly number[]): Shield {
    const { gains } = this;
    const { wiretaps } = gains.channels;
    const channels = users.map((user) => gains.downlinkChannel(user));
    const quiet = quietShield(gains, channels);
    if (wiretaps.length === 0 || gains.slot.unitPowerW === 0) return quiet;

    const userAxes = orthonormalBasis(channels);
    const aimed = this.#aimer.shield(users, userAxes);
    const diffuse = wiretaps.length > 1 ? diffuseShield(gains, channels, userAxes) : undefined;
    // Under aimed noise, beams give up about half of their gain to bend around the wiretaps.
    const jamming = diffuse && (!aimed || diffuse.gain > aimed.gain / 2) ? diffuse : aimed;
    if (!jamming) return quiet;
    if (users.length === 0) return jamming;
    const maxSinr = leakageSinr(gains.slot.problem.downlink[users[0]]);
    const jammedLevel = jamming.gain / (1 + users.length * maxSinr * jamming.gain);
    return quiet.maxBeamLevel > jammedLevel ? quiet : jamming;
  }
}

/** Builds each subcarrier's model on first use. */
export class SlotModel {
  readonly #models: (SubcarrierModel | undefined)[] = [];

  constructor(readonly slot: Slot) {}

  at(subcarrier: number): SubcarrierModel {
    return (this.#models[subcarrier] ??= new SubcarrierModel(this.slot, subcarrier));
  }
}
