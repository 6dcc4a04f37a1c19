import { z, type ChannelIdentity } from '@slotwave/sdk';

export const scopeOption = z.enum(['wiretaps', 'users', 'all']).default('wiretaps');

export const isWiretap = ({ name }: ChannelIdentity): boolean => name === 'L' || name === 'e';

/** Self-interference is in no scope: the base station measures it all the time. */
export function isInScope(channel: ChannelIdentity, scope: z.output<typeof scopeOption>): boolean {
  if (channel.name === 'selfInterference') return false;
  return scope === 'all' || isWiretap(channel) === (scope === 'wiretaps');
}
