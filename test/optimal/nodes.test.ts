import { solveConic } from '@slotwave/numerics';
import { expect, it } from 'vitest';
import { splitWorstError } from '../../packages/solver/src/global/branching.js';
import { noPrices } from '../../packages/solver/src/global/prices.js';
import { TupleRelaxation } from '../../packages/solver/src/global/tuple-relaxation.js';
import { runCsdp, writeSdpa } from '../support/csdp.js';
import { lacksProgram } from '../support/prerequisites.js';
import { storedProblem } from './support.js';

it.skipIf(lacksProgram('csdp'))(
  "finds and bounds CSDP's value on the nodes of a Table I slot",
  () => {
    const problem = storedProblem('table1-1');
    const prices = { ...noPrices(problem), stationPower: 32 };
    const task = { problem, subcarrier: 0, sic: { downlink: true, uplink: true }, prices };
    const relaxation = new TupleRelaxation(task, { downlink: [0, 1], uplink: [0, 1] });
    let region = relaxation.wholeRegion();
    for (let depth = 0; depth < 6; depth++) {
      const program = relaxation.program(region);
      const expected = runCsdp(writeSdpa(program), { perturb: false }).value;
      const cold = solveConic(program, { tolerance: 1e-7 });
      const inSearch = relaxation.solve(region, 0);
      expect(Math.abs(cold.value / expected - 1)).toBeLessThan(1e-6);
      // CSDP prints eight digits.
      expect(Math.min(cold.bound, inSearch.bound)).toBeGreaterThan(expected * (1 - 1e-7));
      [region] = splitWorstError(relaxation, region, { ...inSearch, sentRate: Infinity });
    }
  },
);
