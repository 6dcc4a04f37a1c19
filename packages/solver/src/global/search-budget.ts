import { setImmediate } from 'node:timers/promises';

export interface SearchLimits {
  readonly timeLimitS?: number;
  /** A run that this ends repeats exactly; one that the clock ends does not. */
  readonly nodeLimit?: number;
  readonly signal?: AbortSignal;
}

export type LimitReached = 'iteration-limit' | 'time-limit';

/** Long enough to cost nothing, short enough for an interrupt to feel immediate. */
const MS_BETWEEN_PAUSES = 100;

/** Counts a long search's nodes and time, and lets the event loop run now and then. */
export class SearchBudget {
  nodes = 0;
  readonly #limits: SearchLimits;
  readonly #startMs = performance.now();
  #pausedMs = this.#startMs;

  constructor(limits: SearchLimits) {
    this.#limits = limits;
  }

  /** The limit that forbids another node, if any. Throws once the signal is aborted. */
  async spendNode(): Promise<LimitReached | undefined> {
    const { timeLimitS = Infinity, nodeLimit = Infinity, signal } = this.#limits;
    const nowMs = performance.now();
    if (nowMs - this.#pausedMs > MS_BETWEEN_PAUSES) {
      await setImmediate();
      this.#pausedMs = nowMs;
    }
    signal?.throwIfAborted();
    if (this.nodes >= nodeLimit) return 'iteration-limit';
    if (nowMs - this.#startMs >= 1000 * timeLimitS) return 'time-limit';
    this.nodes++;
    return undefined;
  }
}
