import type { Allocator } from './contracts/allocator.js';

/** By function, so that a wrapper cannot pass the promise on by copying a model's members. */
const borrowers = new WeakSet<object>();

/**
 * An allocator that is done with its problem once it has answered. The next problem may then be
 * written over the same vectors.
 */
export function borrowing(allocate: Allocator['allocate']): Allocator {
  borrowers.add(allocate);
  return { allocate };
}

export const isBorrowing = (allocator: { readonly allocate: object }): boolean =>
  borrowers.has(allocator.allocate);
