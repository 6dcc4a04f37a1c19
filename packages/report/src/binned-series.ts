import { studentt } from 'jstat';
import type { Estimate } from './folder/formats.js';

/** A metric over a drop's slots, in bins. Slots are not independent, so intervals are over drops. */
export class BinnedSeries {
  readonly #slotsPerBin: number;
  readonly #slots: number;
  readonly #bins: { sum: number; count: number; drops: number; mean: number; squares: number }[];
  #drop = -1;

  constructor(slots: number, mostBins: number) {
    this.#slots = slots;
    this.#slotsPerBin = Math.ceil(slots / mostBins);
    this.#bins = Array.from({ length: Math.ceil(slots / this.#slotsPerBin) }, () => ({
      sum: 0,
      count: 0,
      drops: 0,
      mean: 0,
      squares: 0,
    }));
  }

  /** A drop's slots must come together. */
  add(drop: number, slot: number, value: number): void {
    if (drop !== this.#drop) this.#endDrop();
    this.#drop = drop;
    const bin = this.#bins.at(Math.floor(slot / this.#slotsPerBin));
    if (!bin || !Number.isFinite(value)) return;
    bin.sum += value;
    bin.count++;
  }

  read(): (Estimate & { middleSlot: number })[] {
    this.#endDrop();
    return this.#bins.flatMap(({ drops, mean, squares }, index) => {
      const first = index * this.#slotsPerBin;
      const last = Math.min(first + this.#slotsPerBin, this.#slots) - 1;
      const ci95 =
        drops > 1
          ? studentt.inv(0.975, drops - 1) * Math.sqrt(squares / (drops - 1) / drops)
          : null;
      return drops > 0 ? [{ middleSlot: (first + last) / 2, mean, ci95 }] : [];
    });
  }

  #endDrop(): void {
    for (const bin of this.#bins.filter(({ count }) => count > 0)) {
      const value = bin.sum / bin.count;
      const before = bin.mean;
      bin.mean += (value - before) / ++bin.drops;
      bin.squares += (value - before) * (value - bin.mean);
      bin.sum = bin.count = 0;
    }
  }
}
