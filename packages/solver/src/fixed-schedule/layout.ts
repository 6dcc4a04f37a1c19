import {
  entrySquared,
  innerProduct,
  normSquared,
  scaled,
  spareVariable,
  unitVectors,
  zeroVector,
  type ComplexVector,
  type VariableEntry,
} from '@slotwave/numerics';
import type { Tuple } from '../scheme.js';
import type { Slot } from '../slot.js';
import { SubcarrierGains } from '../subcarrier-gains.js';
import { Frame } from './frame.js';

/** A beam's variables, from `start` on: every part but its phase, or only its length. */
export type BeamVariables = { readonly start: number } & (
  | { readonly kind: 'free'; readonly realAxis: number }
  | { readonly kind: 'fixed'; readonly direction: ComplexVector }
);

/** A beam is real on the last axis that holds at least this share of its user's gain. */
const PHASE_AXIS_SHARE = 0.01;

/**
 * The variables of one subcarrier under one tuple, in this order: the noise covariance Z, the
 * beams, the uplink powers, and the secrecy constraints' multipliers. Z and the beams are in the
 * frame and in the slot's unit of power; an uplink power is a share of its user's limit.
 */
export class Layout {
  readonly gains: SubcarrierGains;
  readonly antennas: number;
  readonly frame: Frame;
  /** Each served downlink user's channel, in the frame, scaled to a noise power of 1. */
  readonly userChannels: readonly ComplexVector[];
  /** Noise is sent only where there is a wiretap to jam. */
  readonly hasNoise: boolean;
  readonly beams: readonly BeamVariables[];
  readonly beamsEnd: number;
  readonly uplinkPowers: readonly number[];
  readonly firstMultiplier: number;
  readonly count: number;
  /** Z's entries on and above the diagonal. */
  readonly noiseEntries: readonly VariableEntry[];

  constructor(
    readonly slot: Slot,
    readonly subcarrier: number,
    readonly tuple: Tuple,
  ) {
    const { problem, unitPowerW, scheme } = slot;
    const gains = (this.gains = new SubcarrierGains(slot, subcarrier));
    const { channels } = gains;
    const antennas = (this.antennas = problem.antennas);
    this.frame = new Frame(
      antennas,
      tuple.downlink.map((user) => channels.h[user]),
    );
    this.userChannels = tuple.downlink.map((user) =>
      this.frame.enterChannel(gains.downlinkChannel(user)),
    );
    this.hasNoise = channels.wiretaps.length > 0 && unitPowerW > 0;

    let next = this.hasNoise ? antennas * antennas : 0;
    this.beams = this.userChannels.map((channel): BeamVariables => {
      const start = next;
      const isFree = scheme.beams !== 'mrt';
      next += isFree ? 2 * antennas - 1 : 1;
      return isFree
        ? { kind: 'free', start, realAxis: phaseAxis(channel) }
        : { kind: 'fixed', start, direction: directionOf(channel) };
    });
    this.beamsEnd = next;
    this.uplinkPowers = tuple.uplink.map(() => next++);
    this.firstMultiplier = next;
    for (const { radius, eRadius } of channels.wiretaps) {
      if (radius > 0 && this.hasNoise) next += tuple.downlink.length + tuple.uplink.length;
      for (const user of tuple.uplink) if (eRadius[user] > 0) next++;
    }
    this.count = next;
    this.noiseEntries = this.hasNoise ? hermitianEntries(antennas, spareVariable(next)) : [];
  }

  /** A free beam's entries, as the column after Z's last. */
  beamEntries(start: number, realAxis: number): VariableEntry[] {
    let next = start;
    return Array.from({ length: this.antennas }, (_, a) => [
      a,
      this.antennas,
      next++,
      a === realAxis ? spareVariable(this.count) : next++,
    ]);
  }

  /** The real and imaginary parts of rowᴴw, each as its coefficients on the beam's variables. */
  gainCoefficients(row: ComplexVector, beam: BeamVariables): number[][] {
    if (beam.kind === 'fixed') {
      const { re, im } = innerProduct(row, beam.direction);
      return [[re], [im]];
    }
    const real: number[] = [];
    const imaginary: number[] = [];
    for (let a = 0; a < this.antennas; a++) {
      real.push(row[2 * a]);
      imaginary.push(-row[2 * a + 1]);
      if (a === beam.realAxis) continue;
      real.push(row[2 * a + 1]);
      imaginary.push(row[2 * a]);
    }
    return [real, imaginary];
  }

  beamAt(x: Float64Array, beam: BeamVariables): ComplexVector {
    if (beam.kind === 'fixed') return scaled(beam.direction, x[beam.start]);
    const vector = zeroVector(this.antennas);
    for (let part = 0, next = beam.start; part < vector.length; part++) {
      if (part !== 2 * beam.realAxis + 1) vector[part] = x[next++];
    }
    return vector;
  }

  /** Writes a beam, given in the frame, after turning its phase to the one that the layout fixes. */
  writeBeam(x: Float64Array, beam: BeamVariables, vector: ComplexVector): void {
    if (beam.kind === 'fixed') {
      x[beam.start] = Math.sqrt(normSquared(vector));
      return;
    }
    const phase = Math.atan2(vector[2 * beam.realAxis + 1], vector[2 * beam.realAxis]);
    const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
    for (let a = 0, next = beam.start; a < this.antennas; a++) {
      x[next++] = cos * vector[2 * a] + sin * vector[2 * a + 1];
      if (a !== beam.realAxis) x[next++] = cos * vector[2 * a + 1] - sin * vector[2 * a];
    }
  }
}

function phaseAxis(channel: ComplexVector): number {
  const threshold = PHASE_AXIS_SHARE * normSquared(channel);
  return channel.length > 2 && entrySquared(channel, 1) > threshold ? 1 : 0;
}

export function directionOf(channel: ComplexVector): ComplexVector {
  const gain = normSquared(channel);
  return gain > 0 ? scaled(channel, 1 / Math.sqrt(gain)) : unitVectors(channel.length / 2)[0];
}

function hermitianEntries(size: number, spare: number): VariableEntry[] {
  const entries: VariableEntry[] = [];
  let next = 0;
  for (let row = 0; row < size; row++) {
    for (let column = row; column < size; column++) {
      entries.push([row, column, next++, row === column ? spare : next++]);
    }
  }
  return entries;
}
