import { workingSlab } from '@slotwave/numerics';
import type { ComplexVector } from '@slotwave/sdk';
import type { Band } from '../world/duplex.js';
import { CovarianceSum } from './covariance-sum.js';
import type { CellEarshot, Earshot, Reach } from './earshot.js';
import type { Signal, Signals } from './signal.js';

/** What reaches a cell's receivers from outside its own problem. */
export interface Interference {
  /** For each downlink user who is present, by subcarrier. Empty in a slot with no downlink. */
  readonly downlinkW: readonly Float64Array[];
  /** By subcarrier: vectors in √W whose outer products sum to the covariance at the station. */
  readonly uplink: readonly (readonly ComplexVector[])[];
}

/** The signals of a reach's senders, in their order. */
interface OnAir {
  readonly signals: readonly (Signal | undefined)[];
  /** The senders who spill, by their band, each with its power on a subcarrier outside that. */
  readonly spills: ReadonlyMap<Band, readonly { sender: number; powerW: number }[]>;
}

const NONE: readonly never[] = [];

function onAirIn({ senders }: Reach, all: Signals): OnAir {
  const signals = senders.map(({ node }) => all.get(node));
  const spills = new Map<Band, { sender: number; powerW: number }[]>();
  senders.forEach(({ band }, sender) => {
    const signal = signals[sender];
    if (!signal || !band?.spill) return;
    const totalW = signal.powerW.reduce((sumW, powerW) => sumW + powerW, 0);
    if (!spills.has(band)) spills.set(band, []);
    spills.get(band)?.push({ sender, powerW: (band.spill * totalW) / band.width });
  });
  return { signals, spills };
}

/** Adds Σ power × mean gain over the unfaded senders of other cells. */
function addUnfaded(
  sumW: Float64Array,
  earshot: Earshot,
  { signals }: OnAir,
  fades: boolean,
): void {
  const { cell, reach, meanGains, faded } = earshot;
  const isFaded = new Array<boolean>(signals.length).fill(false);
  if (fades) for (const sender of faded) isFaded[sender] = true;
  for (let sender = 0; sender < signals.length; sender++) {
    const signal = signals[sender];
    if (
      !signal ||
      isFaded[sender] ||
      !reach.overlaps[sender] ||
      reach.senders[sender].cell === cell
    )
      continue;
    const { used, powerW } = signal;
    const gain = meanGains[sender];
    for (let i = 0; i < used.length; i++) sumW[used[i]] += gain * powerW[used[i]];
  }
}

/** Adds what all senders spill outside their bands, by mean gains. */
function addSpill(sumW: Float64Array, earshot: Earshot, { spills }: OnAir, selfGain: number): void {
  const { node, reach, meanGains } = earshot;
  for (const [{ allows }, spillers] of spills) {
    let spiltW = 0;
    for (const { sender, powerW } of spillers)
      spiltW += powerW * (reach.senders[sender].node === node ? selfGain : meanGains[sender]);
    for (let subcarrier = 0; subcarrier < sumW.length; subcarrier++)
      if (!allows[subcarrier]) sumW[subcarrier] += spiltW;
  }
}

/** Adds |Hx|² for each of a sender's independent signals x, at a receiver with one antenna. */
function addPowers(
  sumW: Float64Array,
  { node, used, powerW, vectors }: Signal,
  H: Float64Array,
): void {
  const width = 2 * node.antennas;
  for (let i = 0; i < used.length; i++) {
    const subcarrier = used[i];
    const row = subcarrier * width;
    if (!vectors || width === 2) {
      let gain = 0;
      for (let m = row; m < row + width; m += 2) gain += H[m] * H[m] + H[m + 1] * H[m + 1];
      sumW[subcarrier] += (gain * powerW[subcarrier]) / node.antennas;
      continue;
    }
    const { entries: x, starts } = vectors;
    for (let at = starts[subcarrier] * width; at < starts[subcarrier + 1] * width; at += width) {
      let re = 0;
      let im = 0;
      for (let m = 0; m < width; m += 2) {
        re += H[row + m] * x[at + m] - H[row + m + 1] * x[at + m + 1];
        im += H[row + m] * x[at + m + 1] + H[row + m + 1] * x[at + m];
      }
      sumW[subcarrier] += re * re + im * im;
    }
  }
}

/** The same for a sender with one antenna, whose |H|² on each subcarrier starts at `row`. */
function addScalarPowers(
  sumW: Float64Array,
  { used, powerW }: Signal,
  powerGains: Float64Array,
  row: number,
): void {
  for (let i = 0; i < used.length; i++) {
    const subcarrier = used[i];
    sumW[subcarrier] += powerGains[row + subcarrier] * powerW[subcarrier];
  }
}

