import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildRelease, RELEASE } from '../released/build-release.js';
import * as present from '../support/timed-solves.js';

/** Allocator, drops, the least share of the release's mean, and antennas if not Table I's. */
const ROWS = [
  ...['sca', 'mrt', 'oma', 'adaptive', 'random-pairing'].map((name) => [name, 20, 0.995]),
  ['closed-form', 200, 0.995],
  ['sca', 6, 0.99, 16],
];

const isFeasible = ({ status }) => status === 'feasible';

/** Each allocator's mean on Table I against the release's, over the drops that both can serve. */
export async function measure({ report }) {
  const folder = buildRelease();
  if (!folder) {
    report({ name: 'SKIPPED', measured: `git's history here lacks ${RELEASE}` });
    return;
  }
  const released = await import(pathToFileURL(join(folder, 'test/support/timed-solves.js')).href);
  for (const [name, drops, leastShare, antennas] of ROWS) {
    const changes = antennas ? { baseStation: { antennas } } : {};
    const solve = async (build) =>
      build.timedSolves(name, [], await build.drawProblems(changes, drops));
    const [before, now] = [await solve(released), await solve(present)];
    const meanOf = (audits) =>
      present.mean(
        audits
          .filter((_, drop) => isFeasible(before[drop]) && isFeasible(now[drop]))
          .map((audit) => audit.weightedThroughput),
      );
    const share = meanOf(now) / meanOf(before);
    const [was, is] = [before, now].map((audits) => audits.filter(isFeasible).length);
    report({
      name: `${name}${antennas ? `, ${antennas} antennas,` : ''} against ${RELEASE}`,
      measured: `${present.percent(share)}; ${is} feasible, against ${was}`,
      target: present.percent(leastShare),
      met: share >= leastShare && is >= was,
    });
  }
}
