import { maxStreamsOf, sizeOf } from '@slotwave/radio';
import type { Breadth } from '../closed-form/settings.js';
import type { ScaledSlot } from '../scaled-slot.js';

export type Effort = 'low' | 'normal' | 'high';

/** How many tuples one round of the search solves. */
export interface Round {
  /** On each subcarrier, to replace its own. */
  readonly rivals: number;
  /** For each user whose minimum rate is at stake: on subcarriers that do not serve them yet. */
  readonly hosts: number;
  /** The same for such a user whose minimum is met, if that is to be fewer. */
  readonly hostsIfMet?: number;
  /** On each subcarrier that such a user hangs on: without that user. */
  readonly releases: number;
  /** On each subcarrier: its own tuple, from other starting points. */
  readonly restarts: number;
  readonly breadth: Breadth;
  /**
   * A rival is not solved if the closed form puts it further behind the best than this share of
   * what solving has added to the present tuple.
   */
  readonly margin?: number;
  /** Whether a subcarrier gets no rivals while its tuple and its users' needs stay as they were. */
  readonly skipsSettled?: boolean;
}

const NARROW: Breadth = { shortlist: 5, starts: 2 };
const WIDE: Breadth = { shortlist: 8, starts: 2 };
/** For the first plan. Its noise is not that of the rounds, so the two come upon different tuples. */
const FIRST: Breadth = { ...WIDE, nulls: 1, finalists: 3 };
/** For a first plan that may be the last. A further climb costs far less than a further solve. */
const FINAL: Breadth = {
  ...FIRST,
  admitted: 4,
  starts: 12,
  finalists: 6,
  tunedShare: 0.9,
  forgetsDesigns: true,
};
const WIDEST: Breadth = { shortlist: 12, starts: 6 };

const NOTHING: Round = { rivals: 0, hosts: 0, releases: 0, restarts: 0, breadth: NARROW };
const USUAL: Round = { ...NOTHING, rivals: 4, hosts: 3, releases: 1, breadth: WIDE };
const THOROUGH: Round = { ...NOTHING, rivals: 14, hosts: 8, releases: 3, breadth: WIDEST };
const THOROUGH_AGAIN: Round = { ...THOROUGH, restarts: 8 };

/** The rounds of a search, and the one that is added while the shortfall still falls. */
export interface Programme {
  readonly rounds: readonly Round[];
  readonly rescue: Round;
  /** Added while the objective still rises. */
  readonly encore?: Round;
}

const ROUNDS: Readonly<Record<Effort, readonly Round[]>> = {
  low: [],
  normal: [
    { ...USUAL, rivals: 3, margin: 0.5 },
    {
      ...USUAL,
      rivals: 2,
      margin: 0.5,
      hostsIfMet: 2,
      skipsSettled: true,
      breadth: { ...WIDE, starts: 0, nulls: 1 },
    },
  ],
  high: [THOROUGH, THOROUGH_AGAIN, THOROUGH, THOROUGH, THOROUGH_AGAIN, THOROUGH],
};

const RESCUE: Round = { ...NOTHING, rivals: 1, hosts: 4 };
const LIGHT_RESCUE: Round = { ...RESCUE, hostsIfMet: 1, margin: 0 };

/** After a start from the last slot's answer, which has had many rounds already. */
const FOLLOW_UP: Round = { ...NOTHING, rivals: 2, hosts: 1, releases: 1 };

/**
 * A slot of few subcarriers cannot make up on one for a poor tuple on another, and is cheap to
 * search harder. It counts as small up to `subcarriers`, and as hard up to `hardSubcarriers`, or up
 * to `crampedSubcarriers` if a pair and the wiretaps leave no antenna over.
 */
const SMALL = { subcarriers: 4, hardSubcarriers: 2, crampedSubcarriers: 8, rivals: 48 } as const;

const isCramped = ({ problem }: ScaledSlot) =>
  problem.antennas <= Math.max(0, ...sizeOf(problem).wiretapAntennas) + 2;

const isHard = (slot: ScaledSlot) =>
  slot.subcarrierCount <= (isCramped(slot) ? SMALL.crampedSubcarriers : SMALL.hardSubcarriers);

export const isSmall = (slot: ScaledSlot): boolean =>
  slot.subcarrierCount <= SMALL.subcarriers || isHard(slot);

/**
 * Whether the first plan's schedule may stand, if solving it shows the plan to be good. That takes
 * the closed form's best case: pairs, room for noise, and no queue that may run dry. The paper's
 * baselines get every round, so that no saving of time can count against them.
 */
export function mayTrustPlan(slot: ScaledSlot, effort: Effort): boolean {
  const { problem, scheme, objective } = slot;
  const { downlink, uplink } = maxStreamsOf(problem);
  const hasPairs = Math.min(Math.max(downlink, uplink), scheme.usersPerSubcarrier ?? 2) === 2;
  const isBaseline = scheme.beams === 'mrt' || scheme.uplinkSic === 'never';
  const isPlain = hasPairs && objective === 'throughput' && !isSmall(slot) && !isCramped(slot);
  const hasQueues = [...problem.downlink, ...problem.uplink].some(
    ({ maxRate = Infinity }) => maxRate < Infinity,
  );
  return effort !== 'high' && isPlain && !isBaseline && !hasQueues;
}

export function firstBreadth(slot: ScaledSlot, effort: Effort): Breadth {
  if (!mayTrustPlan(slot, effort)) return FIRST;
  return effort === 'low' ? { ...FINAL, starts: FINAL.starts / 2 } : FINAL;
}

function harder(round: Round, { subcarrierCount }: ScaledSlot): Round {
  const rivals = Math.floor(SMALL.rivals / subcarrierCount);
  return {
    rivals: Math.max(round.rivals, rivals),
    hosts: Math.max(round.hosts, THOROUGH.hosts),
    releases: Math.max(round.releases, Math.floor(rivals / 4)),
    restarts: Math.max(round.restarts, 5),
    breadth: { ...round.breadth, listed: 4 },
  };
}

export function freeProgramme(slot: ScaledSlot, effort: Effort, isWarm: boolean): Programme {
  const rescue = isSmall(slot) ? RESCUE : LIGHT_RESCUE;
  if (isWarm && effort !== 'high') return { rounds: [FOLLOW_UP], rescue };
  // With no antenna over, the closed form ranks too roughly to rule rivals out.
  const solvesAll = isSmall(slot) || isCramped(slot);
  const rounds = effort === 'normal' && solvesAll ? [USUAL, USUAL] : ROUNDS[effort];
  if (!isHard(slot) || effort === 'low') return { rounds, rescue };
  return {
    rounds: rounds.map((round) => harder(round, slot)),
    rescue,
    encore: harder(USUAL, slot),
  };
}

const RESTARTS: Readonly<Record<Effort, readonly number[]>> = {
  low: [],
  normal: [5],
  high: [8, 8],
};

export const fixedProgramme = (effort: Effort): Programme => ({
  rounds: RESTARTS[effort].map((restarts) => ({ ...NOTHING, restarts })),
  rescue: NOTHING,
});
