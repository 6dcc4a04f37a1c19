import { workingSlab } from '@slotwave/numerics';
import { normSquared, type Allocation, type ComplexVector, type Node } from '@slotwave/sdk';
import type { Band } from '../world/duplex.js';
import type { Roster } from '../world/roster.js';
import type { ActiveUsers } from './active-users.js';

/** Vectors in √W that each carry an independent signal. */
export interface Vectors {
  /** One vector after the other, by subcarrier. */
  readonly entries: Float64Array;
  /** The number of each subcarrier's first, and then of all. */
  readonly starts: readonly number[];
}

/** What one node has on the air in a slot: a station, an uplink user and a jammer alike. */
export interface Signal {
  readonly node: Node;
  /** Of all its antennas together, for each subcarrier. */
  readonly powerW: Float64Array;
  /** The subcarriers on which that is above 0. */
  readonly used: readonly number[];
  /** Without them, each antenna sends a signal of its own at an equal power. */
  readonly vectors?: Vectors;
}

export type Signals = ReadonlyMap<Node, Signal>;

/** What a cell has on the air. */
export interface CellSignal {
  readonly roster: Roster;
  readonly active: ActiveUsers;
  readonly sent: Allocation;
}

export const powerOf = (vectors: readonly ComplexVector[]): number =>
  vectors.reduce((sumW, vector) => sumW + normSquared(vector), 0);

export function signalOf(node: Node, powerW: Float64Array, vectors?: Vectors): Signal {
  const used = [];
  for (let subcarrier = 0; subcarrier < powerW.length; subcarrier++)
    if (powerW[subcarrier] > 0) used.push(subcarrier);
  return { node, powerW, used, vectors };
}

/** A power, spread evenly over a band. */
export const evenSignal = (node: Node, powerW: number, { allows, width }: Band): Signal =>
  signalOf(
    node,
    Float64Array.from(allows, (isAllowed) => (isAllowed ? powerW / width : 0)),
  );

function stationSignal(station: Node, { subcarriers }: Allocation): Signal {
  const powerW = workingSlab.zeros(subcarriers.length);
  const vectors: ComplexVector[] = [];
  const starts = [0];
  subcarriers.forEach(({ downlink, common, noise }, subcarrier) => {
    for (const { beam } of downlink) vectors.push(beam);
    if (common) vectors.push(common.beam);
    for (const vector of noise) vectors.push(vector);
    for (let i = starts[subcarrier]; i < vectors.length; i++)
      powerW[subcarrier] += normSquared(vectors[i]);
    starts.push(vectors.length);
  });
  const width = 2 * station.antennas;
  const entries = workingSlab.zeros(vectors.length * width);
  vectors.forEach((vector, index) => {
    for (let i = 0; i < width; i++) entries[index * width + i] = vector[i];
  });
  return signalOf(station, powerW, { entries, starts });
}

/** The signals of a cell's station, and of those of its uplink users who send. */
export function signalsOf({ roster, active, sent }: CellSignal): Signal[] {
  const usersW: Float64Array[] = [];
  sent.subcarriers.forEach(({ uplink }, subcarrier) => {
    for (const { user, powerW } of uplink)
      (usersW[user] ??= workingSlab.zeros(sent.subcarriers.length))[subcarrier] += powerW;
  });
  const signals = [stationSignal(roster.station, sent)];
  usersW.forEach((powerW, user) =>
    signals.push(signalOf(roster.uplink[active.uplink[user]], powerW)),
  );
  return signals;
}

/** Several emissions of one node are one. */
export function byNode(signals: readonly Signal[]): Signals {
  const all = new Map<Node, Signal>();
  for (const signal of signals) {
    const earlier = all.get(signal.node)?.powerW;
    const sumW = earlier?.map((powerW, subcarrier) => powerW + signal.powerW[subcarrier]);
    all.set(signal.node, sumW ? signalOf(signal.node, sumW) : signal);
  }
  return all;
}
