export { describeGroup, sweptText } from './groups.js';
export type { GroupSummary, Outcome, Summary } from './results/summary.js';
export { runCampaign } from './run-campaign.js';
export type { Progress } from './run-missing-drops.js';
export type { Estimate } from './running-mean.js';
export type { Build } from './store/manifest.js';
export { createDropHandler, type ThreadTask } from './threads/drop-handler.js';
export { threadRunner } from './threads/thread-runner.js';
