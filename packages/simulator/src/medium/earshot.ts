import type { Direction, Instant, Node } from '@slotwave/sdk';
import type { InterferenceRules } from '../settings/interference.js';
import type { Band, Bands } from '../world/duplex.js';
import type { Roster } from '../world/roster.js';
import type { LinkGains, Medium, OpenLink } from './medium.js';
import { powerGainsOf } from './power-gains.js';

/** A node that may send in this slot, whether or not it does. */
export interface Sender {
  readonly node: Node;
  /** A jammer has none, and no band. */
  readonly cell?: number;
  readonly band?: Band;
  /** The power by which it ranks among the strongest. */
  readonly limitW: number;
}

/** The senders who can reach one band. All receivers on that band share it. */
export interface Reach {
  readonly band: Band;
  readonly senders: readonly Sender[];
  /** For each sender: whether it may send in the band itself, and not only spill into it. */
  readonly overlaps: readonly boolean[];
}

/** Whom one receiver hears, and how. It stays the same object while nothing in it changes. */
export interface Earshot {
  readonly node: Node;
  readonly cell: number;
  readonly reach: Reach;
  /** From each of the reach's senders. */
  readonly meanGains: Float64Array;
  /** The strongest outside its cell, by their places in the reach. */
  readonly faded: readonly number[];
  /** From each of those. */
  readonly links: OpenLink[];
  readonly channels: readonly LinkGains[];
  /** At a user, if each of those has one antenna: |H|², as [rank][subcarrier]. */
  readonly powerGains?: Float64Array;
  /** When the mean gains were asked for, and the strongest chosen. */
  readonly chosenSlot: number;
}

/** A receiver with nothing to receive, by the duplex plan or for want of users, has none. */
export interface CellEarshot {
  readonly station?: Earshot;
  readonly downlink: readonly Earshot[];
}

export interface BandedCell {
  readonly roster: Roster;
  readonly bands: Bands;
}

function reachOf(band: Band, everyone: readonly Sender[]): Reach {
  const known = new Map<Band | undefined, boolean>([[undefined, true]]);
  function overlapsWith({ band: other }: Sender): boolean {
    if (!known.has(other))
      known.set(
        other,
        band.allows.some((isIn, i) => isIn && other?.allows[i]),
      );
    return known.get(other) === true;
  }
  const senders = everyone.filter((each) => overlapsWith(each) || (each.band?.spill ?? 0) > 0);
  return { band, senders, overlaps: senders.map(overlapsWith) };
}

/** The places of the `count` senders outside the cell with the greatest mean gain times power limit. */
function strongestOf(
  { senders, overlaps }: Reach,
  meanGains: Float64Array,
  cell: number,
  count: number,
) {
  const places: number[] = [];
  const strengths: number[] = [];
  const takesAll = count >= senders.length;
  for (let place = 0; place < senders.length && count > 0; place++) {
    if (senders[place].cell === cell || !overlaps[place]) continue;
    if (takesAll) {
      places.push(place);
      continue;
    }
    const strength = meanGains[place] * senders[place].limitW;
    if (places.length === count && strength <= strengths[count - 1]) continue;
    let rank = Math.min(places.length, count - 1);
    for (; rank > 0 && strengths[rank - 1] < strength; rank--) {
      strengths[rank] = strengths[rank - 1];
      places[rank] = places[rank - 1];
    }
    strengths[rank] = strength;
    places[rank] = place;
  }
  return places;
}

const isSameSender = (a: Sender, b: Sender) =>
  a.node === b.node && a.cell === b.cell && a.band === b.band && a.limitW === b.limitW;

/** A reach in one slot. */
interface Gauged {
  readonly reach: Reach;
  /** The last in which one of its senders moved. */
  readonly changedSlot: number;
  gainsAt?: (receiver: Node) => Float64Array;
}

/**
 * Chooses and draws the links from outside each cell. The choice goes by who may send and not by
 * who does, so that all allocators meet the same draws. It is kept until someone moves.
 */
