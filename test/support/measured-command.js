import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../../bin/slotwave.js', import.meta.url));
const PRINT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** Runs `slotwave` in a process of its own, and gives that process's time and peak memory. */
export async function runMeasured(...words) {
  const startedMs = performance.now();
  const child = spawn(process.execPath, ['--import', PRINT_PEAK, BIN, ...words], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const [log, [code]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  if (code !== 0) throw new Error(log);
  const peakKiB = Number([...log.matchAll(/peak (\d+)/g)].at(-1)[1]);
  return { ms: performance.now() - startedMs, peakMB: (peakKiB * 1024) / 1e6 };
}
