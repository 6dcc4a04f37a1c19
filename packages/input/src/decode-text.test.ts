import { Readable } from 'node:stream';
import { expect, it } from 'vitest';
import { decodeText, decodeTextStream } from './decode-text.js';

const text = 'noise: –125 dBm\nslot: 5 µs\n';

it.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark and CRLF', Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
  ['UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['unmarked UTF-16LE', Buffer.from(text, 'utf16le')],
  ['unmarked UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
  [
    'UTF-16LE with a one-byte newline added',
    Buffer.from([...Buffer.from(`\uFEFF${text}`, 'utf16le'), 10]),
  ],
  ['Windows-1252', Buffer.from(text.replace('–', '\x96'), 'latin1')],
])('reads %s', async (_, bytes) => {
  expect(decodeText(bytes, 'a.yaml')).toBe(text);
  const pieces = await Array.fromAsync(decodeTextStream(Readable.from([bytes]), 'a.yaml'));
  expect(pieces.join('')).toBe(text);
});

it('refuses a binary file by name', () => {
  expect(() => decodeText(Buffer.from('MATLAB 5.0 MAT-file\0\x01'), 'a.mat')).toThrow(
    /^a.mat: .*binary/,
  );
});
