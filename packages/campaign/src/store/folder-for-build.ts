import { existsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import type { Build } from '../fingerprints.js';
import { readManifest } from './manifest.js';

/** A default folder, or one beside it if another build's results are in the way. */
export function folderForBuild(folder: string, build: Build): string {
  const beside = `${folder}-${build.sha256.slice(0, 8)}`;
  const madeBy = readManifest(folder)?.slotwave;
  const isOwn = madeBy ? isDeepStrictEqual(madeBy, build) : !existsSync(beside);
  return isOwn ? folder : beside;
}
