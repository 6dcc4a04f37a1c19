import { createReadStream, statSync } from 'node:fs';
import { decodeText, InputError, parseProblem, type SlotProblem } from '@slotwave/radio';

const MOST_MEGABYTES = 400;

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file. Check the path',
  EISDIR: 'this is a folder. Name a file',
};

/** The text of a user's file, which may be a pipe. */
export async function readInput(path: string): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    // A pipe has no size until it is read.
    size = statSync(path).size;
    if (size <= MOST_MEGABYTES * 1e6) {
      size = 0;
      for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
        chunks.push(chunk);
        if ((size += chunk.length) > MOST_MEGABYTES * 1e6) break;
      }
    }
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    throw new InputError(
      `${path}: ${REASONS[code] ?? `cannot be read (${code}). Check the path and its permissions`}.`,
    );
  }
  if (size > MOST_MEGABYTES * 1e6)
    throw new InputError(
      `${path}: over the limit of ${MOST_MEGABYTES} MB. Is this the right file?`,
    );
  return decodeText(Buffer.concat(chunks), path);
}

export const readProblem = async (path: string): Promise<SlotProblem> =>
  parseProblem(await readInput(path), path);
