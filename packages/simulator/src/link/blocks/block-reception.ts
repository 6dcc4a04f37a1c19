import { BASE_STATION, type StreamRates } from '@slotwave/radio';
import type { TrueSinrs } from '../../medium/true-sinrs.js';
import { sumOf } from '../sum-of.js';
import type { Lane, Part } from './chains.js';
import type { Leak } from './exposure.js';
import type { Sender, Sending } from './sender.js';

const NONE: readonly number[] = [];

/**
 * Has each block's own receiver try it, after the blocks that it is to remove. One that it fails to
 * decode stays as interference. A stream that carries no block is known filler, and is removed.
 */
export function receiveBlocks(
  sendings: readonly Sending[],
  sendingOn: readonly (Sending | undefined)[],
  sinrs: TrueSinrs,
  listenerOf: (downlinkUser: number) => Sender,
): void {
  function removedBefore(receiver: number, position: number, { steps, parts }: Lane) {
    const step = steps.find((each) => each.receiver === receiver && each.stream === position);
    return step?.removed.filter((earlier) =>
      parts.every((part) => {
        const sending = part.position === earlier && sendingOn[part.index];
        return !sending || decodes(receiver, sending);
      }),
    );
  }

  function trueSinr(receiver: number, { stream, lane, position }: Part): number {
    const removed = (lane && removedBefore(receiver, position, lane)) ?? NONE;
    return sinrs.at(stream.subcarrier, stream.direction, { receiver, stream: position, removed });
  }

  function decodes(receiver: number, sending: Sending): boolean {
    const { sender, block, parts, symbols } = sending;
    const listener = receiver === BASE_STATION ? sender : listenerOf(receiver);
    if (block.isNewTo(listener)) {
      const heard = parts.map((part) => trueSinr(receiver, part));
      block.hear(listener, { sinrs: heard, symbols: [...symbols] });
    }
    return block.isDecodedBy(listener);
  }

  for (const sending of sendings) {
    const { direction, user } = sending.parts[0].stream;
    decodes(direction === 'downlink' ? user : BASE_STATION, sending);
  }
}

/** Of the whole stream to which a part belongs. */
export function leakageOf({ stream, position }: Part, leakages: readonly StreamRates[]): number {
  const rates = leakages[stream.subcarrier];
  if (stream.commonShare !== undefined) return rates.common ?? 0;
  return (stream.direction === 'downlink' ? rates.downlink : rates.uplink)[position];
}

/** What one transmission gives away: symbols × leakage, as a share of its block's size. */
export function leakOf(
  { block, parts, symbols }: Sending,
  leakagesByWiretap: ReadonlyMap<string, readonly StreamRates[]>,
): Leak {
  const shareAt = (leakage: (part: Part) => number) =>
    sumOf(parts, (part, i) => symbols[i] * leakage(part)) / block.code.bits;
  const byWiretap = new Map<string, number>();
  for (const [id, leakages] of leakagesByWiretap)
    byWiretap.set(
      id,
      shareAt((part) => leakageOf(part, leakages)),
    );
  const worst = shareAt(
    ({ stream: { worstLeakage, commonShare = 1 } }) => worstLeakage / commonShare,
  );
  return { byWiretap, worst };
}
