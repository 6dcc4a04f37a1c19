import { DEFAULT_MAX_STREAMS, type ProblemOutline } from '@slotwave/radio';
import type { Cell, Direction, SlotProblem, UserDemand } from '@slotwave/sdk';
import { bySubcarrier } from '../medium/by-subcarrier.js';
import type { ActiveUsers } from '../medium/active-users.js';
import { statisticsOf, type ChannelSet } from '../medium/channel-set.js';
import type { VectorShelf } from '../medium/vector-shelf.js';
import { bitsPerUnitRate, stationNoiseW, type Settings } from '../settings/schema.js';
import type { Bands } from '../world/duplex.js';
import type { ByDirection } from '../world/roster.js';
import type { WeightedUser } from './weights.js';

/** What a link that delivers less than Shannon's rate asks an allocator to plan for one user. */
export interface Allowance {
  /** For a minimum rate. */
  plannedRateFor(rate: number): number;
  /** For its backlog. */
  readonly backlogRate: number;
}

/** All that a cell knows at the moment before its allocation. No plugin is ever given these objects. */
export interface CellKnowledge {
  /** All whom it serves. */
  readonly users: ByDirection<WeightedUser>;
  readonly active: ActiveUsers;
  readonly estimate: ChannelSet;
  /** By user id. */
  readonly allowances?: ReadonlyMap<string, Allowance>;
}

/** What the settings alone say of a problem. An optional key is left out at its default. */
export function signalModelOf(settings: Settings) {
  const { baseStation, downlink, uplink, sicResidual } = settings;
  const { maxPower, cancellation, receiver } = baseStation;
  const maxStreams = { downlink: downlink.maxStreams, uplink: uplink.maxStreams };
  const hasPairs = Object.values(maxStreams).every((most) => most === DEFAULT_MAX_STREAMS);
  return {
    baseStation: {
      maxPowerW: maxPower,
      noiseW: stationNoiseW(settings),
      cancellation,
      ...(receiver !== 'mrc' && { receiver }),
    },
    ...(!hasPairs && { maxStreams }),
    ...(sicResidual > 0 && { sicResidual }),
  };
}

function problemWith<Subcarrier>(
  subcarriers: readonly Subcarrier[],
  { users, active, estimate, allowances }: CellKnowledge,
  settings: Settings,
  cell: Cell,
) {
  // Streams are sent at this share of their planned rate, so the plan must ask for more.
  const sentShare = 1 - settings.rateBackoff;
  const demands = (direction: Direction) =>
    active[direction].map((index): UserDemand => {
      const { id, weight, backlogBits } = users[direction][index];
      const { maxLeakage, minRate: owed } = settings[direction];
      const allowance = allowances?.get(id);
      const minRate = (allowance?.plannedRateFor(owed) ?? owed) / sentShare;
      if (backlogBits === Infinity) return { id, weight, minRate, maxLeakage };
      const maxRate = (allowance?.backlogRate ?? backlogBits / bitsPerUnitRate(cell)) / sentShare;
      return { id, weight, minRate: Math.min(minRate, maxRate), maxRate, maxLeakage };
    });
  return {
    antennas: cell.antennas,
    ...signalModelOf(settings),
    downlink: demands('downlink').map((user) => Object.assign(user, { noiseW: cell.noiseW })),
    uplink: demands('uplink').map((user) =>
      Object.assign(user, { maxPowerW: settings.uplink.maxPower }),
    ),
    subcarriers,
    ...statisticsOf(estimate, active),
  };
}

/**
 * The slot's problem, sharing nothing with the cell's knowledge or with any other copy. With a
 * shelf, it is good until the next that is put there.
 */
export function problemOf(
  known: CellKnowledge,
  settings: Settings,
  cell: Cell,
  shelf?: VectorShelf,
): SlotProblem {
  return problemWith(
    bySubcarrier(known.estimate, known.active, cell, shelf),
    known,
    settings,
    cell,
  );
}

/** The same without its channels. */
export function outlineOf(
  known: CellKnowledge,
  bands: Bands,
  settings: Settings,
  cell: Cell,
): ProblemOutline {
  return problemWith(bands.bySubcarrier, known, settings, cell);
}
