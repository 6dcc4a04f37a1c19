import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically, writeJson } from '../store/atomic-file.js';
import { FILES, removeSamples, SAMPLE_FOLDER, sampleFile } from '../store/result-folder.js';
import type { CampaignState } from './campaign-state.js';
import { summarise, type Outcome } from './summary.js';
import { slotTable, tableAsCsv, timingTable, userTable } from './tables.js';

function writeSamples(folder: string, { groups, store }: CampaignState): void {
  removeSamples(folder);
  mkdirSync(join(folder, SAMPLE_FOLDER), { recursive: true });
  groups.forEach(({ key, point, allocator }, index) => {
    const sample = store.sample({ group: key, drop: 0 });
    if (!sample) return;
    const document = { format: 'sample/1', point, allocator, drop: 0, ...sample };
    writeAtomically(join(folder, sampleFile(index)), [JSON.stringify(document), '\n']);
  });
}

function writeFailures(folder: string, { groups, failures }: CampaignState): void {
  const path = join(folder, FILES.failures);
  if (failures.length === 0) return rmSync(path, { force: true });
  const order = new Map(groups.map((group, index) => [group, index]));
  const listed = failures
    .toSorted((a, b) => Number(order.get(a.group)) - Number(order.get(b.group)) || a.drop - b.drop)
    .map(({ group: { point, allocator }, drop, error }) => ({ point, allocator, drop, error }));
  writeJson(path, { format: 'failures/1', failures: listed });
}

/** Writes the final files from the stored drops. */
export function writeResults(folder: string, state: CampaignState): Outcome {
  const outcome = summarise(state);
  const hasBound = outcome.summary.groups.some(({ metrics }) => 'upperBound' in metrics);
  const metricNames = state.metricNames.filter((name) => name !== 'upperBound' || hasBound);
  writeAtomically(join(folder, FILES.slots), tableAsCsv(slotTable(metricNames), state));
  writeAtomically(join(folder, FILES.users), tableAsCsv(userTable, state));
  writeAtomically(join(folder, FILES.timing), tableAsCsv(timingTable, state));
  writeSamples(folder, state);
  writeFailures(folder, state);
  writeJson(join(folder, FILES.summary), outcome.summary);
  return outcome;
}
