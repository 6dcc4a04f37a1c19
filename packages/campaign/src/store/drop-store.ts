import type { DropEntry, DropId, StoredTotals, SlotRow } from '../drop-record.js';
import type { DropSample } from '../drop-sample.js';
import { Journal, type Span } from './journal.js';

/** A line is `group drop part kind JSON`; a drop's parts count from 0, and its totals come last. */
const HEADER = /^(\w+) (\d+) (\d+) (\w+) /;
const LONGEST_HEADER = 100;

interface Part extends Span {
  readonly kind: string;
}

const keyOf = (group: string, drop: number | string) => `${group} ${drop}`;

/**
 * The drops of a result folder. Their entries arrive piece by piece and interleaved, and a drop
 * counts only once all of them are there. Memory holds where each lies, and none of its content.
 */
export class DropStore {
  readonly #journal: Journal;
  readonly #finished = new Map<string, Part[]>();
  readonly #unfinished = new Map<string, Part[]>();

  constructor(path: string) {
    this.#journal = new Journal(path, (line, span) => {
      const header = HEADER.exec(line.toString('latin1', 0, LONGEST_HEADER));
      if (header) this.#index(keyOf(header[1], header[2]), Number(header[3]), header[4], span);
    });
  }

  has({ group, drop }: DropId): boolean {
    return this.#finished.has(keyOf(group, drop));
  }

  add({ group, drop }: DropId, { part, kind, content }: DropEntry): void {
    const key = keyOf(group, drop);
    const span = this.#journal.append(`${key} ${part} ${kind} ${JSON.stringify(content)}`);
    this.#index(key, part, kind, span);
  }

  totals(id: DropId): StoredTotals {
    const [totals] = this.#contents<StoredTotals>(id, 'totals');
    return totals;
  }

  sample(id: DropId): DropSample | undefined {
    const [sample] = this.#contents<DropSample>(id, 'sample');
    return sample;
  }

  /** A drop's slots, in order and in batches. */
  slots(id: DropId): Iterable<SlotRow[]> {
    return this.#contents(id, 'slots');
  }

  close(): void {
    this.#journal.close();
  }

  *#contents<Content>({ group, drop }: DropId, kind: DropEntry['kind']): Generator<Content> {
    for (const part of this.#finished.get(keyOf(group, drop)) ?? [])
      if (part.kind === kind)
        yield JSON.parse(this.#journal.read(part).replace(HEADER, '')) as Content;
  }

  #index(key: string, part: number, kind: string, { offset, length }: Span): void {
    const earlier = part === 0 ? [] : this.#unfinished.get(key);
    this.#unfinished.delete(key);
    // A gap means a damaged line: the drop stays missing, and is run again.
    if (earlier?.length !== part) return;
    earlier.push({ kind, offset, length });
    if (kind === 'totals') this.#finished.set(key, earlier.slice());
    else this.#unfinished.set(key, earlier);
  }
}
