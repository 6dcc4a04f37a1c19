import type { Range } from '@slotwave/numerics';
import type { PricedSubcarrier } from '../prices.js';
import type { Users } from '../relaxation/tuples.js';
import type { GainTable } from './gain-table.js';
import { scalarBound } from './scalar-bound.js';
import { scalarModel } from './scalar-model.js';
import type { ClarityCase } from './tuple-cuts.js';

const ANY_CLARITY: Range = [0, Infinity];
/** The clearest first, since that case tends to be the best and then prunes the others. */
const CLARITIES: readonly Range[] = [
  [3, Infinity],
  [0.3, 3],
  [0, 0.3],
];
/** A tuple well above the cutoff goes on to the close screen, whatever its exact bound. */
const QUICK_LOOSENESS = 2;

/** A bound on one tuple's priced value that lets the artificial noise point anywhere for free. */
export function quickScreen(
  task: PricedSubcarrier,
  tuple: Users,
  table: GainTable,
  cutoff: number,
) {
  const clarities = tuple.downlink.map((user) => ({ user, range: ANY_CLARITY }));
  return scalarBound(scalarModel(task, tuple, table, clarities), cutoff, QUICK_LOOSENESS);
}

/** A closer bound, by cases: a downlink user either suffers the noise or pays to be kept clear of it. */
export function closeScreen(
  task: PricedSubcarrier,
  tuple: Users,
  table: GainTable,
  cutoff: number,
) {
  let cases: ClarityCase[][] = [[]];
  for (const user of tuple.downlink) {
    cases = cases.flatMap((others) => CLARITIES.map((range) => [...others, { user, range }]));
  }
  return cases.reduce((greatest, clarities) => {
    const model = scalarModel(task, tuple, table, clarities);
    return Math.max(greatest, scalarBound(model, Math.max(cutoff, greatest), 0));
  }, -Infinity);
}
