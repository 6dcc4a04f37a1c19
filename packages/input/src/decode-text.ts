import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError } from './input-error.js';

// UTF-32's mark begins with UTF-16's, so it comes first.
const BYTE_ORDER_MARKS = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
] as const;

const HEAD_BYTES = 4096;

const eightBitEncoding = (bytes: Uint8Array) => (isUtf8(bytes) ? 'utf-8' : 'windows-1252');

/** The encoding, if the first bytes tell it. */
function evidentEncoding(bytes: Uint8Array): string | undefined {
  for (const [encoding, mark] of BYTE_ORDER_MARKS)
    if (mark.every((byte, i) => bytes[i] === byte)) return encoding;
  // Our formats are mostly ASCII, so unmarked UTF-16 has a zero in every other byte.
  const head = bytes.subarray(0, HEAD_BYTES);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (zeros[1] > head.length / 4) return 'utf-16le';
  if (zeros[0] > head.length / 4) return 'utf-16be';
  return undefined;
}

function tidied(text: string, fileName: string): string {
  if (text.includes('\0'))
    throw new InputError(`${fileName}: this is a binary file, not text. Save it as UTF-8 text.`);
  return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
}

/**
 * The text of a user's file, with no byte-order mark and with "\n" ending each line. Reads UTF-8,
 * UTF-16 and marked UTF-32; anything else is taken as the Western Windows code page.
 */
export function decodeText(bytes: Uint8Array, fileName: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const decoder = decoderOf(evidentEncoding(bytes) ?? eightBitEncoding(bytes));
  return tidied(decoder.write(buffer) + (decoder.end() ?? ''), fileName);
}

interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

function decoderOf(encoding: string): Decoder {
  const decoder = iconv.getDecoder(encoding);
  if (!encoding.startsWith('utf-16')) return decoder;
  // A tool that knows no UTF-16 may end the file with a one-byte newline, which is no character.
  return { write: (bytes) => decoder.write(bytes), end: () => '' };
}

/**
 * A code page may show only late in a file. Each run of bytes beyond ASCII is judged alone, so that
 * a word reads the same wherever it stands.
 */
function eightBitDecoder(): Decoder {
  let held = Buffer.alloc(0);
  const decodeRun = (bytes: Buffer) => iconv.decode(bytes, eightBitEncoding(bytes));
  const decode = (bytes: Buffer) =>
    isUtf8(bytes)
      ? bytes.toString()
      : bytes
          .toString('latin1')
          .replace(/[\x80-\xff]+/g, (run) => decodeRun(Buffer.from(run, 'latin1')));
  return {
    write(chunk) {
      const bytes = Buffer.concat([held, chunk]);
      const afterAscii = bytes.findLastIndex((byte) => byte < 0x80) + 1;
      const cut = bytes.length - afterAscii > HEAD_BYTES ? bytes.length : afterAscii;
      held = bytes.subarray(cut);
      return decode(bytes.subarray(0, cut));
    },
    end: () => decode(held),
  };
}

function decoderFor(head: Buffer): Decoder {
  const encoding = evidentEncoding(head);
  return encoding ? decoderOf(encoding) : eightBitDecoder();
}

/** `decodeText` piece by piece, for a file that is too large to hold. */
export async function* decodeTextStream(
  chunks: AsyncIterable<Uint8Array>,
  fileName: string,
): AsyncGenerator<string> {
  let decoder: Decoder | undefined;
  let bytes = Buffer.alloc(0);
  let heldReturn = '';
  for await (const chunk of chunks) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length < HEAD_BYTES) continue;
    decoder ??= decoderFor(bytes);
    const text = heldReturn + decoder.write(bytes);
    bytes = Buffer.alloc(0);
    heldReturn = text.endsWith('\r') ? '\r' : '';
    yield tidied(heldReturn ? text.slice(0, -1) : text, fileName);
  }
  decoder ??= decoderFor(bytes);
  yield tidied(heldReturn + decoder.write(bytes) + (decoder.end() ?? ''), fileName);
}
