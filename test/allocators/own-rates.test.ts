// The solver's rates come from its own decoding steps. Here they are held to the audit's.
import { auditAllocation } from '@slotwave/radio';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { Draft } from '../../packages/solver/src/closed-form/draft.js';
import { Lagrangian } from '../../packages/solver/src/closed-form/lagrangian.js';
import { SlotModel } from '../../packages/solver/src/closed-form/subcarrier-model.js';
import { solveSubcarrier } from '../../packages/solver/src/fixed-schedule/solve-subcarrier.js';
import { ScaledSlot } from '../../packages/solver/src/scaled-slot.js';
import { candidateOf } from '../../packages/solver/src/search/task-runner.js';
import { tupleOf } from '../../packages/solver/src/tuple.js';
import { valuationAt } from '../../packages/solver/src/valuation.js';
import { withSubcarriers } from '../support/changed-problems.js';
import { openSlots } from '../support/open-slots.js';

/** A random tuple with every kind of step, on one subcarrier, in its closed form. */
function drafted(seed, objective) {
  const { whole, problem, allocation } = openSlots(seed);
  const drawn = problem([2, 4, 6, 14][whole(0, 3)], whole(1, 4), whole(0, 4), 1);
  const given = withSubcarriers(drawn, () => ({ sends: true, receives: true }));
  const { commonUser, ...tuple } = tupleOf(allocation(given).subcarriers[0]);
  const owner = commonUser === undefined ? undefined : tuple.downlink.at(-1);
  const slot = new ScaledSlot(given, { downlinkSic: 'choose', uplinkSic: 'choose' }, objective);
  const model = new SlotModel(slot);
  const draft = new Draft(model.at(0), { ...tuple, commonUser: owner });
  const others = new Float64Array(slot.totalCount);
  draft.evaluate(new Lagrangian(slot), others);
  return { slot, model, others, start: candidateOf(0, draft) };
}

/** With power limits that are no limits, since one solve alone only prices them. */
function audited({ problem }, { plan, tuple, amounts }) {
  const ample = (sender) => ({ ...sender, maxPowerW: 1e6 * sender.maxPowerW });
  const lifted = {
    ...problem,
    baseStation: ample(problem.baseStation),
    uplink: problem.uplink.map(ample),
  };
  const audit = auditAllocation(lifted, { subcarriers: [plan] });
  const { downlinkRates, uplinkRates, powerW } = audit.attempted ?? audit;
  const own = amounts.slice(1 + tuple.uplink.length);
  const errors = (users, rates, at) => users.map((user, i) => Math.abs(rates[user] - own[at + i]));
  return {
    audit,
    powerShare: powerW / problem.baseStation.maxPowerW,
    downlinkErrors: errors(tuple.downlink, downlinkRates, 0),
    uplinkErrors: errors(tuple.uplink, uplinkRates, tuple.downlink.length),
  };
}

const forSeeds = (check) => fc.assert(fc.property(fc.nat(), check), { seed: 5, numRuns: 40 });

it("the closed form's downlink rates are the audit's", () =>
  forSeeds((seed) => {
    const { slot, start } = drafted(seed, 'throughput');
    expect(Math.max(0, ...audited(slot, start).downlinkErrors)).toBeLessThan(1e-6);
  }));

it.each(['throughput', 'secrecy'])(
  "a solve for %s is secure, and its rates are the audit's",
  (objective) =>
    forSeeds((seed) => {
      const { slot, model, others, start } = drafted(seed, objective);
      if (start.indices.length === 1) return;
      const prices = new Float64Array(slot.totalCount).fill(1);
      const valuation = valuationAt(slot, { prices, penalty: 30, powerWidth: 0.1, rateWidth: 0.1 });
      const solved = solveSubcarrier(model.gains, start, valuation, others) ?? expect.unreachable();
      const { audit, powerShare, downlinkErrors, uplinkErrors } = audited(slot, solved);
      expect(audit.faults).toEqual([]);
      expect(powerShare).toBeCloseTo(solved.amounts[0], 9);
      expect(Math.max(...downlinkErrors, ...uplinkErrors)).toBeLessThan(1e-6);
      if (objective === 'throughput') return;
      const leaked = audit.weightedThroughput - Number(audit.weightedSecrecy);
      expect(leaked).toBeLessThan(slot.unitWeight * solved.leakageCost + 1e-5);
    }),
);
