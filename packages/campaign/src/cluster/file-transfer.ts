import { createReadStream } from 'node:fs';
import { appendFile, rm, writeFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import type { Redis } from 'ioredis';
import { hashFiles } from '../fingerprints.js';
import { RunError } from '../run-error.js';
import { LIFETIME_S } from './protocol.js';

/** Small enough not to hold Redis up, which serves one command at a time. */
const PIECE_BYTES = 4 << 20;

const pieceField = (sha256: string, piece: number) => `${sha256}:${piece}`;

/** Puts a file into a Redis hash, under its content hash. */
export async function uploadFile(redis: Redis, key: string, path: string, sha256: string) {
  if ((await hashFiles([path])) !== sha256)
    throw new RunError(`${path}: this input file changed during the run. Put it back.`);
  let piece = 0;
  for await (const bytes of createReadStream(path, { highWaterMark: PIECE_BYTES })) {
    await redis.hset(key, pieceField(sha256, piece++), bytes as Buffer);
    await redis.expire(key, LIFETIME_S);
  }
}

/** Fetches a file into `folder`, and returns its path; undefined if Redis lacks some of it. */
export async function downloadFile(
  redis: Redis,
  key: string,
  { tag, sha256 }: { tag: string; sha256: string },
  folder: string,
): Promise<string | undefined> {
  if (!/^[0-9a-f]{64}$/.test(sha256)) throw new RunError('an input file has no valid hash');
  // Of the sender's name for the file, only a plain extension is kept.
  const [extension = ''] = /^\.\w{1,10}/.exec(extname(tag.replace(/#\w*$/, ''))) ?? [];
  const path = join(folder, sha256 + extension);
  await writeFile(path, '');
  for (let piece = 0, bytes; (bytes = await redis.hgetBuffer(key, pieceField(sha256, piece++)));)
    await appendFile(path, bytes);
  if ((await hashFiles([path])) === sha256) return path;
  await rm(path);
  return undefined;
}
