import { once } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { drawProblems, inYardsticks, timedSolves } from '../support/timed-solves.js';
import { median } from '../support/yardstick.js';

const medianS = (results) => median(results.map(({ timeS }) => timeS));

/** Ten times Table I's subcarriers, with the same power for each. */
const WIDE = { cell: { subcarriers: 320 }, baseStation: { maxPower: '55 dBm' } };

async function measureThreads(effort, problems, report) {
  const options = [`effort=${effort}`, 'warmStart=false'];
  // Each thread compiles the solver for itself, over its first several seconds.
  const warmUp = effort === 'high' ? problems : [...problems, ...problems, ...problems];
  const solve = async (workers) =>
    (await timedSolves('sca', options, [...warmUp, ...problems], workers)).slice(warmUp.length);
  const [alone, shared] = [await solve(1), await solve(2)];
  const speedUp = median(alone.map(({ timeS }, i) => timeS / shared[i].timeS));
  const isSame = alone.every(({ answer }, i) => isDeepStrictEqual(answer, shared[i].answer));
  report({
    name: `sca on two threads, effort ${effort}`,
    measured: `${speedUp.toFixed(2)} times as fast, ${isSame ? 'same' : 'OTHER'} answers`,
    target: 'the same answers',
    met: isSame,
  });
}

/** What this machine gives two threads that share nothing, which no parallel code can beat. */
async function measureCeiling(problems, report) {
  const alone = await timedSolves('sca', [], problems);
  const neighbour = new Worker(new URL(import.meta.url));
  await once(neighbour, 'message');
  const beside = await timedSolves('sca', [], problems);
  await neighbour.terminate();
  const speedUp = median(alone.map(({ timeS }, i) => (2 * timeS) / beside[i].timeS));
  report({
    name: 'two unrelated solves at once, against in turn',
    measured: `${speedUp.toFixed(2)} times as fast`,
  });
}

/** Solves until it is terminated, and says when it has warmed up. */
async function beNeighbour() {
  const problems = await drawProblems({}, 5);
  for (;;) {
    await timedSolves('sca', [], problems);
    parentPort.postMessage('warm');
  }
}

export async function measure({ yardstickS, report }) {
  const tableOne = await drawProblems({}, 7);
  await timedSolves('sca', [], tableOne);
  const tableOneS = medianS(await timedSolves('sca', [], tableOne));

  const crowded = { ...WIDE, downlink: { users: 80 }, uplink: { users: 80 } };
  for (const { name, changes, mostTimes } of [
    { name: 'sca, 320 subcarriers', changes: WIDE, mostTimes: 10 },
    { name: 'sca, 320 subcarriers, 80 + 80 users', changes: crowded, mostTimes: 30 },
  ]) {
    const results = await timedSolves('sca', [], await drawProblems(changes, 3));
    const times = medianS(results) / tableOneS;
    const feasible = results.filter(({ status }) => status === 'feasible').length;
    report({
      name,
      measured: `${times.toFixed(1)} Table I slots, ${feasible}/${results.length} feasible`,
      target: `${mostTimes} Table I slots`,
      met: times <= mostTimes,
    });
  }

  for (const [name, antennas] of [
    ...[4, 6, 8, 12].map((count) => ['sca', count]),
    ['closed-form', 64],
  ]) {
    const cell = { baseStation: { antennas }, allocators: [name] };
    const problems = await drawProblems(cell, name === 'sca' ? 3 : 15);
    const results = await timedSolves(name, [], problems);
    report({
      name: `${name}, ${antennas} antennas`,
      measured: inYardsticks(medianS(results), yardstickS),
    });
  }

  await measureCeiling(tableOne, report);
  await measureThreads('normal', tableOne, report);
  await measureThreads('high', tableOne.slice(1, 4), report);
}

if (!isMainThread) await beNeighbour();
