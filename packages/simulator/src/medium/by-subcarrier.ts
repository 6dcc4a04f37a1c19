import type { Cell, ComplexVector, SubcarrierChannels } from '@slotwave/sdk';
import type { Draft } from '../world/draft.js';
import type { ActiveUsers } from './active-users.js';
import { ChannelCopier } from './channel-copier.js';
import type { ChannelSet } from './channel-set.js';
import { VectorShelf } from './vector-shelf.js';

const NONE: readonly never[] = [];

const isPositive = (value: number) => value > 0;

const allOf = (users: readonly number[]) => users.map((_, user) => ({ user }));

function columnOf(byUser: readonly (readonly ComplexVector[])[], subcarrier: number) {
  const vectors = new Array<ComplexVector>(byUser.length);
  for (let user = 0; user < vectors.length; user++) vectors[user] = byUser[user][subcarrier];
  return vectors;
}

/**
 * A copy of the active users' channels, laid out by subcarrier as a problem has them. On a given
 * shelf it is good until the next; without one it shares nothing with any other.
 */
export function bySubcarrier(
  channels: ChannelSet,
  active: ActiveUsers,
  { subcarriers, antennas }: Cell,
  shelf = new VectorShelf(),
): SubcarrierChannels[] {
  const { bands, interference } = channels;
  const selfInterference = shelf.clear().cut(channels.selfInterference, 2 * antennas);
  const h = active.downlink.map((k) => shelf.cut(channels.h[k], 2 * antennas));
  const g = active.uplink.map((j) => shelf.cut(channels.g[j], 2 * antennas));
  const copier = new ChannelCopier(channels, active, antennas, shelf.slab);
  const everyone = { downlink: allOf(active.downlink), uplink: allOf(active.uplink) };

  function copyOf(subcarrier: number): SubcarrierChannels {
    const copy: Draft<SubcarrierChannels> = {
      h: columnOf(h, subcarrier),
      g: columnOf(g, subcarrier),
      f: copier.f(subcarrier, everyone),
      selfInterference: selfInterference.slice(subcarrier * antennas, (subcarrier + 1) * antennas),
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

  const copies = [];
  for (let subcarrier = 0; subcarrier < subcarriers; subcarrier++) copies.push(copyOf(subcarrier));
  return copies;
}
