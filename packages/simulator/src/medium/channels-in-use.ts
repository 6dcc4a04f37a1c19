import { workingSlab } from '@slotwave/numerics';
import type { ComplexVector, SubcarrierAllocation, SubcarrierChannels } from '@slotwave/sdk';
import type { Draft } from '../world/draft.js';
import type { ActiveUsers } from './active-users.js';
import { ChannelCopier, type Chosen } from './channel-copier.js';
import type { ChannelSet } from './channel-set.js';

interface Part extends Draft<SubcarrierChannels> {
  h: ComplexVector[];
  g: ComplexVector[];
  selfInterference: ComplexVector[];
  downlinkInterferenceW: number[] | undefined;
}

const NONE: readonly never[] = [];

const usersOf = (plan: SubcarrierAllocation): Chosen =>
  plan.common ? { downlink: [...plan.downlink, ...plan.common.shares], uplink: plan.uplink } : plan;

/**
 * The channels that a subcarrier's plan uses, for the audit and for reception. Lists by user are
 * right only for those who have a part in the plan.
 */
export class ChannelsInUse {
  readonly #copier: ChannelCopier;
  readonly #lent: Part;

  constructor(
    private readonly channels: ChannelSet,
    private readonly active: ActiveUsers,
    private readonly antennas: number,
  ) {
    this.#copier = new ChannelCopier(channels, active, antennas, workingSlab);
    this.#lent = this.#blank();
  }

  /** Good until the next call, which spares a network thousands of vectors in each slot. */
  lent(subcarrier: number, plan: SubcarrierAllocation): SubcarrierChannels {
    return this.#fill(this.#lent, subcarrier, usersOf(plan));
  }

  kept(subcarrier: number, plan: SubcarrierAllocation): SubcarrierChannels {
    return this.#fill(this.#blank(), subcarrier, usersOf(plan));
  }

  #blank(): Part {
    return {
      h: new Array<ComplexVector>(this.active.downlink.length),
      g: new Array<ComplexVector>(this.active.uplink.length),
      f: NONE,
      selfInterference: new Array<ComplexVector>(this.antennas),
      wiretaps: NONE,
      downlinkInterferenceW: undefined,
      uplinkInterference: undefined,
    };
  }

  #fill(part: Part, subcarrier: number, chosen: Chosen): SubcarrierChannels {
    const copier = this.#copier;
    const { interference, wiretaps } = this.channels;
    const { downlink, uplink } = chosen;
    if (downlink.length > 0) {
      copier.h(subcarrier, downlink, part.h);
      part.downlinkInterferenceW =
        interference &&
        copier.interferenceW(interference, subcarrier, downlink, part.downlinkInterferenceW);
    }
    if (uplink.length > 0) {
      copier.g(subcarrier, uplink, part.g);
      copier.selfInterference(subcarrier, part.selfInterference);
      part.uplinkInterference = interference?.uplink[subcarrier];
    }
    if (downlink.length > 0 && uplink.length > 0) part.f = copier.f(subcarrier, chosen);
    if (wiretaps.length > 0) part.wiretaps = copier.wiretaps(subcarrier, uplink);
    return part;
  }
}
