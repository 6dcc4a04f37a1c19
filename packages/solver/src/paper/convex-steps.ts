import {
  columnsAt,
  solveConic,
  sumOfForms,
  valueAt,
  weightedSum,
  type Affine,
  type ConicResult,
  type LinearInequalities,
  type Weighted,
} from '@slotwave/numerics';
import type { SlotProblem } from '@slotwave/radio';
import { TwoReceiverGains } from '../global/beam-patch.js';
import { DIRECTIONS } from '../global/relaxation/tuples.js';
import type { AssignmentModel, Candidate, FirstNoise } from './assignment-model.js';
import { convexified, expansionAt, type Expansion } from './log-ratio.js';

/** ε₁ and ε₂ of the paper's Table I. */
const PENALTY_STEP = 0.01;
/** ϖ at the start, for each unit of the greatest weight; the paper does not give it. */
const FIRST_PENALTY = 30;
/** Loses under a thousandth of the stream's power when the matrix becomes a beam. */
const PATCH_REACH = 0.03;
/** For each rate. The guess is the slower start, for where a cold one fails, as on 32 subcarriers. */
const STARTING_GAP = 1e4;

const isFeasible = ({ primalError }: ConicResult) => primalError < 1e-5;

/** Lines 3 to 5 of the paper's Algorithm 3: one semidefinite program, then the update of ϖ. */
export class ConvexSteps {
  readonly model: AssignmentModel;
  point: Float64Array;
  /** ϖ, for each bit/s/Hz by which C1, C3 or C4 is broken. */
  #slackPenalty: number;
  /** η */
  readonly #assignmentPenalty: number;
  readonly #problem: SlotProblem;
  readonly #candidates: readonly Candidate[];
  #expansions: readonly Expansion[];

  /** `earlier` gives, for each of the model's candidates in turn, the one that it continues. */
  constructor(
    problem: SlotProblem,
    model: AssignmentModel,
    firstNoise: FirstNoise,
    earlier?: { steps: ConvexSteps; candidates: readonly Candidate[] },
  ) {
    const { baseStation, downlink } = problem;
    const weights = DIRECTIONS.flatMap((direction) =>
      problem[direction].map((user) => user.weight),
    );
    const noiseW = Math.min(
      ...(downlink.length > 0 ? downlink : [baseStation]).map((r) => r.noiseW),
    );
    this.model = model;
    this.point = model.startingPoint(firstNoise);
    this.#problem = problem;
    this.#candidates = model.candidates.flat();
    this.#assignmentPenalty = 10 * Math.log2(1 + baseStation.maxPowerW / noiseW);
    this.#slackPenalty = earlier
      ? earlier.steps.#slackPenalty
      : FIRST_PENALTY * (Math.max(0, ...weights) || 1);
    this.#expansions = expansions(
      earlier?.candidates ?? this.#candidates,
      earlier?.steps.point ?? this.point,
    );
  }

  /** The value of the step's program, or undefined where it could not be solved. */
  step({ holdRank }: { holdRank: boolean }): number | undefined {
    const { builder, elastic, renumbering } = this.model;
    const ratios = this.#candidates.flatMap((candidate) => candidate.ratios);
    const program = builder.maximise(this.#objective(), [
      ...(holdRank ? this.#candidates.flatMap((candidate) => this.#rankOne(candidate)) : []),
      ...ratios.map((ratio, k) => convexified(ratio, this.#expansions[k])),
      ...elastic.map(({ form, slack }) => ({ forms: [sumOfForms([form, slack])], rows: [[0, 1]] })),
    ]);
    const renumbered = renumbering.program(program);
    const options = { tolerance: 1e-6, maxIterations: 150 };
    let result = solveConic(renumbered, options);
    if (!isFeasible(result)) {
      const start = { y: renumbering.point(builder.guess()), gap: STARTING_GAP * ratios.length };
      result = solveConic(renumbered, { ...options, start });
      if (!isFeasible(result)) return undefined;
    }

    const point = renumbering.originalPoint(result.y);
    const multipliers = result.dual.linear.subarray(result.dual.linear.length - elastic.length);
    const wanted = Math.min(
      1 / this.#distance(point),
      multipliers.reduce((sum, perNat) => sum + perNat * Math.LN2, PENALTY_STEP),
    );
    if (this.#slackPenalty < wanted) this.#slackPenalty += PENALTY_STEP;
    this.point = point;
    this.#expansions = expansions(this.#candidates, point);
    return result.value;
  }

  /** Keeps the stream that SIC removes all but rank one, as its two receivers see it. */
  #rankOne({ model, sent, users }: Candidate): LinearInequalities[] {
    if (users.downlink.length < 2) return [];
    const [first, second] = users.downlink.map((user) => model.channel(user));
    const gains = new TwoReceiverGains(sent.downlink[0].matrix, first, second);
    return [gains.inequalities(gains.patchAround(this.point, PATCH_REACH), this.point)];
  }

  /** The weighted rates, less ϖ times the slacks, less η times the tangent of s − s². */
  #objective(): Affine {
    const parts = this.model.elastic.map(({ slack }): Weighted<Affine> => [
      -this.#slackPenalty / Math.LN2,
      slack,
    ]);
    let constant = 0;
    for (const { streams, ratios, assignment } of this.#candidates) {
      streams.forEach(({ direction, user }, k) =>
        parts.push([this.#problem[direction][user].weight / Math.LN2, ratios[k].variable]),
      );
      if (!assignment) continue;
      const last = valueAt(assignment, this.point);
      parts.push([this.#assignmentPenalty * (2 * last - 1), assignment]);
      constant -= this.#assignmentPenalty * last * last;
    }
    return weightedSum(parts, constant);
  }

  /** ‖Ψ − Ψ⁽ᵏ⁾‖, in watts. */
  #distance(point: Float64Array): number {
    const { baseStation, uplink } = this.#problem;
    const change = point.map((value, i) => value - this.point[i]);
    const sent = this.#candidates.map((candidate) => candidate.sent);
    const matrices = new Set(
      sent.flatMap(({ noise, downlink }) => [noise, ...downlink.map((d) => d.matrix)]),
    );
    const changesW = [
      ...[...matrices].flatMap((m) =>
        columnsAt(m, change).map((c) => baseStation.maxPowerW * Math.hypot(...c)),
      ),
      ...sent.flatMap((s) =>
        s.uplink.map(({ user, power }) => uplink[user].maxPowerW * change[power.index]),
      ),
    ];
    return Math.sqrt(changesW.reduce((sum, changeW) => sum + changeW * changeW, 0));
  }
}

const expansions = (candidates: readonly Candidate[], y: Float64Array) =>
  candidates.flatMap(({ ratios }) => ratios.map((ratio) => expansionAt(ratio, y)));
