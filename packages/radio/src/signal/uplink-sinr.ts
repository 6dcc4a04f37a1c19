import {
  entrySquared,
  innerProductSquared,
  normSquared,
  type ComplexVector,
} from '@slotwave/numerics';
import type { SubcarrierAllocation } from '../allocation.js';
import { CovarianceRoot } from './covariance-root.js';
import { interferingShare, type SinrOfStep } from './decoding-steps.js';
import type { ReceiverChannels, Receivers } from './receivers.js';

/** R = diag(antennaNoiseW) + Σ vvᴴ over those outside + Σ powerW · vvᴴ over the interferers. */
interface Unwanted {
  /** Thermal noise and residual self-interference. */
  readonly antennaNoiseW: readonly number[];
  readonly outside: readonly ComplexVector[];
  readonly interferers: readonly { readonly vector: ComplexVector; readonly powerW: number }[];
}

const NONE: readonly never[] = [];

/** Each gives the SINR of one watt sent over the channel g. */
const COMBINERS = {
  /** ‖g‖⁴ / (gᴴRg) */
  mrc(this: void, g: ComplexVector, { antennaNoiseW, outside, interferers }: Unwanted): number {
    const gain = normSquared(g);
    if (gain === 0) return 0;
    let unwantedW = 0;
    for (let a = 0; a < antennaNoiseW.length; a++)
      unwantedW += antennaNoiseW[a] * (entrySquared(g, a) / gain);
    for (const vector of outside) unwantedW += innerProductSquared(g, vector) / gain;
    for (const { vector, powerW } of interferers)
      unwantedW += (powerW * innerProductSquared(g, vector)) / gain;
    return gain / unwantedW;
  },

  /** gᴴR⁻¹g */
  mmse(this: void, g: ComplexVector, { antennaNoiseW, outside, interferers }: Unwanted): number {
    const root = new CovarianceRoot(antennaNoiseW);
    for (const vector of outside) root.add(vector, 1);
    for (const { vector, powerW } of interferers) root.add(vector, powerW);
    return root.whitenedGain(g);
  },
};

/** |Σ_b row[b] · vector[b]|², with no conjugate. */
function plainProductSquared(row: ComplexVector, vector: ComplexVector): number {
  let re = 0;
  let im = 0;
  for (let i = 0; i < row.length; i += 2) {
    re += row[i] * vector[i] - row[i + 1] * vector[i + 1];
    im += row[i] * vector[i + 1] + row[i + 1] * vector[i];
  }
  return re * re + im * im;
}

function antennaNoiseOf(
  { noiseW, cancellation }: Receivers['baseStation'],
  selfInterference: readonly ComplexVector[],
  plan: SubcarrierAllocation,
): number[] {
  const { noise, downlink, common } = plan;
  const powersW = new Array<number>(selfInterference.length);
  for (let a = 0; a < powersW.length; a++) {
    const row = selfInterference[a];
    let echoW = 0;
    for (let i = 0; i < noise.length; i++) echoW += plainProductSquared(row, noise[i]);
    for (let i = 0; i < downlink.length; i++) echoW += plainProductSquared(row, downlink[i].beam);
    if (common) echoW += plainProductSquared(row, common.beam);
    powersW[a] = noiseW + cancellation * echoW;
  }
  return powersW;
}

const combinerOf = ({ receiver }: Receivers['baseStation']) =>
  receiver === 'mmse' ? COMBINERS.mmse : COMBINERS.mrc;

/** For a plan whose uplink is one stream. */
export function loneUplinkSinr(
  { baseStation }: Receivers,
  { g, selfInterference, uplinkInterference: outside = NONE }: ReceiverChannels,
  plan: SubcarrierAllocation,
): number {
  const { user, powerW } = plan.uplink[0];
  const antennaNoiseW = antennaNoiseOf(baseStation, selfInterference, plan);
  return powerW * combinerOf(baseStation)(g[user], { antennaNoiseW, outside, interferers: NONE });
}

/** The SINR of an uplink stream after the base station's combiner. */
export function uplinkSinr(
  { baseStation, sicResidual = 0 }: Receivers,
  { g, selfInterference, uplinkInterference: outside = NONE }: ReceiverChannels,
  plan: SubcarrierAllocation,
): SinrOfStep {
  const combine = combinerOf(baseStation);
  let antennaNoiseW: number[] | undefined;

  return (step) => {
    antennaNoiseW ??= antennaNoiseOf(baseStation, selfInterference, plan);
    const interferers = [];
    for (let t = 0; t < plan.uplink.length; t++) {
      const { user, powerW } = plan.uplink[t];
      const share = interferingShare(step, t, sicResidual);
      if (share > 0) interferers.push({ vector: g[user], powerW: share * powerW });
    }
    const { user, powerW } = plan.uplink[step.stream];
    return powerW * combine(g[user], { antennaNoiseW, outside, interferers });
  };
}
