/** An upper bound at one multiplier ρ. It is convex in ρ, with slope (rise − fall)/ρ. */
export interface Bound {
  readonly value: number;
  readonly rise: number;
  readonly fall: number;
}

export const INADMISSIBLE: Bound = { value: Infinity, rise: Infinity, fall: 1 };

/** The search ends once convexity proves the bound to be within this share of the least. */
const TOLERANCE = 1e-9;
const MAX_STEPS = 200;
const LOGIT_RANGE = { least: -600, greatest: 26 };

/**
 * The least bound over multipliers in (0, limit). The bounds have poles at the ends, which makes
 * log(rise/fall) nearly linear in the logit of ρ/limit: secant steps find its root, and bisection
 * guards them. Whatever happens, the result is the bound at some multiplier.
 */
export function tightestBound(boundAt: (multiplier: number) => Bound, limit: number): number {
  let best = Infinity;
  let [low, high] = [-Infinity, Infinity];
  let [lowMultiplier, highMultiplier] = [0, limit];
  let [logit, lastLogit, lastImbalance] = [0, NaN, NaN];
  let [lastMove, moveBefore] = [Infinity, Infinity];

  for (let step = 0; step < MAX_STEPS; step++) {
    const multiplier = limit / (1 + Math.exp(-logit));
    const { value, rise, fall } = boundAt(multiplier);
    if (value < best) best = value;
    const falling = fall > rise;
    if (falling) [low, lowMultiplier] = [logit, multiplier];
    else [high, highMultiplier] = [logit, multiplier];

    const mostToGain = (Math.abs(rise - fall) / multiplier) * (highMultiplier - lowMultiplier);
    if (value < Infinity && mostToGain <= TOLERANCE * value) break;

    const imbalance = Math.log(rise / fall) / 2;
    const slope = step === 0 ? 1 : (imbalance - lastImbalance) / (logit - lastLogit);
    let next = logit - imbalance / slope;
    const inside = next > low && next < high;
    if (high - low < Infinity) {
      if (!inside || Math.abs(next - logit) > moveBefore / 2) next = (low + high) / 2;
      [moveBefore, lastMove] = [lastMove, Math.abs(next - logit)];
    } else {
      const reach = 6 + Math.abs(logit);
      if (!inside || Math.abs(next - logit) > reach) next = logit + (falling ? reach : -reach);
    }
    next = Math.min(Math.max(next, LOGIT_RANGE.least), LOGIT_RANGE.greatest);
    if (Math.abs(next - logit) < 1e-13) break;
    [logit, lastLogit, lastImbalance] = [next, logit, imbalance];
  }
  return best;
}
