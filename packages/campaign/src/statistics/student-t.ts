import { studentt } from 'jstat';

/** The normal quantile, and from where on Fisher's expansion about it is good to 1e-10. */
const NORMAL = 1.959963984540054;
const MANY = 500;

const known = new Map<number, number>();

/** How many standard errors wide each half of a 95 % interval is. */
export function studentT95(freedom: number): number {
  if (freedom >= MANY) {
    // Abramowitz and Stegun 26.7.5.
    const z = NORMAL;
    const first = (z ** 3 + z) / 4;
    const second = (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96;
    const third = (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384;
    return z + (first + (second + third / freedom) / freedom) / freedom;
  }
  let quantile = known.get(freedom);
  if (quantile === undefined) known.set(freedom, (quantile = studentt.inv(0.975, freedom)));
  return quantile;
}
