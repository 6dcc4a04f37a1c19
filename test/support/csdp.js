// CSDP as an oracle and a peer. Its sparse SDPA format states: minimise cᵀy with Σ y_i F_i − F₀ ⪰ 0,
// over real symmetric blocks; a block of negative size is diagonal.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The conic program of an SDPA file, which maximises −cᵀy. */
export function readSdpa(text) {
  const [[count], , sizes, costs, ...entries] = text
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const form = (terms, constant = 0) => ({
    constant,
    variables: Int32Array.from(terms, ([variable]) => variable),
    coefficients: Float64Array.from(terms, ([, value]) => value),
  });
  const linear = [];
  const semidefinite = [];
  sizes.forEach((size, block) => {
    const own = entries.filter((entry) => entry[1] === block + 1).sort((a, b) => a[0] - b[0]);
    for (let row = 1; row <= -size; row++) {
      const terms = own.filter((entry) => entry[2] === row).map((e) => [e[0] - 1, e[4]]);
      const constant = terms[0][0] < 0 ? -terms.shift()[1] : 0;
      linear.push({ forms: [form(terms, constant)], rows: [[0, 1]] });
    }
    if (size < 0) return;
    const matrix = (index, sign) =>
      own.filter((e) => e[0] === index).map(([, , i, j, value]) => [j - 1, i - 1, sign * value, 0]);
    const scalars = costs
      .map((_, variable) => ({ variable, entries: matrix(variable + 1, 1) }))
      .filter((scalar) => scalar.entries.length > 0);
    semidefinite.push({ order: size, constant: matrix(0, -1), scalars, matrices: [], offset: 0 });
  });
  const ranges = Array.from({ length: count }, () => [-Infinity, Infinity]);
  return { ranges, objective: form(costs.map((cost, i) => [i, -cost])), linear, semidefinite };
}

/** Each variable's entries in a block, with its matrix variables spelt out; the constant is −1. */
export function termsOf({ constant, scalars, matrices, offset }) {
  const terms = [{ variable: -1, entries: constant }, ...scalars];
  for (const [weight, { first, order }] of matrices) {
    let variable = first;
    for (let i = offset; i < offset + order; i++) {
      for (let j = offset; j <= i; j++) {
        terms.push({ variable: variable++, entries: [[i, j, weight, 0]] });
        if (j < i) terms.push({ variable: variable++, entries: [[i, j, 0, weight]] });
      }
    }
  }
  return terms;
}

/** Each linear row as a map from variable to coefficient; the constant is variable −1. */
export const rowsOf = ({ linear }) =>
  linear.flatMap(({ forms, rows }) =>
    rows.map(([constant, ...weights]) => {
      const row = new Map([[-1, constant]]);
      const add = (variable, value) => row.set(variable, (row.get(variable) ?? 0) + value);
      forms.forEach((form, k) => {
        add(-1, weights[k] * form.constant);
        form.variables.forEach((variable, at) => add(variable, weights[k] * form.coefficients[at]));
      });
      return row;
    }),
  );

/** A complex block A + jB becomes the real block [A −B; B A]. */
export function writeSdpa(program) {
  const values = new Map();
  const add = (variable, block, i, j, value) => {
    const key = `${variable + 1} ${block + 1} ${i + 1} ${j + 1}`;
    if (value !== 0) values.set(key, (values.get(key) ?? 0) + (variable < 0 ? -value : value));
  };
  const sizes = program.semidefinite.map((inequality, block) => {
    const n = inequality.order;
    for (const { variable, entries } of termsOf(inequality)) {
      for (const [i, j, re, im] of entries) {
        add(variable, block, j, i, re);
        add(variable, block, n + j, n + i, re);
        if (i === j) continue;
        add(variable, block, j, n + i, im);
        add(variable, block, i, n + j, -im);
      }
    }
    return 2 * n;
  });
  const rows = rowsOf(program);
  rows.forEach((row, r) => row.forEach((value, i) => add(i, sizes.length, r, r, value)));
  if (rows.length > 0) sizes.push(-rows.length);
  const costs = program.ranges.map(() => 0);
  program.objective.variables.forEach((i, k) => (costs[i] = -program.objective.coefficients[k]));
  const entries = [...values].map(([key, value]) => `${key} ${value}`);
  return [costs.length, sizes.length, sizes.join(' '), costs.join(' '), ...entries, ''].join('\n');
}

/** By CSDP's exit code. What it calls the dual is our program. */
const STATUSES = ['solved', 'unbounded', 'infeasible', 'nearly-solved'];

/**
 * Runs CSDP on one thread; `value` is the greatest −cᵀy. By default CSDP widens every inequality
 * slightly, which on a Table I node can be worth whole bits: its point then breaks the program.
 */
export function runCsdp(sdpa, { perturb = true } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'slotwave-csdp-'));
  try {
    writeFileSync(join(folder, 'program.dat-s'), sdpa);
    if (!perturb) writeFileSync(join(folder, 'param.csdp'), 'perturbobj=0\n');
    const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
    const startMs = performance.now();
    const run = spawnSync('csdp', ['program.dat-s'], { cwd: folder, env, encoding: 'utf8' });
    const elapsedMs = performance.now() - startMs;
    if (run.error) throw run.error;
    const value = -Number(/Dual objective value: (\S+)/.exec(run.stdout)?.[1]);
    return { status: STATUSES[run.status] ?? 'failed', value, elapsedMs };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
