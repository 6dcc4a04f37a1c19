import {
  definePlugin,
  nestedModel,
  nonNegativeQuantity,
  z,
  type ChannelEstimate,
  type ChannelSample,
  type Estimator,
} from '@slotwave/sdk';
import { isInScope, isWiretap, scopeOption } from './channel-scope.js';
import { confidenceOption, confidenceRadius } from './confidence-radius.js';
import { ReportLine } from './report-line.js';

interface Report extends ChannelEstimate {
  readonly meanGain: readonly number[];
  readonly antennaScales: readonly number[];
  readonly correlationNow?: () => readonly number[];
}

const duration = nonNegativeQuantity('time');

/** The report in the antennas' present scales, which follow their mean gains. */
function rescaled(report: Report, { antennaScales }: ChannelSample): ChannelEstimate {
  const factors = antennaScales.map((scale, antenna) => scale / report.antennaScales[antenna]);
  if (factors.every((factor) => factor === 1)) return report;
  const width = report.estimate.length / (report.radius.length * factors.length);
  const greatest = Math.max(...factors);
  return {
    estimate: report.estimate.map(
      (part, i) => part * factors[Math.floor(i / width) % factors.length],
    ),
    radius: Float64Array.from(report.radius, (radius) => greatest * radius),
  };
}

/** E|√G x − √G₀ x₀|² = G + G₀ − 2ρ√(G G₀), for each antenna. */
function driftVariances(report: Report, correlations: readonly number[], now: ChannelSample) {
  return now.meanGain.map((gain, antenna) => {
    const factor = now.antennaScales[antenna] / report.antennaScales[antenna];
    const [amplitude, before] = [Math.sqrt(gain), factor * Math.sqrt(report.meanGain[antenna])];
    return (amplitude - before) ** 2 + 2 * (1 - correlations[antenna]) * amplitude * before;
  });
}

export const delayed = definePlugin({
  kind: 'csi',
  name: 'delayed',
  description: "Another model's estimates, taken once a period and used after a delay",
  options: z.object({
    inner: nestedModel('csi').prefault('bounded').describe('The model that takes the estimates'),
    period: duration.prefault('5 ms').describe('Between estimates; 0 ms is every slot'),
    delay: duration.prefault('1 ms').describe('From an estimate to its first use'),
    widen: z.boolean().default(false).describe('Whether the balls grow to cover ageing'),
    confidence: confidenceOption.describe('That the growth covers the ageing'),
    channels: scopeOption.describe("Which are late; the others get the inner model's at once"),
  }),
  async create({ inner, period, delay, widen, confidence, channels }, setup) {
    const { subcarriers, slots, slotDurationS } = setup.cell;
    if (setup.drop === 0 && (slots - 1) * slotDurationS < delay)
      setup.log(
        'a drop ends before the delay has passed, so ageing is understated: run more slots',
      );
    const model = await setup.create(inner);
    const radiusFor = confidenceRadius(confidence);
    const exact: Estimator = ({ gains }) => ({
      estimate: gains,
      radius: new Float64Array(subcarriers),
    });

    let hasWarned = setup.drop > 0;
    function noteNewWiretap(): void {
      if (hasWarned || setup.clock.nowS() === 0) return;
      hasWarned = true;
      setup.log(
        'a wiretap whose members change is estimated afresh at once, so its ageing is understated',
      );
    }

    function late(measure: Estimator, widens: boolean): Estimator {
      const line = new ReportLine<Report>(period, delay);
      return (sample) => {
        const report = line.latest(sample.timeS, () => {
          const meanGain = [...sample.meanGain];
          const antennaScales = [...sample.antennaScales];
          const { estimate, radius } = measure(sample);
          return {
            // Copied, since the inner model may reuse its buffers.
            estimate: Float64Array.from(estimate),
            radius: Float64Array.from(radius),
            meanGain,
            antennaScales,
            correlationNow: widens ? sample.watchAgeing() : undefined,
          };
        });
        const { estimate, radius } = rescaled(report, sample);
        if (!report.correlationNow) return { estimate, radius };
        const variances = driftVariances(report, report.correlationNow(), sample);
        const drift = radiusFor(variances, estimate.length / (2 * subcarriers * variances.length));
        return { estimate, radius: Float64Array.from(radius, (own) => own + drift) };
      };
    }

    return {
      track(channel, random) {
        const measure = model.track(channel, random);
        if (!isInScope(channel, channels)) return measure;
        if (channel.name === 'L') noteNewWiretap();
        return late(measure ?? exact, widen && isWiretap(channel));
      },
      antennaScales: model.antennaScales?.bind(model),
    };
  },
});
