/**
 * A limit on a total, as a smooth cost. Its slope is `price` on the limit, changes e-fold with each
 * `width` to either side, and levels off at `maxPrice`. Setting `price` to the slope at a solution
 * and solving again is the exponential method of multipliers, which ends on the limit itself.
 */
export interface SoftLimit {
  /** +1 for an upper limit, −1 for a lower one. */
  readonly side: 1 | -1;
  readonly limit: number;
  readonly width: number;
  readonly price: number;
  readonly maxPrice: number;
}

/** Beyond this many widths, the cost is a straight line to within rounding. */
const FAR = 60;

const widthsPast = ({ side, limit, width }: SoftLimit, total: number) =>
  (side * (total - limit)) / width;

const odds = ({ price, maxPrice }: SoftLimit, widths: number) =>
  (Math.exp(Math.min(widths, FAR)) * price) / (maxPrice - price);

export function limitCost(soft: SoftLimit, total: number): number {
  const widths = widthsPast(soft, total);
  if (widths < -FAR) return 0;
  return soft.maxPrice * soft.width * (Math.log1p(odds(soft, widths)) + Math.max(0, widths - FAR));
}

/** The size of the cost's slope. */
export function limitPrice(soft: SoftLimit, total: number): number {
  const ratio = odds(soft, widthsPast(soft, total));
  return (soft.maxPrice * ratio) / (1 + ratio);
}

export function limitCurvature(soft: SoftLimit, total: number): number {
  const price = limitPrice(soft, total);
  return (price * (1 - price / soft.maxPrice)) / soft.width;
}
