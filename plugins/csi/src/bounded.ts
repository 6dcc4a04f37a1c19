import {
  definePlugin,
  gaussMarkovVector,
  quantity,
  z,
  type Estimator,
  type RandomStream,
} from '@slotwave/sdk';
import { isWiretap } from './channel-scope.js';

function normOfRange(values: Float64Array, start: number, length: number): number {
  let sum = 0;
  for (let i = start; i < start + length; i++) sum += values[i] * values[i];
  return Math.sqrt(sum);
}

/**
 * On each subcarrier, radius = κ‖truth‖ and the error is uniform in that ball: a point on the unit
 * sphere of ℂⁿ⁺¹, without its last entry, is uniform in the ball of ℂⁿ. The point is a normalised
 * Gaussian vector, so it stays uniform however that vector is correlated in time.
 */
function ballEstimator(
  { kappa, correlation, subcarriers }: { kappa: number; correlation: number; subcarriers: number },
  random: RandomStream,
): Estimator {
  const gaussianAt = gaussMarkovVector(correlation, random);
  return ({ slot, gains }) => {
    const width = gains.length / subcarriers;
    const gaussian = gaussianAt(slot, gains.length / 2 + subcarriers);
    const estimate = new Float64Array(gains.length);
    const radius = new Float64Array(subcarriers);
    for (let subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
      const start = subcarrier * width;
      const pointStart = subcarrier * (width + 2);
      radius[subcarrier] = kappa * normOfRange(gains, start, width);
      const reach = radius[subcarrier] / normOfRange(gaussian, pointStart, width + 2);
      for (let i = 0; i < width; i++)
        estimate[start + i] = gains[start + i] - reach * gaussian[pointStart + i];
    }
    return { estimate, radius };
  };
}

/** Lifts each antenna to the strongest one's mean gain. */
function equalisingScales(meanGain: readonly number[]): number[] {
  const strongest = Math.max(...meanGain);
  return meanGain.map((gain) => Math.sqrt(strongest / gain));
}

export const bounded = definePlugin({
  kind: 'csi',
  name: 'bounded',
  description: "Wiretap channels are known up to a ball around the truth; the users' are exact",
  options: z.object({
    error: quantity('share')
      .refine((share) => share >= 0 && share <= 1, 'must be from 0% to 100%')
      .prefault('4%')
      .describe("κ²: the ball's squared radius over the true channel's squared norm"),
    ball: z
      .enum(['equalised', 'raw'])
      .default('equalised')
      .describe(
        "Whether a wiretap's antennas are first scaled up to the strongest one's mean gain",
      ),
    correlation: z.number().min(0).max(1).default(0).describe('Of the error, from slot to slot'),
  }),
  create({ error, ball, correlation }, { cell: { subcarriers } }) {
    const shape = { kappa: Math.sqrt(error), correlation, subcarriers };
    return {
      track: (channel, random) => (isWiretap(channel) ? ballEstimator(shape, random) : undefined),
      antennaScales: ball === 'equalised' ? equalisingScales : undefined,
    };
  },
});
