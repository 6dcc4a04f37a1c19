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

function detectEncoding(bytes: Uint8Array): string {
  for (const [encoding, mark] of BYTE_ORDER_MARKS)
    if (mark.every((byte, i) => bytes[i] === byte)) return encoding;
  // Our formats are mostly ASCII, so unmarked UTF-16 has a zero in every other byte.
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (zeros[1] > head.length / 4) return 'utf-16le';
  if (zeros[0] > head.length / 4) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/**
 * The text of a user's file, with no byte-order mark and with "\n" ending each line. Reads UTF-8,
 * UTF-16 and marked UTF-32; anything else is taken as the Western Windows code page.
 */
export function decodeText(bytes: Uint8Array, fileName: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const text = iconv.decode(buffer, detectEncoding(bytes));
  if (text.includes('\0'))
    throw new InputError(`${fileName}: this is a binary file, not text. Save it as UTF-8 text.`);
  return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
}
