import {
  ProgramBuilder,
  solveConic,
  sumOfForms,
  valueAt,
  weightedSum,
  type Affine,
  type ConicProgram,
  type ConicResult,
  type LinearInequalities,
  type Range,
  type ScalarVariable,
  type Weighted,
} from '@slotwave/numerics';
import { TwoReceiverGains, WHOLE_SPHERE, type Patch } from './beam-patch.js';
import { pricedWeight, type PricedSubcarrier } from './prices.js';
import { ratePlanes } from './rate-envelope.js';
import { centreOf } from './relaxation/interior.js';
import { POWER_ALLOWANCE, requiredRate } from './relaxation/limits.js';
import { DIRECTIONS, type Users } from './relaxation/tuples.js';
import {
  stationPower,
  RelaxedSubcarrier,
  type RelaxedDecoding,
  type Transmission,
} from './relaxation/relaxed-subcarrier.js';

/** A part of one tuple's allocations. */
export interface Region {
  /** For each decoding. */
  readonly interferenceRanges: readonly Range[];
  readonly patch: Patch;
  /** Well inside the leakage limits. */
  readonly start: Float64Array;
  /** The parent's solution, about which the planes are densest. */
  readonly near?: Float64Array;
  /** Raises the minimum SINRs by this share: for finding an allocation, never for a bound. */
  readonly margin?: number;
}

/** rate ≤ ln(1 + signal / the decoding's interference), for one stream's rate or a sum of them. */
export interface RateLimit {
  readonly decoding: number;
  readonly rate: Affine;
  readonly signal: Affine;
}

export interface Stream {
  /** In nats. */
  readonly rate: ScalarVariable;
  /** For each nat. */
  readonly weight: number;
  /** Above 0 only where no other subcarrier can serve the user. */
  readonly leastSinr: number;
}

export interface RegionSolution {
  readonly bound: number;
  /** Undefined where the solve ended before it found a point of the region near its bound. */
  readonly y?: Float64Array;
  /** For each rate limit: by how much the bound would rise if it were one nat looser. */
  readonly limitPrices: readonly number[];
}

/** A solve may stop when its bound is within this share of its height above the cutoff. */
const LOOSENESS = 0.3;
const STARTING_ROOM_NATS = 0.5;
/** How far under 0 a rate may go, which leaves a silent stream's rows an interior. */
const RATE_FLOOR_NATS = 0.01;
const PRIMAL_TOLERANCE = 1e-5;
/** A point further than this under its bound, as a stalled solve leaves, misleads the branching. */
const TELLING_GAP_NATS = 3;

const isPlane = (row: readonly number[]) => row[1] < 0;

/** The convex relaxation of one subcarrier's priced problem, for one choice of users. */
export class TupleRelaxation {
  readonly task: PricedSubcarrier;
  readonly model: RelaxedSubcarrier;
  readonly sent: Transmission;
  readonly decodings: readonly RelaxedDecoding[];
  readonly streams: readonly Stream[];
  /** One for each decoding, then that of the sum under downlink SIC. */
  readonly limits: readonly RateLimit[];
  /** Of the stream that SIC removes. */
  readonly removedStreamGains?: TwoReceiverGains;
  readonly #builder = new ProgramBuilder();
  readonly #objective: Affine;
  readonly #totalWeight: number;
  #centre?: Float64Array;

  constructor(task: PricedSubcarrier, tuple: Users) {
    const { problem, subcarrier, sic, prices } = task;
    this.task = task;
    this.model = new RelaxedSubcarrier(this.#builder, problem, subcarrier, tuple.downlink);
    this.sent = this.model.addTransmission(tuple);
    this.decodings = this.model.decodings(this.sent, sic);
    this.streams = this.#addStreams(tuple);
    this.#totalWeight = this.streams.reduce((sum, { weight }) => sum + weight, 0) || 1;

    const costs: Weighted<Affine>[] = [[prices.stationPower, stationPower(this.sent)]];
    for (const { user, power } of this.sent.uplink) costs.push([prices.uplinkPower[user], power]);
    for (const [, power] of costs) {
      this.#builder.requireNonNegative(weightedSum([[-1, power]], POWER_ALLOWANCE));
    }
    this.#objective = weightedSum([
      ...this.streams.map(({ weight, rate }): Weighted<Affine> => [weight, rate]),
      [-1, weightedSum(costs)],
    ]);

