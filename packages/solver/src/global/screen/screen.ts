import type { PricedSubcarrier } from '../prices.js';
import type { Users } from '../relaxation/tuples.js';
import type { GainTable } from './gain-table.js';
import { scalarBound, type Precision } from './scalar-bound.js';
import { scalarModel } from './scalar-model.js';

export interface Screen extends Precision {
  /**
   * Part each downlink user's SANR into cases: the user either suffers the artificial noise, or
   * pays to be kept clear of it. Descending, since the highest tends to win and prunes the rest.
   */
  readonly sanrEdges: readonly number[];
}

/** The first lets the noise point anywhere for free. The second is closer and slower. */
export const SCREENS: readonly Screen[] = [
  { sanrEdges: [], toleranceNats: 0.05, looseness: 2 },
  { sanrEdges: [20, 4, 1, 0.25, 0.05], toleranceNats: 0.01, looseness: 0 },
];

/** For a run of cases, which need only be found to lie under the cutoff or not. */
const ROUGH: Precision = { toleranceNats: 0.03, looseness: 100 };

/** A user's cases from one edge to a later one, by their places in the list. */
type Run = readonly [first: number, last: number];

/** A bound on one tuple's priced value, refined no further than the cutoff; it may be infinite. */
export function screenTuple(
  screen: Screen,
  { task, tuple, table }: { task: PricedSubcarrier; tuple: Users; table: GainTable },
  cutoff: number,
): number {
  const edges = [Infinity, ...screen.sanrEdges, 0];
  let greatest = -Infinity;

  // A run of cases is bounded as one, and halved only if that does not settle it.
  const cover = (runs: readonly Run[], isWhole = false): void => {
    const lengths = runs.map(([first, last]) => last - first);
    const longest = Math.max(1, ...lengths);
    if (longest === 1 || !isWhole) {
      const cases = runs.map(([first, last], k) => ({
        user: tuple.downlink[k],
        range: [edges[last], edges[first]] as const,
      }));
      const enough = Math.max(cutoff, greatest);
      const model = scalarModel(task, tuple, table, cases);
      const bound = scalarBound(model, enough, longest === 1 ? screen : ROUGH);
      if (longest === 1 || bound <= enough) {
        greatest = Math.max(greatest, bound);
        return;
      }
    }
    const k = lengths.lastIndexOf(longest);
    const [first, last] = runs[k];
    const middle = (first + last) >> 1;
    cover(runs.with(k, [first, middle]));
    cover(runs.with(k, [middle, last]));
  };
  cover(
    tuple.downlink.map(() => [0, edges.length - 1]),
    true,
  );
  return Number.isNaN(greatest) ? Infinity : greatest;
}
