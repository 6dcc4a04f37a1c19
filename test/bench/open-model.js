import { expectedOf, storedProblem } from '../support/stored-data.js';
import { drawProblems, inYardsticks, mean, percent, timedSolves } from '../support/timed-solves.js';
import { WIDE_REFERENCES, widened } from '../support/wide-cell.js';
import { median } from '../support/yardstick.js';

const medianS = (results) => median(results.map(({ timeS }) => timeS));

async function measureWideCell({ yardstickS, report }) {
  const references = Object.entries(WIDE_REFERENCES);
  const problems = references.map(([name]) => widened(storedProblem(name)));
  for (const [name, warmUps, mostTime, leastShare] of [
    ['closed-form', 10, 0.05, 0.95],
    ['adaptive', 1, 2, 1.02],
  ]) {
    await timedSolves(
      name,
      ['warmStart=false'].filter(() => name === 'adaptive'),
      Array(warmUps).fill(problems[0]),
    );
    const results = await timedSolves(name, [], problems);
    const shareOf = (reference) =>
      mean(results.map((result, i) => result.weightedThroughput / reference(references[i])));
    const share = shareOf(([, value]) => value);
    const overPairs = shareOf(([problem]) => expectedOf(problem).reference.sca);
    report({
      name: `${name}, the wide cell`,
      measured: `${percent(share)}; ${percent(overPairs)} of sca with pairs and MRC`,
      target: percent(leastShare),
      met: share >= leastShare && results.every(({ status }) => status === 'feasible'),
    });
    report({
      name: `${name}, the wide cell's time`,
      measured: inYardsticks(medianS(results), yardstickS),
      target: `${mostTime} C`,
      met: medianS(results) <= mostTime * yardstickS,
    });
  }
}

/** Against the limits of Figure 8, on the same drops. */
async function measureSecrecy({ report }) {
  const secrecyAt = async (maxLeakage, options) => {
    const problems = await drawProblems({ downlink: { maxLeakage }, uplink: { maxLeakage } }, 6);
    return mean(
      (await timedSolves('sca', options, problems)).map((audit) => audit.weightedSecrecy),
    );
  };
  const fixed = [];
  for (const limit of [0.001, 0.01, 0.1, 1, 4]) fixed.push(await secrecyAt(limit, []));
  const share = (await secrecyAt(60, ['objective=secrecy'])) / Math.max(...fixed);
  report({
    name: 'sca, objective secrecy over the best fixed limit',
    measured: percent(share),
    target: percent(1),
    met: share >= 1,
  });
}

async function measureLargeArrays({ yardstickS, report }) {
  for (const [antennas, mostTime, leastShare] of [
    [16, 1.5, 0],
    [64, 15, 1],
  ]) {
    const problems = await drawProblems({ baseStation: { antennas } }, 3);
    const closed = await timedSolves('closed-form', [], problems);
    for (const name of ['sca', 'adaptive']) {
      const results = await timedSolves(name, [], problems);
      const share = mean(
        results.map((result, i) => result.weightedThroughput / closed[i].weightedThroughput),
      );
      report({
        name: `${name}, ${antennas} antennas`,
        measured: `${inYardsticks(medianS(results), yardstickS)}, ${percent(share)} of closed-form`,
        target: `${mostTime} C${leastShare ? `, ${percent(leastShare)}` : ''}`,
        met: medianS(results) <= mostTime * yardstickS && share >= leastShare,
      });
    }
  }
}

export async function measure(bench) {
  await measureWideCell(bench);
  await measureSecrecy(bench);
  await measureLargeArrays(bench);
}
