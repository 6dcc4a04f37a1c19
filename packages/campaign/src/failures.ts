import type { DropId } from './drop-record.js';
import { RunError } from './run-error.js';

/** A drop's failure, already in words. */
export class DropError extends RunError {}

/** The drops that failed in one run, with their errors. */
export class Failures {
  readonly #groups = new Map<string, Map<number, string>>();
  /** Thousands of drops may fail with one long stack trace, which is then held once. */
  readonly #errors = new Map<string, string>();

  add({ group, drop }: DropId, error: string): void {
    const shared = this.#errors.get(error) ?? error;
    this.#errors.set(shared, shared);
    const drops = this.#groups.get(group) ?? new Map<number, string>();
    this.#groups.set(group, drops.set(drop, shared));
  }

  has({ group, drop }: DropId): boolean {
    return this.#groups.get(group)?.has(drop) ?? false;
  }

  /** Among a group's first `drops`, in rising order. */
  of(group: string, drops: number): { drop: number; error: string }[] {
    return [...(this.#groups.get(group) ?? [])]
      .filter(([drop]) => drop < drops)
      .sort(([a], [b]) => a - b)
      .map(([drop, error]) => ({ drop, error }));
  }
}
