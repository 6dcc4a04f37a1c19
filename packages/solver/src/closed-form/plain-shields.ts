// Shields for where noise cannot be aimed, or is not needed. Their beams lie in the span of the
// users' channels. Their limits come from the triangle inequality along each user's own channel,
// so they are estimates: `secureAllocation` has the last word.
import {
  completedBasis,
  innerProductSquared,
  normSquared,
  orthogonaliseColumns,
  projectOff,
  workingCopy,
  type ComplexVector,
} from '@slotwave/numerics';
import type { Wiretap } from '@slotwave/radio';
import type { SubcarrierGains } from '../subcarrier-gains.js';
import type { Shield } from './shield.js';

/** The greatest gain to a wiretap of a unit beam along any one of these channels. */
function exposure({ L, radius }: Wiretap, channels: readonly ComplexVector[]): number {
  let most = 0;
  for (const channel of channels) {
    let gain = 0;
    for (const column of L) gain += innerProductSquared(column, channel);
    most = Math.max(most, gain / (normSquared(channel) || 1));
  }
  return (Math.sqrt(most) + radius) ** 2;
}

const uplinkExposure = ({ e, eRadius }: Wiretap, user: number) =>
  (Math.sqrt(normSquared(e[user])) + eRadius[user]) ** 2;

/** The least over the wiretaps of what covers a stream there, over how exposed it is. */
function leastCover(
  wiretaps: readonly Wiretap[],
  coverAt: (wiretap: Wiretap, position: number) => number,
  exposureAt: (wiretap: Wiretap) => number,
): number {
  return wiretaps.reduce((least, wiretap, position) => {
    const exposed = exposureAt(wiretap);
    return exposed > 0 ? Math.min(least, coverAt(wiretap, position) / exposed) : least;
  }, Infinity);
}

const ownNoiseW = ({ noiseW }: Wiretap) => Math.min(...noiseW);

/** The power per ϑ that the wiretaps' own noise hides from an uplink user. */
export const unjammedUplinkPowerW = ({ channels }: SubcarrierGains, user: number): number =>
  leastCover(channels.wiretaps, ownNoiseW, (wiretap) => uplinkExposure(wiretap, user));

/** No artificial noise: streams hide under the wiretaps' own. */
export function quietShield(gains: SubcarrierGains, channels: readonly ComplexVector[]): Shield {
  const hiddenW = leastCover(gains.channels.wiretaps, ownNoiseW, (wiretap) =>
    exposure(wiretap, channels),
  );
  return {
    noise: { axes: [], powers: [] },
    steering: channels,
    gain: 1,
    maxBeamLevel: hiddenW / gains.slot.unitPowerW,
    matchedPower: () => 1,
    uplinkPowerW: () => 0,
  };
}

/** Noise spread evenly over all directions that spare the users, for many separate wiretaps. */
export function diffuseShield(
  gains: SubcarrierGains,
  channels: readonly ComplexVector[],
  nulls: readonly ComplexVector[],
): Shield | undefined {
  const { problem, unitPowerW } = gains.slot;
  const { wiretaps } = gains.channels;
  const dimensions = problem.antennas - nulls.length;
  if (wiretaps.some(({ L }) => L.length > dimensions)) return undefined;
  const jamming = wiretaps.map(({ L, radius }) => {
    const projected = L.map((column) => projectOff(workingCopy(column), nulls));
    orthogonaliseColumns(projected);
    const weakest = Math.sqrt(Math.min(...projected.map(normSquared)));
    return Math.max(0, weakest - radius) ** 2 / dimensions;
  });
  const jammingAt = (_: Wiretap, position: number) => jamming[position];
  const gain = Math.min(
    1e6,
    leastCover(wiretaps, jammingAt, (wiretap) => exposure(wiretap, channels)),
  );
  if (!(gain > 0)) return undefined;
  const axes = completedBasis(nulls, problem.antennas).slice(nulls.length);
  return {
    noise: { axes, powers: axes.map(() => 1 / dimensions) },
    steering: channels,
    gain,
    maxBeamLevel: Infinity,
    matchedPower: () => gain,
    uplinkPowerW: (user) =>
      unitPowerW * leastCover(wiretaps, jammingAt, (wiretap) => uplinkExposure(wiretap, user)),
  };
}