    const limits: RateLimit[] = this.decodings.map(({ stream, signal }, decoding) => ({
      decoding,
      signal,
      rate: this.streams[stream].rate,
    }));
    if (sic.downlink && tuple.downlink.length === 2) {
      const [first, second] = tuple.downlink.map((user) => this.model.channel(user));
      this.removedStreamGains = new TwoReceiverGains(this.sent.downlink[0].matrix, first, second);
      // The second user decodes both streams, so their rates add up to that of their summed signals.
      const both = limits.slice(1, 3);
      limits.push({
        decoding: 2,
        rate: sumOfForms(both.map(({ rate }) => rate)),
        signal: sumOfForms(both.map(({ signal }) => signal)),
      });
    }
    this.limits = limits;
  }

  get centre(): Float64Array {
    return (this.#centre ??= centreOf(this.#builder));
  }

  wholeRegion(): Region {
    return {
      interferenceRanges: this.decodings.map(({ interference }) => [
        1,
        Math.max(2, this.#builder.greatest(interference)),
      ]),
      patch: WHOLE_SPHERE,
      start: this.centre,
    };
  }

  program(region: Region): ConicProgram {
    const patch = this.removedStreamGains?.inequalities(region.patch, region.near ?? region.start);
    const limits = this.limits.map((_, k) => this.#inequalities(k, region));
    return this.#builder.maximise(this.#objective, [...(patch ? [patch] : []), ...limits]);
  }

  /** Bounds the region, no more closely than it takes to compare it with the cutoff. */
  solve(region: Region, cutoff: number): RegionSolution {
    const program = this.program(region);
    const limits = program.linear.slice(program.linear.length - this.limits.length);
    const scale = this.#totalWeight;
    const solveFrom = (start?: { y: Float64Array; gap: number }) =>
      solveConic(program, {
        start: start && { ...start, y: this.#underPlanes(start.y, limits) },
        cutoff,
        tolerance: 0,
        maxIterations: 50,
        isEnough: ({ value, bound, primalError }) =>
          primalError < PRIMAL_TOLERANCE &&
          bound - value < Math.max(1e-6 * scale, LOOSENESS * Math.min(bound - cutoff, scale / 2)),
      });
    // The centre is too far from a whole tuple's solution to be worth starting from.
    let result = solveFrom(region.near && { y: region.start, gap: 6 * scale });
    let { bound } = result;
    if (bound > cutoff && result.status !== 'enough') {
      const retry = solveFrom({ y: this.centre, gap: 100 * scale });
      bound = Math.min(bound, retry.bound);
      if (retry.bound < result.bound || retry.status === 'enough') result = retry;
    }
    const found =
      bound > cutoff &&
      result.primalError < PRIMAL_TOLERANCE &&
      bound - result.value < TELLING_GAP_NATS * scale;
    return { bound, y: found ? result.y : undefined, limitPrices: planePrices(limits, result) };
  }

  #addStreams(tuple: Users): Stream[] {
    const { problem, prices } = this.task;
    const users = DIRECTIONS.flatMap((direction) =>
      tuple[direction].map((user) => ({ direction, user })),
    );
    return users.map(({ direction, user }, stream) => {
      const [{ signal }] = this.decodings.filter((decoding) => decoding.stream === stream);
      const alone = problem.subcarriers.length === 1;
      return {
        rate: this.#builder.scalar(0, Math.log1p(this.#builder.greatest(signal))),
        weight: pricedWeight(problem, prices, direction, user) / Math.LN2,
        leastSinr: alone ? Math.expm1(requiredRate(problem[direction][user]) * Math.LN2) : 0,
      };
    });
  }

  /** Rows over (rate, signal, interference), each scaled to be of order 1. */
  #inequalities(
    index: number,
    { interferenceRanges, near, start, margin = 0 }: Region,
  ): LinearInequalities {
    const { decoding, rate, signal } = this.limits[index];
    const { interference, stream } = this.decodings[decoding];
    const [least, most] = interferenceRanges[decoding];
    const typical = Math.min(most, Math.max(least, valueAt(interference, near ?? start)));
    const total = near ? typical + valueAt(signal, near) : least + valueAt(signal, start);
    const rows = ratePlanes(interferenceRanges[decoding], Math.max(least, total));
    if (index < this.decodings.length) {
      // No true rate is negative. One that could be would free the other from the limit on their sum.
      rows.push([RATE_FLOOR_NATS, 1, 0, 0], [1, 0, 0, -1 / most]);
      if (least > 1) rows.push([-least / typical, 0, 0, 1 / typical]);
      const leastSinr = (1 + margin) * this.streams[stream].leastSinr;
      if (leastSinr > 0) rows.push([0, 0, 1 / (typical * leastSinr), -1 / typical]);
    }
    return { forms: [rate, signal, interference], rows };
  }

  /** The point, with its rates a little under all of their planes. */
  #underPlanes(point: Float64Array, limits: readonly LinearInequalities[]): Float64Array {
    const y = point.slice();
    for (const { rate } of this.streams) y[rate.index] = 1e3;
    for (const { forms, rows } of limits) {
      const [rate, signal, interference] = forms.map((form) => valueAt(form, y));
      const heights = rows
        .filter(isPlane)
        .map((row) => row[0] + row[2] * signal + row[3] * interference);
      const excess = Math.max(0, rate + STARTING_ROOM_NATS - Math.max(-4, Math.min(...heights)));
      for (const index of forms[0].variables) y[index] -= excess / forms[0].variables.length;
    }
    return y;
  }
}

/** The sum of each group's multipliers on its planes; the groups are the program's last. */
function planePrices(limits: readonly LinearInequalities[], { dual }: ConicResult): number[] {
  let row = dual.linear.length - limits.reduce((count, { rows }) => count + rows.length, 0);
  return limits.map(({ rows }) => {
    const first = row;
    row += rows.length;
    return rows.reduce((sum, own, k) => sum + (isPlane(own) ? dual.linear[first + k] : 0), 0);
  });
}
