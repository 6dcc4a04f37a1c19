import { METRIC_NAMES, scenarioToYaml, type LoadedScenario } from '@slotwave/simulator';
import { CampaignLog, type Logger } from './campaign-log.js';
import type { DropRunner } from './drop-runner.js';
import { groupsOf } from './groups.js';
import type { Failure } from './results/campaign-state.js';
import type { Outcome } from './results/summary.js';
import { writeResults } from './results/write-results.js';
import { countMissing, runMissingDrops, type Progress } from './run-missing-drops.js';
import { createManifest, type Build } from './store/manifest.js';
import { openResultFolder } from './store/result-folder.js';

export interface CampaignRequest {
  readonly loaded: LoadedScenario;
  readonly folder: string;
  /** Discards the results that the folder holds. */
  readonly force: boolean;
  readonly build: Build;
  /** Called only if some drops are missing, with their number. */
  readonly openRunner: (drops: number) => DropRunner;
  readonly logger: Logger;
  /** Stops the drops that are under way. The files then cover those that finished. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** Runs whatever the folder lacks of a scenario, and writes the result files. */
export async function runCampaign(request: CampaignRequest): Promise<Outcome> {
  const { loaded, folder, logger, signal, onProgress } = request;
  const groups = groupsOf(loaded);
  const manifest = await createManifest(loaded, request.build);
  const opened = openResultFolder(folder, manifest, scenarioToYaml(loaded.scenario), request.force);
  try {
    const { store } = opened;
    const all = groups.length * loaded.scenario.drops;
    const missing = countMissing({ groups, store }).drops;
    if (missing < all) logger.info(`${folder} already holds ${all - missing} of ${all} drops.`);
    let failures: Failure[] = [];
    if (missing > 0) {
      const work = { groups, store, signal, onProgress, log: new CampaignLog(logger) };
      failures = await runMissingDrops(work, request.openRunner(missing));
    }
    const metricNames = [...METRIC_NAMES, ...loaded.columns];
    return writeResults(folder, { groups, store, failures, metricNames });
  } finally {
    opened.close();
  }
}