export class Earshots {
  readonly #lastReaches = { downlink: new Map<Band, Reach>(), uplink: new Map<Band, Reach>() };
  readonly #last = new WeakMap<Node, Earshot>();

  constructor(
    private readonly rules: InterferenceRules,
    private readonly medium: Medium,
  ) {}

  of(cells: readonly BandedCell[], everyone: readonly Sender[], instant: Instant): CellEarshot[] {
    const listenerFor = (direction: Direction, count: number) => {
      const gauged = new Map<Band, Gauged>();
      return (node: Node, cell: number) => {
        const band = cells[cell].bands[direction];
        let known = gauged.get(band);
        if (!known) gauged.set(band, (known = this.#gauge(direction, band, everyone, instant)));
        return this.#earshotOf(node, cell, known, cells.length > 1 ? count : Infinity, instant);
      };
    };
    const atStation = listenerFor('uplink', this.rules.strongestAtStation);
    const atUser = listenerFor('downlink', this.rules.strongest);
    return cells.map(({ roster, bands }, cell) => ({
      station:
        bands.uplink.width > 0 && roster.uplink.length > 0
          ? atStation(roster.station, cell)
          : undefined,
      downlink: bands.downlink.width > 0 ? roster.downlink.map((user) => atUser(user, cell)) : [],
    }));
  }

  #gauge(direction: Direction, band: Band, everyone: readonly Sender[], instant: Instant): Gauged {
    const fresh = reachOf(band, everyone);
    const last = this.#lastReaches[direction].get(band);
    const isSame =
      last?.senders.length === fresh.senders.length &&
      last.senders.every((sender, place) => isSameSender(sender, fresh.senders[place]));
    const reach = isSame ? last : fresh;
    this.#lastReaches[direction].set(band, reach);
    let changedSlot = 0;
    for (const { node } of reach.senders)
      changedSlot = Math.max(changedSlot, this.medium.meanGains.changedSlot(node, instant));
    return { reach, changedSlot };
  }

  #earshotOf(node: Node, cell: number, gauged: Gauged, count: number, instant: Instant): Earshot {
    const { medium } = this;
    const { reach } = gauged;
    const last = this.#last.get(node);
    const changedSlot = Math.max(gauged.changedSlot, medium.meanGains.changedSlot(node, instant));
    const holds = last?.reach === reach && last.cell === cell && changedSlot < last.chosenSlot;
    const { meanGains, faded, links, chosenSlot } = holds
      ? last
      : this.#choose(node, cell, gauged, count, instant);
    const channels = new Array<LinkGains>(faded.length);
    let isSame = holds;
    for (let rank = 0; rank < faded.length; rank++) {
      links[rank] ??= medium.link(reach.senders[faded[rank]].node, node, instant);
      channels[rank] = medium.channelOf(links[rank], instant, changedSlot);
      isSame &&= channels[rank] === last?.channels[rank];
    }
    if (last && isSame) return last;
    const powerGains =
      node.role !== 'base-station' && links.every(({ from }) => from.antennas === 1)
        ? powerGainsOf(channels, reach.band, last?.powerGains)
        : undefined;
    const earshot = {
      node,
      cell,
      reach,
      meanGains,
      faded,
      links,
      channels,
      powerGains,
      chosenSlot,
    };
    this.#last.set(node, earshot);
    return earshot;
  }

  #choose(receiver: Node, cell: number, gauged: Gauged, count: number, instant: Instant) {
    const { reach } = gauged;
    gauged.gainsAt ??= this.medium.meanGains.from(
      reach.senders.map(({ node }) => node),
      instant,
    );
    const meanGains = gauged.gainsAt(receiver);
    const faded = strongestOf(reach, meanGains, cell, count);
    return { meanGains, faded, links: new Array<OpenLink>(faded.length), chosenSlot: instant.slot };
  }
}
