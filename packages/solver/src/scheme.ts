import type { SubcarrierAllocation } from '@slotwave/radio';

/** Whether a pair on a subcarrier uses successive interference cancellation. */
export type SicRule = 'always' | 'never' | 'choose';

/** The restrictions under which a slot is solved. */
export interface Scheme {
  readonly downlinkSic: SicRule;
  readonly uplinkSic: SicRule;
  /** `mrt` points each beam along its user's channel. Default `free`. */
  readonly beams?: 'free' | 'mrt';
  /** In each direction. Default 2. */
  readonly usersPerSubcarrier?: 1 | 2;
}

/** Who shares one subcarrier, by index into the problem's users and in an allocation's order. */
export interface Tuple {
  readonly downlink: readonly number[];
  readonly downlinkSic: boolean;
  readonly uplink: readonly number[];
  readonly uplinkSic: boolean;
}

/** A tuple for each subcarrier. */
export type Schedule = readonly Tuple[];

export const EMPTY_TUPLE: Tuple = {
  downlink: [],
  downlinkSic: false,
  uplink: [],
  uplinkSic: false,
};

export const tupleOf = (plan: SubcarrierAllocation): Tuple => ({
  downlink: plan.downlink.map(({ user }) => user),
  downlinkSic: plan.downlinkSic,
  uplink: plan.uplink.map(({ user }) => user),
  uplinkSic: plan.uplinkSic,
});

/** Keys tell apart up to this many users in each direction. */
export const MAX_USERS = 4095;

/** The same for two lists exactly when they hold the same users, and with SIC in the same order. */
export function sideKey(users: readonly number[], sic: boolean): number {
  if (users.length < 2) return users.length === 0 ? 0 : 2 * (users[0] + 1);
  const swap = !sic && users[0] > users[1];
  const [first, second] = swap ? [users[1], users[0]] : users;
  return 2 * (first + 1 + (MAX_USERS + 1) * (second + 1)) + (sic ? 1 : 0);
}

export const tupleKey = (tuple: Tuple): number =>
  sideKey(tuple.downlink, tuple.downlinkSic) +
  2 * (MAX_USERS + 1) ** 2 * sideKey(tuple.uplink, tuple.uplinkSic);
