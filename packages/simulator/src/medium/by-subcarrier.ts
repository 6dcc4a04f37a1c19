import type { Cell, SubcarrierChannels } from '@slotwave/sdk';
import type { Draft } from '../world/draft.js';
import type { ActiveUsers } from './active-users.js';
import { ChannelCopier, type Chosen } from './channel-copier.js';
import type { ChannelSet } from './channel-set.js';

const NONE: readonly never[] = [];

const isPositive = (value: number) => value > 0;

function copyOf(
  { bands, interference }: ChannelSet,
  copier: ChannelCopier,
  subcarrier: number,
  everyone: Chosen,
): SubcarrierChannels {
  const copy: Draft<SubcarrierChannels> = {
    h: copier.h(subcarrier, everyone.downlink),
    g: copier.g(subcarrier, everyone.uplink),
    f: copier.f(subcarrier, everyone),
    selfInterference: copier.selfInterference(subcarrier),
    wiretaps: copier.wiretaps(subcarrier, everyone.uplink),
  };
  if (interference) {
    const powersW = copier.interferenceW(interference, subcarrier, everyone.downlink);
    const vectors = interference.uplink[subcarrier] ?? NONE;
    // The keys are left out where nothing arrives.
    if (vectors.length > 0 || powersW.some(isPositive)) {
      copy.downlinkInterferenceW = powersW;
      copy.uplinkInterference = vectors.map(copier.copyOf);
    }
  }
  if (bands?.downlink.allows[subcarrier] === false) copy.sends = false;
  if (bands?.uplink.allows[subcarrier] === false) copy.receives = false;
  return copy;
}

/** A fresh copy of the active users' channels, laid out by subcarrier as a problem has them. */
export function bySubcarrier(
  channels: ChannelSet,
  active: ActiveUsers,
  { subcarriers, antennas }: Cell,
): SubcarrierChannels[] {
  const copier = new ChannelCopier(channels, active, antennas);
  const all = (users: readonly number[]) => users.map((_, user) => ({ user }));
  const everyone = { downlink: all(active.downlink), uplink: all(active.uplink) };
  const copies = [];
  for (let subcarrier = 0; subcarrier < subcarriers; subcarrier++)
    copies.push(copyOf(channels, copier, subcarrier, everyone));
  return copies;
}
