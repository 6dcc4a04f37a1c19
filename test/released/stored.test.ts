import { writeFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { dependentProject, readPinned } from './dependent-project.js';
import { differences, parseTable } from './differences.js';

const project = dependentProject();
beforeAll(() => project.copyIn('pinned/stored', '.'));
afterAll(project.remove);

const stored = (file) => readPinned(`stored/${file}`);
const lost = (actual, pinned) => differences(actual, pinned, { moreKeys: true });

/**
 * The release's Student quantile was 2e-10 too low, which four ends of Fieller's intervals magnify.
 * These are from the stored tables in 50-digit arithmetic, with t² = 2p²/(1 − p²) for three drops.
 */
function withExactEnds(summary) {
  const [, , againstOma, againstClosedForm] = summary.comparisons.map(({ metrics }) => metrics);
  againstOma.queuedBits.ratio.low = -0.1686554255128062;
  againstOma.fairness.ratio.low = -0.06176306951816507;
  againstClosedForm.leakage.ratio.low = -0.0794296604103194;
  againstClosedForm.leakage.ratio.high = 47.25262826290491;
  return summary;
}

test('report shows the stored means, and leaves the stored files alone', () => {
  project.slotwave('report', 'whole');
  const rows = project.read('whole/report.html').match(/<tr[^]*?<\/tr>/g) ?? [];
  const texts = rows.map((row) => row.replace(/<[^>]*>/g, ' '));
  // A shown number is a mean rounded to its last digit.
  const shows = (text, { mean }) =>
    [...text.matchAll(/\d+\.(\d+)/g)].some(
      ([shown, decimals]) => shown === mean.toFixed(decimals.length),
    );
  for (const { allocator, metrics } of JSON.parse(stored('whole/summary.json')).groups) {
    const means = [metrics.weightedThroughput, metrics.throughput, metrics.secrecyGuaranteed];
    const own = texts.filter((text) => text.includes(allocator));
    expect(means.filter((mean) => !own.some((text) => shows(text, mean)))).toEqual([]);
  }
  for (const file of ['summary.json', 'slots.csv', 'users.csv', 'drops.journal'])
    expect(project.read(`whole/${file}`)).toBe(stored(`whole/${file}`));
});

test('merge joins the shards into the folder of the whole run', () => {
  project.slotwave('merge', 'shard-1', 'shard-2', '--out', 'merged', '--no-report');
  const both = (file, parse) =>
    [project.read(`merged/${file}`), stored(`whole/${file}`)].map(parse);
  for (const file of ['slots.csv', 'users.csv']) {
    const [merged, whole] = both(file, (text) => parseTable(text));
    expect(differences(merged, whole), file).toEqual([]);
  }
  for (const file of ['summary.json', 'sample/group-0.json', 'sample/group-3.json']) {
    const [merged, whole] = both(file, (text) => JSON.parse(text));
    const expected = file === 'summary.json' ? withExactEnds(whole) : whole;
    expect(lost(merged, expected), file).toEqual([]);
  }
});

test('check gives the recorded slot its stored figures', () => {
  const { problem, allocation } = JSON.parse(stored('recorded/record.jsonl'));
  writeFileSync(project.path('problem.json'), JSON.stringify(problem));
  writeFileSync(project.path('allocation.json'), JSON.stringify(allocation));
  const audit = JSON.parse(
    project.slotwave('check', 'problem.json', 'allocation.json', '--streams'),
  );
  expect(lost(audit, JSON.parse(stored('check.json')))).toEqual([]);

  const [{ status, powerW, noisePowerW }] = parseTable(stored('recorded/slots.csv')).rows;
  expect(lost(audit, { status, powerW, noisePowerW })).toEqual([]);
});

test("a folder's scenario.yaml draws the recorded problem", () => {
  const drawn = JSON.parse(project.slotwave('draw', 'recorded/scenario.yaml'));
  const { problem } = JSON.parse(stored('recorded/record.jsonl'));
  expect(differences(drawn, problem, { leastSize: 0 })).toEqual([]);
});
