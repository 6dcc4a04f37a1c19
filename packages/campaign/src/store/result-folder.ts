import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@slotwave/radio';
import { writeAtomically, writeJson } from './atomic-file.js';
import { DropStore } from './drop-store.js';
import { lockFolder } from './folder-lock.js';
import { joinManifests, type Manifest } from './manifest.js';
import { manifestConflicts } from './manifest-conflicts.js';

/** The manifest comes last: a folder that is being cleared stays ours until it is empty. */
export const FILES = {
  drops: 'drops.journal',
  slots: 'slots.csv',
  users: 'users.csv',
  timing: 'timing.csv',
  summary: 'summary.json',
  failures: 'failures.json',
  scenario: 'scenario.yaml',
  manifest: 'manifest.json',
} as const;

export const SAMPLE_FOLDER = 'sample';
const SAMPLE_FILE = /^group-\d+\.json$/;
const MOST_CONFLICTS_SHOWN = 8;

export const sampleFile = (groupIndex: number) => join(SAMPLE_FOLDER, `group-${groupIndex}.json`);

export function removeSamples(folder: string): void {
  const samples = join(folder, SAMPLE_FOLDER);
  for (const name of existsSync(samples) ? readdirSync(samples) : [])
    if (SAMPLE_FILE.test(name)) rmSync(join(samples, name));
}

function readManifest(folder: string): Manifest | undefined {
  try {
    const manifest = JSON.parse(readFileSync(join(folder, FILES.manifest), 'utf8')) as Manifest;
    return typeof manifest.format === 'string' ? manifest : undefined;
  } catch {
    return undefined;
  }
}

/** The manifest that the folder has once this run joins it. Refuses a folder that it cannot join. */
function admit(folder: string, current: Manifest): Manifest {
  const fix = 'Choose another folder with --out, or add --force to replace what is there.';
  const stored = readManifest(folder);
  if (!stored) {
    const taken = Object.values(FILES).find((name) => existsSync(join(folder, name)));
    if (!taken) return current;
    throw new InputError(`${folder}: holds a ${taken}, but no manifest of an earlier run. ${fix}`);
  }
  const conflicts = manifestConflicts(stored, current).slice(0, MOST_CONFLICTS_SHOWN);
  if (conflicts.length === 0) return joinManifests(stored, current);
  const list = conflicts.map((conflict) => `  ${conflict}\n`).join('');
  throw new InputError(`${folder}: holds results with other settings:\n${list}${fix}`);
}

function claim(folder: string): () => void {
  try {
    mkdirSync(folder, { recursive: true });
    return lockFolder(folder);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (!['EEXIST', 'ENOTDIR', 'ENOENT', 'EACCES', 'EPERM', 'EROFS'].includes(code)) throw error;
    throw new InputError(
      `${folder}: not a folder that can be written (${code}). Choose another with --out.`,
    );
  }
}

export interface OpenFolder {
  readonly store: DropStore;
  close(): void;
}

/** Takes a new or matching result folder for this run. With `force`, any folder, started afresh. */
export function openResultFolder(
  folder: string,
  manifest: Manifest,
  scenarioYaml: string,
  force: boolean,
): OpenFolder {
  const release = claim(folder);
  try {
    if (force) {
      removeSamples(folder);
      for (const name of Object.values(FILES)) rmSync(join(folder, name), { force: true });
    }
    writeJson(join(folder, FILES.manifest), admit(folder, manifest));
    writeAtomically(join(folder, FILES.scenario), [scenarioYaml]);
    const store = new DropStore(join(folder, FILES.drops));
    return {
      store,
      close() {
        release();
        store.close();
      },
    };
  } catch (error) {
    release();
    throw error;
  }
}
