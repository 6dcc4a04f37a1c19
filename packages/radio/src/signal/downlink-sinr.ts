import { entrySquared, innerProductSquared } from '@slotwave/numerics';
import type { SubcarrierAllocation } from '../allocation.js';
import { downlinkBeams, interferingShare, type SinrOfStep } from './decoding-steps.js';
import type { ReceiverChannels, Receivers } from './receivers.js';

/** I_k: the noise, the artificial noise, the uplink users and what comes from outside the cell. */
function backgroundAt(
  k: number,
  { downlink }: Receivers,
  { h, f, downlinkInterferenceW }: ReceiverChannels,
  { noise, uplink }: SubcarrierAllocation,
): number {
  let sumW = downlink[k].noiseW + (downlinkInterferenceW ? downlinkInterferenceW[k] : 0);
  for (let i = 0; i < noise.length; i++) sumW += innerProductSquared(h[k], noise[i]);
  for (let i = 0; i < uplink.length; i++)
    sumW += uplink[i].powerW * entrySquared(f[uplink[i].user], k);
  return sumW;
}

/** |h_kᴴw|² / I_k, for a plan whose downlink is one private stream. */
export function loneDownlinkSinr(
  receivers: Receivers,
  channels: ReceiverChannels,
  plan: SubcarrierAllocation,
): number {
  const { user, beam } = plan.downlink[0];
  return (
    innerProductSquared(channels.h[user], beam) / backgroundAt(user, receivers, channels, plan)
  );
}

/** SINR = |h_kᴴw_s|² / (Σ_t≠s c_t |h_kᴴw_t|² + I_k), for stream s at user k. */
export function downlinkSinr(
  receivers: Receivers,
  channels: ReceiverChannels,
  plan: SubcarrierAllocation,
): SinrOfStep {
  const { sicResidual = 0 } = receivers;
  const { h } = channels;
  const beams = downlinkBeams(plan);
  // A receiver's steps follow each other, and share its I_k.
  let k = -1;
  let backgroundW = 0;

  return (step) => {
    if (k !== step.receiver) {
      k = step.receiver;
      backgroundW = backgroundAt(k, receivers, channels, plan);
    }
    let unwantedW = backgroundW;
    for (let t = 0; t < beams.length; t++) {
      const share = interferingShare(step, t, sicResidual);
      if (share > 0) unwantedW += share * innerProductSquared(h[k], beams[t]);
    }
    return innerProductSquared(h[k], beams[step.stream]) / unwantedW;
  };
}
