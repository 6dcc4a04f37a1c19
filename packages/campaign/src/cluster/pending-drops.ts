import type { DropId } from '../drop-record.js';
import type { DropMessage } from '../drop-runner.js';
import { DropError } from '../failures.js';
import { jobIdOf, type Delivery } from './protocol.js';

interface Pending {
  readonly id: DropId;
  readonly receive: (message: DropMessage) => void;
  readonly resolve: () => void;
  readonly reject: (error: DropError) => void;
  /** The attempt that is being followed, and its next delivery. */
  following?: { readonly attempt: string; sequence: number };
}

/**
 * The drops that a coordinator waits for. After a fault a delivery may come twice or never, and
 * two workers may run one drop at once; only an unbroken attempt finishes a drop.
 */
export class PendingDrops {
  readonly #jobs = new Map<string, Pending>();

  wait({ group, drop }: DropId, receive: Pending['receive']): Promise<void> {
    const id = { group, drop };
    return new Promise((resolve, reject) =>
      this.#jobs.set(jobIdOf(id), { id, receive, resolve, reject }),
    );
  }

  jobs(): string[] {
    return [...this.#jobs.keys()];
  }

  /** Of these jobs, the drops that are still waited for. */
  among(jobs: readonly string[]): DropId[] {
    return jobs.flatMap((job) => this.#jobs.get(job)?.id ?? []);
  }

  deliver({ job, attempt, sequence, messages, error }: Delivery): void {
    const pending = this.#jobs.get(job);
    if (!pending) return;
    if (sequence === 0 && pending.following?.attempt !== attempt)
      pending.following = { attempt, sequence };
    const { following } = pending;
    if (following?.attempt !== attempt || following.sequence !== sequence) return;
    following.sequence++;
    for (const message of messages) pending.receive(message);
    if (error !== undefined) return this.fail(job, error);
    if (messages.at(-1)?.kind !== 'totals') return;
    this.#jobs.delete(job);
    pending.resolve();
  }

  fail(job: string, error: string): void {
    this.#jobs.get(job)?.reject(new DropError(error));
    this.#jobs.delete(job);
  }
}
