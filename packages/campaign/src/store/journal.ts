import {
  closeSync,
  fdatasyncSync,
  fstatSync,
  ftruncateSync,
  openSync,
  constants,
  readSync,
  writeSync,
} from 'node:fs';
import { crc32 } from 'node:zlib';
import { RunError } from '../run-error.js';

/** Where a line lies in the file, in bytes. */
export interface Span {
  readonly offset: number;
  readonly length: number;
}

const CHECKSUM_LENGTH = 8;
const NEWLINE = 0x0a;
const READ_BYTES = 1 << 20;
/** Short lines are mostly read in the order in which they lie. */
const READ_AHEAD_BYTES = 1 << 15;
const SYNC_DELAY_MS = 1000;

const checksum = (text: string | Buffer) => crc32(text).toString(16).padStart(CHECKSUM_LENGTH, '0');

/**
 * An append-only file of text lines, each behind its CRC-32, so that a line is whole or absent.
 * A line outlives the process at once, and a power cut within a second.
 */
export class Journal {
  readonly #file: number;
  readonly #ahead = { bytes: Buffer.allocUnsafe(READ_AHEAD_BYTES), offset: 0, length: 0 };
  #end = 0;
  #syncTimer?: NodeJS.Timeout;
  #syncFailure?: Error;

  /** Opens or creates the file, shows each intact line to `visit`, and drops a torn last one. */
  constructor(
    private readonly path: string,
    visit: (line: Buffer, span: Span) => void,
    readOnly = false,
  ) {
    this.#file = openSync(path, readOnly ? 'r' : constants.O_RDWR | constants.O_CREAT);
    const block = Buffer.allocUnsafe(READ_BYTES);
    let pending = Buffer.alloc(0);
    for (;;) {
      const count = readSync(this.#file, block, 0, READ_BYTES, this.#end + pending.length);
      if (count === 0) break;
      pending = Buffer.concat([pending, block.subarray(0, count)]);
      for (let stop; (stop = pending.indexOf(NEWLINE)) >= 0; pending = pending.subarray(stop + 1)) {
        const line = pending.subarray(CHECKSUM_LENGTH + 1, stop);
        if (pending.toString('latin1', 0, CHECKSUM_LENGTH) === checksum(line))
          visit(line, { offset: this.#end + CHECKSUM_LENGTH + 1, length: line.length });
        this.#end += stop + 1;
      }
    }
    if (pending.length > 0 && !readOnly) ftruncateSync(this.#file, this.#end);
  }

  append(line: string): Span {
    if (this.#syncFailure) throw this.#syncFailure;
    // A run that was suspended for long may have lost its lock to another.
    if (fstatSync(this.#file).size !== this.#end) throw this.#changed();
    const bytes = Buffer.from(`${checksum(line)} ${line}\n`);
    for (let done = 0; done < bytes.length;)
      done += writeSync(this.#file, bytes, done, bytes.length - done, this.#end + done);
    const span = {
      offset: this.#end + CHECKSUM_LENGTH + 1,
      length: bytes.length - CHECKSUM_LENGTH - 2,
    };
    this.#end += bytes.length;
    this.#syncTimer ??= setTimeout(() => this.#sync(), SYNC_DELAY_MS).unref();
    return span;
  }

  read({ offset, length }: Span): string {
    if (length > READ_AHEAD_BYTES) {
      const bytes = Buffer.allocUnsafe(length);
      if (readSync(this.#file, bytes, 0, length, offset) < length) throw this.#changed();
      return bytes.toString();
    }
    const ahead = this.#ahead;
    if (offset < ahead.offset || offset + length > ahead.offset + ahead.length) {
      ahead.offset = offset;
      ahead.length = readSync(this.#file, ahead.bytes, 0, READ_AHEAD_BYTES, offset);
      if (ahead.length < length) throw this.#changed();
    }
    return ahead.bytes.toString('utf8', offset - ahead.offset, offset - ahead.offset + length);
  }

  close(): void {
    if (this.#syncTimer) this.#sync();
    closeSync(this.#file);
    if (this.#syncFailure) throw this.#syncFailure;
  }

  #changed(): RunError {
    return new RunError(`${this.path}: something else changed it during this run. Run again.`);
  }

  #sync(): void {
    clearTimeout(this.#syncTimer);
    this.#syncTimer = undefined;
    try {
      fdatasyncSync(this.#file);
    } catch (error) {
      // A network disk may report only now that it is full.
      this.#syncFailure = error as Error;
    }
  }
}
