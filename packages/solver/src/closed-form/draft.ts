import { scaled } from '@slotwave/numerics';
import type { SubcarrierAllocation } from '@slotwave/radio';
import type { Usage } from '../ledger.js';
import type { Tuple } from '../scheme.js';
import { BASE_POWER } from '../slot.js';
import type { Design, UplinkRoom } from './design.js';
import { MAX_ECHO_NULLS, type SubcarrierModel } from './subcarrier-model.js';
import type { Tariff } from './tariff.js';

// A draft's knobs: the subcarrier's power, then each stream's share of its secure power.
const POWER = 0;
const UPLINK = 1;
const BEAM = 3;
const LEAST_KNOB = 1e-9;
const IN_ORDER = [0, 1];
const SWAPPED = [1, 0];

const rate = (sinr: number) => Math.log(1 + sinr) * Math.LOG2E;

/**
 * The greatest SINR that one unit beam can give both of two receivers, which would have SINRs a
 * and b if served alone and whose channels meet at this cosine.
 */
function commonSinr(a: number, b: number, cosine: number): number {
  const squared = cosine * cosine;
  if (a <= b * squared) return a;
  if (b <= a * squared) return b;
  return (a * b * (1 - squared)) / (a + b - 2 * cosine * Math.sqrt(a * b));
}

const stillSheltered = ({ downlink, uplink }: Tuple, user: number | undefined) =>
  user !== undefined && downlink.length === 0 && uplink.includes(user) ? user : undefined;

/** A tuple under its closed-form design. Its rates follow from five knobs in a few operations. */
export class Draft implements Usage {
  readonly indices: readonly number[];
  /** As of the last `evaluate`, like `value`. */
  readonly amounts: number[];
  value = 0;
  readonly #knobs = [1, 1, 1, 1, 1];
  readonly #freeKnobs = [POWER];
  readonly #model: SubcarrierModel;
  readonly #design: Design;
  /** Each downlink stream's position in the design. */
  readonly #positions: readonly number[];
  readonly #rooms: readonly UplinkRoom[];
  /** [downlink stream, uplink stream], by rows of two; 0 where there is none. */
  readonly #cross = [0, 0, 0, 0];
  /** [decoded uplink stream, uplink stream], likewise; 0 too for one that SIC has removed. */
  readonly #combined = [0, 0, 0, 0];
  /** With SIC: the first stream's SINR at its own user over that at the second, each if served alone. */
  #balance = 1;

  /**
   * @param like A draft on the same subcarrier, whose settings are taken over where they apply.
   * @param sheltered The uplink user for whom the noise is shaped, in a tuple with no downlink.
   */
  constructor(
    model: SubcarrierModel,
    readonly tuple: Tuple,
    like?: Draft,
    readonly echoNulls: number = tuple.uplink.length > 0 ? (like?.echoNulls ?? 0) : 0,
    readonly sheltered: number | undefined = stillSheltered(tuple, like?.sheltered),
  ) {
    const { gains } = model;
    const { downlink, uplink } = tuple;
    const design =
      sheltered === undefined ? model.design(downlink, echoNulls) : model.shelter(sheltered);
    this.indices = gains.slot.indicesOf(tuple);
    this.amounts = this.indices.map(() => NaN);
    this.#model = model;
    this.#design = design;
    this.#positions = downlink.length === 2 && downlink[0] !== design.users[0] ? SWAPPED : IN_ORDER;
    this.#rooms = uplink.map((user) => design.uplinkRoom(user));

    for (let u = 0; u < uplink.length; u++) {
      this.#freeKnobs.push(UPLINK + u);
      const before = like ? like.tuple.uplink.indexOf(uplink[u]) : -1;
      if (like && before >= 0) this.#knobs[UPLINK + u] = like.#knobs[UPLINK + before];
      for (let d = 0; d < downlink.length; d++)
        this.#cross[2 * d + u] = gains.cross(uplink[u], downlink[d]);
      for (let decoded = 0; decoded < (tuple.uplinkSic ? u + 1 : uplink.length); decoded++) {
        this.#combined[2 * decoded + u] = gains.combined(uplink[u], uplink[decoded]);
      }
    }
    if (downlink.length === 2 && design.hasFixedBeams) this.#freeKnobs.push(BEAM);
    if (downlink.length === 2 && (design.hasFixedBeams || tuple.downlinkSic)) {
      this.#freeKnobs.push(BEAM + 1);
      if (like?.tuple.downlink[1] === downlink[1]) this.#knobs[BEAM + 1] = like.#knobs[BEAM + 1];
    }
    if (like) this.#knobs[POWER] = Math.max(like.#knobs[POWER], 0.3);
  }

