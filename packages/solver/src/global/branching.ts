import { valueAt, type Affine, type Range } from '@slotwave/numerics';
import { towards } from './relaxation/interior.js';
import type { Region, TupleRelaxation } from './tuple-relaxation.js';

/** A cut keeps this share of the logarithmic range from either end. */
const CUT_MARGIN = 0.35;
/** A limit that does not bind still counts for this share of its stream's weight. */
const SLACK_LIMIT_SHARE = 0.15;
/** How much of the parent's start, rather than of its solution, the children start from. */
const INWARD_SHARE = 0.2;

function splitRange(region: Region, decoding: number, at?: number): Region[] {
  const [least, most] = region.interferenceRanges[decoding];
  const share = at === undefined ? 0.5 : Math.log(at / least) / Math.log(most / least) || 0;
  const cut = least * (most / least) ** Math.min(1 - CUT_MARGIN, Math.max(CUT_MARGIN, share));
  const parts: Range[] = [
    [least, cut],
    [cut, most],
  ];
  return parts.map((range) => ({
    ...region,
    interferenceRanges: region.interferenceRanges.with(decoding, range),
  }));
}

const indexOfGreatest = (values: readonly number[]) =>
  values.reduce((best, value, k) => (value > values[best] ? k : best), 0);

/** For a region whose solve gave no point to go by. */
export const splitWidestRange = (region: Region): Region[] =>
  splitRange(
    region,
    indexOfGreatest(region.interferenceRanges.map(([least, most]) => most / least)),
  );

/**
 * Two regions that cover this one, parted where the relaxation flatters its solution y the most: in
 * one decoding's interference, or in the rank of the stream that SIC removes. `sentRate` is what
 * the first stream's recovered beam achieves, in bit/s/Hz.
 */
export function splitWorstError(
  { decodings, limits, streams, removedStreamGains }: TupleRelaxation,
  region: Region,
  {
    y,
    limitPrices,
    sentRate,
  }: { y: Float64Array; limitPrices: readonly number[]; sentRate: number },
): Region[] {
  const heard = decodings.map(({ interference }) => Math.max(1, valueAt(interference, y)));
  const trueRate = ({ signal, decoding }: { signal: Affine; decoding: number }) =>
    Math.log1p(Math.max(0, valueAt(signal, y)) / heard[decoding]);
  const errors = decodings.map(({ stream }, decoding) =>
    limits.reduce((sum, limit, k) => {
      if (limit.decoding !== decoding) return sum;
      const price = limitPrices[k] + SLACK_LIMIT_SHARE * streams[stream].weight;
      return sum + price * Math.max(0, valueAt(limit.rate, y) - trueRate(limit));
    }, 0),
  );
  const worst = indexOfGreatest(errors);
  const start = towards(y, region.start, INWARD_SHARE);
  const parent = { ...region, start, near: y };

  if (removedStreamGains) {
    const sentNats = sentRate * Math.LN2;
    const lost = Math.min(trueRate(limits[0]), trueRate(limits[1])) - sentNats;
    // A loss that breaks a minimum rate costs the whole allocation, whatever the stream's weight.
    const breaksMinimum = sentNats < Math.log1p(streams[0].leastSinr);
    const price = breaksMinimum
      ? streams.reduce((sum, { weight }) => sum + weight, 0)
      : streams[0].weight;
    if (price * lost > errors[worst]) {
      return removedStreamGains.split(region.patch, y).map((patch) => ({ ...parent, patch }));
    }
  }
  return errors[worst] > 0 ? splitRange(parent, worst, heard[worst]) : splitWidestRange(parent);
}
