import type { ChannelIdentity, Node } from '@slotwave/sdk';

export interface Holder<Value> {
  readonly nodes: readonly Node[];
  readonly value: Value;
  /** The last slot in which its channel was estimated. */
  slot: number;
}

/** A wiretap whose members change is a new channel. This finds the one that it follows on from. */
export class Succession<Value> {
  /** By receiver, then by sender. Weak, so that an entry goes with either. */
  readonly #holders = new WeakMap<Node, WeakMap<Node, Holder<Value>>>();

  /** That of its first member who listened in the slot before. */
  predecessorOf({ from, to }: ChannelIdentity, slot: number): Holder<Value> | undefined {
    if (slot === 0) return undefined;
    return to
      .map((node) => this.#holders.get(node)?.get(from))
      .find((holder) => holder && holder.slot >= slot - 1);
  }

  hold({ from, to }: ChannelIdentity, value: Value, slot: number): Holder<Value> {
    const holder = { nodes: to, value, slot };
    for (const node of to) {
      const bySender = this.#holders.get(node) ?? new WeakMap<Node, Holder<Value>>();
      this.#holders.set(node, bySender.set(from, holder));
    }
    return holder;
  }
}
