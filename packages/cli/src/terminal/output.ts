import { Console } from 'node:console';

/** Whatever a plugin prints must not end up among the results. */
export function sendConsoleToStderr(): void {
  globalThis.console = new Console(process.stderr);
}

export function printResult(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** Resolves once all that was written has left the process; a pipe takes it only bit by bit. */
export async function flushOutput(): Promise<void> {
  await new Promise(setImmediate);
  for (const stream of [process.stdout, process.stderr])
    await new Promise((done) => stream.write('', done));
}