  /** Turns each knob by each of these factors in turn, for as long as the value rises. */
  tune(tariff: Tariff, others: Float64Array, factors: readonly number[]): this {
    const knobs = this.#knobs;
    const maxPower = tariff.headroom(BASE_POWER, others) * this.#model.gains.slot.subcarrierCount;
    knobs[POWER] = Math.min(knobs[POWER], maxPower);
    let best = this.evaluate(tariff, others);
    for (const factor of factors) {
      for (const knob of this.#freeKnobs) {
        const most = knob === POWER ? maxPower : 1;
        const start = knobs[knob];
        let kept = start;
        for (let turn = 1 / factor; ;) {
          knobs[knob] = Math.min(most, Math.max(LEAST_KNOB, kept * turn));
          const value = knobs[knob] === kept ? best : this.evaluate(tariff, others);
          if (value > best + 1e-4 * Math.abs(best)) {
            best = value;
            kept = knobs[knob];
          } else if (turn < 1 && kept === start) turn = factor;
          else break;
        }
        knobs[knob] = kept;
      }
    }
    this.evaluate(tariff, others);
    return this;
  }

  /** This tuned draft or, while that is better, one whose noise spares the uplink more. */
  withEchoNulls(tariff: Tariff, others: Float64Array, factors: readonly number[]): Draft {
    if (this.#rooms.length === 0 || this.echoNulls === MAX_ECHO_NULLS) return this;
    const sparing = new Draft(this.#model, this.tuple, this, this.echoNulls + 1);
    const isBetter =
      sparing.#design !== this.#design && sparing.tune(tariff, others, factors).value > this.value;
    return isBetter ? sparing.withEchoNulls(tariff, others, factors) : this;
  }

  /** Sets two downlink and two uplink streams' shares of their secure power. */
  setShares(downlink: readonly number[], uplink: readonly number[]): void {
    this.#knobs.splice(UPLINK, 4, ...uplink, ...downlink);
  }

  /** Multiplies the subcarrier's power. Uplink powers that secrecy limits follow it. */
  scalePower(factor: number): void {
    this.#knobs[POWER] *= factor;
  }

  scaleUplink(stream: number, factor: number): void {
    this.#knobs[UPLINK + stream] *= factor;
  }

  /** Sets `amounts` and `value` from the knobs, and returns the value. */
  evaluate(tariff: Tariff, others: Float64Array): number {
    const { indices, amounts } = this;
    const knobs = this.#knobs;
    const design = this.#design;
    const uplinks = this.#rooms.length;
    const downlinks = design.users.length;
    const level = knobs[POWER] * design.unitLevel;
    const beamLevel = Math.min(level, design.shield.maxBeamLevel);

    let power = indices.length > 1 ? design.noisePower * level : 0;
    for (let d = 0; d < downlinks; d++) {
      power += design.beamPower[this.#positions[d]] * beamLevel * knobs[BEAM + d];
    }
    amounts[0] = power / this.#model.gains.slot.subcarrierCount;
    for (let u = 0; u < uplinks; u++) {
      const room = this.#rooms[u];
      const secure = Math.max(room.unjammedPower, room.powerPerLevel * level || 0);
      amounts[1 + u] =
        knobs[UPLINK + u] * Math.min(secure, tariff.headroom(indices[1 + u], others));
    }
    const power0 = uplinks > 0 ? amounts[1] : 0;
    const power1 = uplinks > 1 ? amounts[2] : 0;

    const firstRate = 1 + uplinks;
    if (downlinks > 0) this.#writeDownlinkRates(firstRate, beamLevel, power0, power1);
    for (let u = 0; u < uplinks; u++) {
      const heard0 = power0 * this.#combined[2 * u];
      const heard1 = power1 * this.#combined[2 * u + 1];
      const floor = 1 + this.#rooms[u].echoPerLevel * level;
      amounts[firstRate + downlinks + u] = rate(
        u === 0 ? heard0 / (floor + heard1) : heard1 / (floor + heard0),
      );
    }

    return (this.value = tariff.value(this, others));
  }

  #writeDownlinkRates(at: number, beamLevel: number, power0: number, power1: number): void {
    const { amounts } = this;
    const { reach, crossReach, cosine, hasFixedBeams, users } = this.#design;
    const cross = this.#cross;
    const m = this.#positions[0];
    const n = this.#positions[1];
    const levelM = beamLevel * this.#knobs[BEAM];
    const floorM = 1 + power0 * cross[0] + power1 * cross[1];
    if (users.length === 1) {
      amounts[at] = rate((levelM * reach[m]) / floorM);
      return;
    }
    const levelN = beamLevel * this.#knobs[BEAM + 1];
    const floorN = 1 + power0 * cross[2] + power1 * cross[3];
    const overlap = cosine * cosine;
    if (hasFixedBeams) {
      const signalN = levelN * reach[n];
      const heardAtN = levelM * crossReach[m] * overlap;
      const sinrM = (levelM * reach[m]) / (floorM + levelN * crossReach[n] * overlap);
      const { downlinkSic } = this.tuple;
      amounts[at] = rate(downlinkSic ? Math.min(sinrM, heardAtN / (floorN + signalN)) : sinrM);
      amounts[at + 1] = rate(signalN / (downlinkSic ? floorN : floorN + heardAtN));
      return;
    }
    // The second beam has a null at the first user; without SIC, the first has one at the second.
    const signalN = levelN * reach[n] * (1 - overlap);
    const aloneAtM = (levelM * reach[m]) / floorM;
    amounts[at + 1] = rate(signalN / floorN);
    if (this.tuple.downlinkSic) {
      const aloneAtN = (levelM * crossReach[m]) / (floorN + signalN);
      this.#balance = aloneAtM / aloneAtN;
      amounts[at] = rate(commonSinr(aloneAtM, aloneAtN, cosine));
    } else {
      amounts[at] = rate(aloneAtM * (1 - overlap));
    }
  }

  /** The angle by which a beam turns towards the other user; a negative one ends in a null. */
  #beamAngle(stream: number): number {
    const { cosine, hasFixedBeams, users } = this.#design;
    if (users.length < 2 || hasFixedBeams) return 0;
    const between = Math.acos(cosine);
    if (stream === 1 || !this.tuple.downlinkSic) return between - Math.PI / 2;
    const equalising = Math.atan2(Math.sqrt(this.#balance) - cosine, Math.sin(between));
    return Math.min(between, Math.max(0, equalising || 0));
  }

  /** What is sent, as of the last `evaluate`. */
  plan(): SubcarrierAllocation {
    const { unitPowerW, problem } = this.#model.gains.slot;
    const { tuple } = this;
    const { noise, maxBeamLevel } = this.#design.shield;
    const level = this.#knobs[POWER] * this.#design.unitLevel;
    const beamW = (stream: number) =>
      unitPowerW * Math.min(level, maxBeamLevel) * this.#knobs[BEAM + stream];
    const isSilent = this.indices.length === 1;
    return {
      downlink: tuple.downlink.map((user, d) => ({
        user,
        beam: scaled(
          this.#design.beam(this.#positions[d], this.#beamAngle(d)),
          Math.sqrt(beamW(d)),
        ),
      })),
      downlinkSic: tuple.downlinkSic,
      uplink: tuple.uplink.map((user, u) => ({
        user,
        powerW: this.amounts[1 + u] * problem.uplink[user].maxPowerW,
      })),
      uplinkSic: tuple.uplinkSic,
      noise: isSilent
        ? []
        : noise.axes.map((axis, i) =>
            scaled(axis, Math.sqrt(unitPowerW * level * noise.powers[i])),
          ),
    };
  }
}

/** Knob factors: enough to rank tuples, and enough to send. */
export const ROUGH = [6];
export const FINE = [4, 2, 1.4, 1.15];
