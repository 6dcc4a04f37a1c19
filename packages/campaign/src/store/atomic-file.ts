import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';

const BUFFERED_CHARACTERS = 1 << 16;

/** Lets `fill` write a draft, which takes the place of the old file only when it is whole. */
export function replaceFile(path: string, fill: (file: number) => void): void {
  const draft = `${path}.partial`;
  const file = openSync(draft, 'w');
  try {
    try {
      fill(file);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

export const writeAtomically = (path: string, pieces: Iterable<string>): void =>
  replaceFile(path, (file) => {
    let buffered = '';
    for (const piece of pieces) {
      buffered += piece;
      if (buffered.length < BUFFERED_CHARACTERS) continue;
      writeFileSync(file, buffered);
      buffered = '';
    }
    writeFileSync(file, buffered);
  });

export const writeJson = (path: string, value: unknown): void =>
  writeAtomically(path, [JSON.stringify(value, null, 2), '\n']);

/** Makes the names of a folder's new files outlast a power cut. */
export function syncFolder(folder: string): void {
  let handle: number | undefined;
  try {
    fsyncSync((handle = openSync(folder, 'r')));
  } catch {
    // Windows and some network file systems cannot do this.
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
}
