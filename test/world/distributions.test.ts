import { execFileSync } from 'node:child_process';
import { parseProblem } from '@slotwave/radio';
import { entrySquared, normSquared, type SlotProblem } from '@slotwave/sdk';
import { drawProblem, loadScenario } from '@slotwave/simulator';
import { expect, test } from 'vitest';
import { findPython, lacksPython, lacksShared, sharedPath } from '../support/prerequisites.js';
import { mean, worldPlugins } from '../support/world.js';

const PROBLEMS = 200;

/** One figure of each sort from a problem, so that the samples are independent. */
function features({ downlink, uplink, subcarriers }: SlotProblem) {
  const over = (value: (channels: SlotProblem['subcarriers'][0]) => number) =>
    mean(subcarriers.map(value));
  const logMean = (values: number[]) => mean(values.map(Math.log));
  const { h, wiretaps } = subcarriers[0];
  const echoes = (value) => over(({ selfInterference }) => mean(selfInterference.map(value)));
  return {
    oneDownlinkGain: normSquared(h[0]),
    downlinkGain: over((channels) => logMean(channels.h.map(normSquared))),
    uplinkGain: over(({ g }) => logMean(g.map(normSquared))),
    crossGain: over(({ f }) => logMean(f.map((row, j) => entrySquared(row, j)))),
    fadingDepth: entrySquared(h[0], 0) / over((channels) => normSquared(channels.h[0])),
    wiretapGain: over(({ wiretaps: [{ L }] }) => normSquared(L[0])),
    antennaBalance: over(({ wiretaps: [{ L }] }) =>
      Math.log(normSquared(L[0]) / normSquared(L[1])),
    ),
    wiretapNoise: wiretaps[0].noiseW[0] + wiretaps[0].noiseW[1],
    uplinkWiretapGain: over(({ wiretaps: [{ e }] }) => logMean(e.map(normSquared))),
    radius: wiretaps[0].radius,
    relativeRadius: over(({ wiretaps: [{ L, radius }] }) => radius ** 2 / mean(L.map(normSquared))),
    uplinkRadius: wiretaps[0].eRadius[0],
    relativeUplinkRadius: over(({ wiretaps: [{ e, eRadius }] }) =>
      mean(e.map((row, j) => eRadius[j] ** 2 / normSquared(row))),
    ),
    downlinkWeight: mean(downlink.map(({ weight }) => weight)),
    uplinkWeight: mean(uplink.map(({ weight }) => weight)),
    selfInterferenceMean: echoes((row) => row[0]),
    selfInterferenceImaginaryMean: echoes((row) => row[1]),
    selfInterferencePower: echoes(normSquared),
  };
}

/** The greatest gap between the two empirical distribution functions. */
function kolmogorovSmirnov(a: number[], b: number[]) {
  const shareUpTo = (values: number[], x) => values.filter((v) => v <= x).length / values.length;
  return Math.max(...[...a, ...b].map((x) => Math.abs(shareUpTo(a, x) - shareUpTo(b, x))));
}

function referenceProblems(): SlotProblem[] {
  const program = `import json, sys
sys.path.insert(0, sys.argv[1])
from draw import draw
for seed in range(${PROBLEMS}): print(json.dumps(draw(seed, eves="scaled", isolation=40)))`;
  const lines = execFileSync(findPython() ?? '', ['-B', '-c', program, sharedPath('prototypes')], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return lines
    .trim()
    .split('\n')
    .map((line) => parseProblem(line, 'draw.py'));
}

test.skipIf(lacksShared() || lacksPython())(
  'problems drawn from paper are distributed like those of an independent generator',
  async () => {
    const { scenario, registry } = await loadScenario('paper', { plugins: worldPlugins });
    const ours: SlotProblem[] = [];
    for (let drop = 0; drop < PROBLEMS; drop++)
      ours.push(await drawProblem({ scenario, registry, drop }));
    const theirs = referenceProblems();

    const limits = ({ baseStation: station, downlink: [down], uplink: [up] }: SlotProblem) =>
      [
        ...[station.maxPowerW, station.noiseW, station.cancellation, down.noiseW, up.maxPowerW],
        ...[down.minRate, down.maxLeakage, up.minRate, up.maxLeakage],
      ].map((value) => value.toPrecision(10));
    expect(limits(ours[0])).toEqual(limits(theirs[0]));

    // The 0.1 % level of the two-sample test, for each feature.
    const critical = 1.95 * Math.sqrt(2 / PROBLEMS);
    const [a, b] = [ours.map(features), theirs.map(features)];
    for (const name of Object.keys(a[0])) {
      const column = (rows) => rows.map((row) => row[name]);
      expect.soft(kolmogorovSmirnov(column(a), column(b)), name).toBeLessThan(critical);
    }
  },
);
