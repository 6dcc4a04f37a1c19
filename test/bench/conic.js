import { readFileSync } from 'node:fs';
import { solveConic } from '@slotwave/numerics';
import { parseProblem } from '@slotwave/radio';
import { splitWorstError } from '../../packages/solver/dist/global/branching.js';
import { noPrices } from '../../packages/solver/dist/global/prices.js';
import { TupleRelaxation } from '../../packages/solver/dist/global/tuple-relaxation.js';
import { readSdpa, runCsdp, writeSdpa } from '../support/csdp.js';

const NODES = 30;
const TOLERANCE = 1e-7;
const TARGET = 3;

const data = (path) => readFileSync(new URL(`../data/${path}`, import.meta.url), 'utf8');
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function timed(work) {
  const startedMs = performance.now();
  return { result: work(), ms: performance.now() - startedMs };
}

/** The first nodes of one tuple's search, best first, each with the time that the search took over it. */
function nodesOf(name) {
  const problem = parseProblem(data(`problems/${name}.json`), name);
  const shared = problem.subcarriers.length > 1 ? problem.subcarriers.length : 0;
  const prices = { ...noPrices(problem), stationPower: shared };
  const task = { problem, subcarrier: 0, sic: { downlink: true, uplink: true }, prices };
  const relaxation = new TupleRelaxation(task, { downlink: [0, 1], uplink: [0, 1] });
  const open = [{ bound: Infinity, region: relaxation.wholeRegion() }];
  const nodes = [];
  while (nodes.length < NODES) {
    const { region } = open.sort((a, b) => a.bound - b.bound).pop();
    const { result, ms } = timed(() => relaxation.solve(region, 0));
    if (!result.y) continue;
    nodes.push({ program: relaxation.program(region), searchMs: ms });
    const parts = splitWorstError(relaxation, region, { ...result, sentRate: Infinity });
    open.push(...parts.map((part) => ({ bound: result.bound, region: part })));
  }
  return nodes;
}

/** Both solvers from cold. The target is missed unless they agree on every value, to 1e-6. */
function race(programs, startUpMs) {
  for (const { program } of programs) solveConic(program, { tolerance: TOLERANCE });
  const runs = programs.map(({ program, sdpa = writeSdpa(program) }) => {
    const { result, ms } = timed(() => solveConic(program, { tolerance: TOLERANCE }));
    const peer = runCsdp(sdpa, { perturb: false });
    const error = Math.abs(result.value - program.objective.constant - peer.value);
    return {
      ms,
      peerMs: peer.elapsedMs - startUpMs,
      agree: error < 1e-6 * (1 + Math.abs(peer.value)),
    };
  });
  const agreed = runs.filter(({ agree }) => agree).length;
  const [ms, peerMs] = ['ms', 'peerMs'].map((key) => median(runs.map((run) => run[key])));
  const times = `${ms.toFixed(1)} ms, CSDP ${peerMs.toFixed(1)}`;
  const measured = `${times}: ${(peerMs / ms).toFixed(1)}×, ${agreed}/${runs.length} agree`;
  return { measured, peerMs, met: agreed === runs.length && peerMs / ms >= TARGET };
}

export function measure({ report }) {
  // What CSDP takes to start is not held against it.
  const trivial = '1\n1\n-1\n1\n0 1 1 1 1\n1 1 1 1 1\n';
  const startUpMs = median(
    Array.from({ length: 15 }, () => runCsdp(trivial, { perturb: false }).elapsedMs),
  );

  const sdpa = data('csdp-step.dat-s');
  const step = race(Array(9).fill({ program: readSdpa(sdpa), sdpa }), startUpMs);
  report({ name: "conic solver, CSDP's step in real form", measured: step.measured });

  for (const name of ['tiny-a', 'table1-1']) {
    const { measured, peerMs, met } = race(nodesOf(name), startUpMs);
    report({
      name: `conic solver, nodes of ${name} from cold`,
      measured,
      target: `${TARGET}×`,
      met,
    });
    const searchMs = median(nodesOf(name).map((node) => node.searchMs));
    report({
      name: `conic solver, nodes of ${name} in the search`,
      measured: `${searchMs.toFixed(1)} ms: ${(peerMs / searchMs).toFixed(1)}×`,
    });
  }
}
