import { sinrOfRate, TOLERANCES, type UserDemand } from '@slotwave/radio';

// A bound must cover all that the audit accepts, so each limit is widened by its tolerance.

/** The share of a power limit that may be used. */
export const POWER_ALLOWANCE = 1 + TOLERANCES.power;

/** ϑ: the greatest SINR that a wiretap may have on one of the user's streams. */
export const allowedWiretapSinr = (user: UserDemand): number =>
  sinrOfRate(user.maxLeakage * (1 + TOLERANCES.leakage));

/** In bit/s/Hz. */
export const requiredRate = (user: UserDemand): number => user.minRate * (1 - TOLERANCES.rate);
