import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { decodeTextStream, InputError } from '@slotwave/sdk';
import { LIMITS } from './limits.js';

const HEAD_CHARACTERS = 65_536;

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file. Check the path',
  EISDIR: 'this is a folder. Name a file',
};

/** Reads the first items of a stream, and gives them beside the whole stream. */
async function peek<Item extends { length: number }>(stream: AsyncIterable<Item>, length: number) {
  const rest = stream[Symbol.asyncIterator]();
  const first: Item[] = [];
  for (let seen = 0, next; seen < length && !(next = await rest.next()).done;) {
    first.push(next.value);
    seen += next.value.length;
  }
  async function* whole() {
    try {
      yield* first;
      yield* { [Symbol.asyncIterator]: () => rest };
    } finally {
      await rest.return?.();
    }
  }
  return { first, whole: whole() };
}

async function* expanded(packed: AsyncIterable<Buffer>, file: string): AsyncGenerator<Buffer> {
  const gunzip = createGunzip({ chunkSize: 65_536 });
  let size = 0;
  // A failure reaches the loop below through the last stream.
  for await (const chunk of pipeline(
    Readable.from(packed),
    gunzip,
    () => {},
  ) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > LIMITS.freelyExpandedBytes && size > LIMITS.expansion * gunzip.bytesWritten)
      throw new InputError(
        `${file}: it expands over ${LIMITS.expansion} times, as no usual trace does. If it is the right file, unpack it first.`,
      );
    yield chunk;
  }
}

async function* bytesOf(file: string): AsyncGenerator<Buffer> {
  try {
    const { first, whole } = await peek<Buffer>(createReadStream(file), 2);
    const [one, two] = Buffer.concat(first);
    let size = 0;
    for await (const chunk of one === 0x1f && two === 0x8b ? expanded(whole, file) : whole) {
      if ((size += chunk.length) > LIMITS.textBytes)
        throw new InputError(
          `${file}: over the limit of ${LIMITS.textBytes / 1e9} GB of text. Cut out the part that you need.`,
        );
      yield chunk;
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    const reason = code.startsWith('Z_')
      ? 'its gzip data is cut short or damaged. Copy or pack it again'
      : (REASONS[code] ?? `cannot be read (${code}). Check the path and its permissions`);
    throw new InputError(`${file}: ${reason}.`);
  }
}

/** A file's text as a stream of pieces, unpacked if it is gzipped, and the start of that text. */
export async function openText(file: string) {
  const { first, whole } = await peek(decodeTextStream(bytesOf(file), file), HEAD_CHARACTERS);
  return { head: first.join(''), pieces: whole };
}
