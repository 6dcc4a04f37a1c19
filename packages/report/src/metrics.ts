import type { Estimate } from './folder/formats.js';

const RATE = 'bit/s/Hz';

const METRICS = new Map<string, readonly [title: string, unit?: string]>([
  ['weightedThroughput', ['Weighted throughput', RATE]],
  ['throughput', ['Throughput', RATE]],
  ['secrecyGuaranteed', ['Guaranteed secrecy', RATE]],
  ['secrecyRealised', ['Realised secrecy', RATE]],
  ['secrecyOutage', ['Secrecy outage', 'share of streams']],
  ['rateOutage', ['Rate outage', 'share of streams']],
  ['leakage', ['Leakage', RATE]],
  ['queuedBits', ['Queued data', 'bit']],
  ['shortfall', ['Shortfall', RATE]],
  ['feasible', ['Minimum rates met', 'share of slots']],
  ['powerW', ['Base-station power', 'W']],
  ['noisePowerW', ['Artificial-noise power', 'W']],
  ['goodputBps', ['Goodput', 'bit/s']],
  ['arrivedBits', ['Arrived data', 'bit a slot']],
  ['droppedBits', ['Dropped data', 'bit a slot']],
  ['packetLoss', ['Packet loss', 'share of packets']],
  ['delayS', ['Mean delay', 's']],
  ['delayP95S', ['95th-percentile delay', 's']],
  ['fairness', ["Jain's fairness index"]],
  ['upperBound', ['Upper bound', RATE]],
]);

/** An observer's column goes by its own name. */
export const metricTitle = (name: string): string => METRICS.get(name)?.[0] ?? name;

export function metricAxis(name: string): string {
  const unit = METRICS.get(name)?.[1];
  return unit ? `${metricTitle(name)} (${unit})` : metricTitle(name);
}

export const numberText = (value: number, digits = 4): string =>
  value !== 0 && (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e7)
    ? value.toExponential(2)
    : String(Number(value.toPrecision(Math.max(digits, Math.abs(value).toFixed(0).length))));

export const estimateText = ({ mean, ci95 }: Estimate): string =>
  ci95 ? `${numberText(mean)} ± ${numberText(ci95, 2)}` : numberText(mean);

/** A share that is not quite none or all never rounds to either. */
export function shareText(share: number): string {
  if (share > 0 && share < 0.001) return 'under 0.1 %';
  return share < 1 && share > 0.999 ? 'over 99.9 %' : `${Number((100 * share).toFixed(1))} %`;
}
