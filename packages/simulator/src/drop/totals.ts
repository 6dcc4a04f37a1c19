import type { Direction, SlotReport, UserReport } from '@slotwave/sdk';
import { METRIC_NAMES, sumOf } from './metrics.js';

export interface SlotResult extends SlotReport {
  /** The columns that observers set. */
  readonly observed: Readonly<Record<string, number>>;
  readonly allocateMs: number;
  /** The whole slot, `allocateMs` included. */
  readonly slotMs: number;
}

/** Means over the slots in which the user was present; rates are in bit/s/Hz. */
export interface UserTotals {
  readonly id: string;
  readonly direction: Direction;
  /** Counts from 0 in each direction, in the order of entry. */
  readonly user: number;
  readonly slots: number;
  readonly distanceM: number;
  readonly rate: number;
  readonly secrecyGuaranteed: number;
  readonly secrecyRealised: number;
  /** Over its completed packets; null if there were none. */
  readonly delayS: number | null;
}

export interface DropTotals {
  readonly slots: number;
  readonly invalidSlots: number;
  /** Each metric's and observed column's mean over the slots that have it. */
  readonly metrics: Readonly<Record<string, number>>;
  readonly users: readonly UserTotals[];
}

class Mean {
  count = 0;
  #sum = 0;

  add(sum: number, count = 1): void {
    this.#sum += sum;
    this.count += count;
  }

  get value(): number {
    return this.#sum / this.count;
  }
}

class UserMeans {
  readonly #distanceM = new Mean();
  readonly #rate = new Mean();
  readonly #secrecyGuaranteed = new Mean();
  readonly #secrecyRealised = new Mean();
  readonly #delayS = new Mean();

  add({ distanceM, rate, secrecyGuaranteed, secrecyRealised, activity }: UserReport): void {
    this.#distanceM.add(distanceM);
    this.#rate.add(rate);
    this.#secrecyGuaranteed.add(secrecyGuaranteed);
    this.#secrecyRealised.add(secrecyRealised);
    if (activity) this.#delayS.add(sumOf(activity.delaysS, Number), activity.delaysS.length);
  }

  read(): Omit<UserTotals, 'id' | 'direction' | 'user'> {
    return {
      slots: this.#rate.count,
      distanceM: this.#distanceM.value,
      rate: this.#rate.value,
      secrecyGuaranteed: this.#secrecyGuaranteed.value,
      secrecyRealised: this.#secrecyRealised.value,
      delayS: this.#delayS.count > 0 ? this.#delayS.value : null,
    };
  }
}

function entryOf<Value>(entries: Map<string, Value>, key: string, Empty: new () => Value): Value {
  let entry = entries.get(key);
  if (!entry) entries.set(key, (entry = new Empty()));
  return entry;
}

/** Running means of a drop; it keeps no history. */
export class Totals {
  #slots = 0;
  #invalidSlots = 0;
  readonly #metrics = new Map<string, Mean>();
  readonly #users = {
    downlink: new Map<string, UserMeans>(),
    uplink: new Map<string, UserMeans>(),
  };

  add({ status, metrics, observed, users }: SlotResult): void {
    this.#slots++;
    if (status === 'invalid') this.#invalidSlots++;
    for (const name of METRIC_NAMES) {
      const value = metrics[name];
      if (value !== undefined) entryOf(this.#metrics, name, Mean).add(value);
    }
    for (const [name, value] of Object.entries(observed))
      entryOf(this.#metrics, name, Mean).add(value);
    for (const user of users) entryOf(this.#users[user.role], user.id, UserMeans).add(user);
  }

  read(): DropTotals {
    return {
      slots: this.#slots,
      invalidSlots: this.#invalidSlots,
      metrics: Object.fromEntries([...this.#metrics].map(([name, mean]) => [name, mean.value])),
      users: (['downlink', 'uplink'] as const).flatMap((direction) =>
        [...this.#users[direction]].map(([id, means], user) => ({
          id,
          direction,
          user,
          ...means.read(),
        })),
      ),
    };
  }
}
