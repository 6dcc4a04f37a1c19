import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';

const BUFFERED_CHARACTERS = 1 << 18;

/** Writes text piece by piece, and puts it in the place of the old file only when it is whole. */
export function writeAtomically(path: string, pieces: Iterable<string>): void {
  const draft = `${path}.partial`;
  const file = openSync(draft, 'w');
  try {
    try {
      let buffered = '';
      for (const piece of pieces) {
        buffered += piece;
        if (buffered.length < BUFFERED_CHARACTERS) continue;
        writeFileSync(file, buffered);
        buffered = '';
      }
      writeFileSync(file, buffered);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

export const writeJson = (path: string, value: unknown): void =>
  writeAtomically(path, [JSON.stringify(value, null, 2), '\n']);