/** Adds yyᴴ, with y = Hx, for each of a sender's independent signals x on a subcarrier. */
function addArrivals(
  sum: CovarianceSum,
  { node, powerW, vectors }: Signal,
  H: Float64Array,
  subcarrier: number,
  y: ComplexVector,
): void {
  const width = 2 * node.antennas;
  const first = subcarrier * node.antennas * y.length;
  if (!vectors) {
    const amplitude = Math.sqrt(powerW[subcarrier] / node.antennas);
    for (let m = 0; m < width; m += 2) {
      for (let a = 0, row = first; a < y.length; a += 2, row += width) {
        y[a] = amplitude * H[row + m];
        y[a + 1] = amplitude * H[row + m + 1];
      }
      sum.add(y);
    }
    return;
  }
  const { entries: x, starts } = vectors;
  for (let at = starts[subcarrier] * width; at < starts[subcarrier + 1] * width; at += width) {
    for (let a = 0, row = first; a < y.length; a += 2, row += width) {
      let re = 0;
      let im = 0;
      for (let m = 0; m < width; m += 2) {
        re += H[row + m] * x[at + m] - H[row + m + 1] * x[at + m + 1];
        im += H[row + m] * x[at + m + 1] + H[row + m + 1] * x[at + m];
      }
      y[a] = re;
      y[a + 1] = im;
    }
    sum.add(y);
  }
}

/** Gives the same result again for the same object. */
function remembered<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = make(key)));
    return value;
  };
}

/**
 * What one slot's signals add up to at any receiver. A later slot measures the same signals again,
 * and an earshot that has not changed then gets the same sum.
 */
export class InterferenceSums {
  readonly #onAir = remembered((reach: Reach) => onAirIn(reach, this.signals));
  readonly #atUser = remembered((earshot: Earshot) => this.#sumAtUser(earshot));
  readonly #atStation = remembered((earshot: Earshot) => this.#sumAtStation(earshot));

  /**
   * @param fades False takes every link at its mean gain.
   * @param selfGain Of a station's own spill at its antennas, after isolation and cancellation.
   */
  constructor(
    private readonly signals: Signals,
    private readonly fades: boolean,
    private readonly selfGain: number,
  ) {}

  at(cells: readonly CellEarshot[]): Interference[] {
    return cells.map(({ station, downlink }) => ({
      downlinkW: downlink.map(this.#atUser),
      uplink: station ? this.#atStation(station) : [],
    }));
  }

  /** By subcarrier. */
  #byMeanGainsW(earshot: Earshot, onAir: OnAir): Float64Array {
    const sumW = workingSlab.zeros(earshot.reach.band.allows.length);
    addUnfaded(sumW, earshot, onAir, this.fades);
    addSpill(sumW, earshot, onAir, this.selfGain);
    return sumW;
  }

  #sumAtUser(earshot: Earshot): Float64Array {
    const { reach, faded, channels, powerGains } = earshot;
    const onAir = this.#onAir(reach);
    const sumW = this.#byMeanGainsW(earshot, onAir);
    for (let rank = 0; this.fades && rank < faded.length; rank++) {
      const signal = onAir.signals[faded[rank]];
      if (!signal) continue;
      if (powerGains) addScalarPowers(sumW, signal, powerGains, rank * sumW.length);
      else addPowers(sumW, signal, channels[rank].gains);
    }
    const { allows } = reach.band;
    for (let subcarrier = 0; subcarrier < sumW.length; subcarrier++)
      if (!allows[subcarrier]) sumW[subcarrier] = 0;
    return sumW;
  }

  /** An unfaded sender reaches every antenna alike and independently. */
  #sumAtStation(earshot: Earshot): Interference['uplink'] {
    const { node, reach, faded, channels } = earshot;
    const onAir = this.#onAir(reach);
    const whiteW = this.#byMeanGainsW(earshot, onAir);
    const sum = new CovarianceSum(node.antennas);
    const y = new Float64Array(2 * node.antennas);
    const heard: { signal: Signal; H: Float64Array }[] = [];
    for (let rank = 0; this.fades && rank < faded.length; rank++) {
      const signal = onAir.signals[faded[rank]];
      if (signal) heard.push({ signal, H: channels[rank].gains });
    }
    return reach.band.allows.map((isIn, subcarrier) => {
      if (!isIn) return NONE;
      for (const { signal, H } of heard)
        if (signal.powerW[subcarrier] > 0) addArrivals(sum, signal, H, subcarrier, y);
      return sum.take(whiteW[subcarrier]);
    });
  }
}
