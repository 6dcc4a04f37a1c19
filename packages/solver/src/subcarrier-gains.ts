import {
  entrySquared,
  innerProductSquared,
  normSquared,
  workingCopy,
  type ComplexVector,
} from '@slotwave/numerics';
import type { SubcarrierChannels } from '@slotwave/radio';
import type { Slot } from './slot.js';

/**
 * One subcarrier's gains over each receiver's noise: for the slot's unit of power from the base
 * station, and for an uplink user's full power.
 */
export class SubcarrierGains {
  readonly channels: SubcarrierChannels;
  readonly #channelOf: (ComplexVector | undefined)[] = [];
  readonly #combined: (number | undefined)[][] = [];
  readonly #echoWeights: (readonly number[] | undefined)[] = [];

  constructor(
    readonly slot: Slot,
    readonly subcarrier: number,
  ) {
    this.channels = slot.problem.subcarriers[subcarrier];
  }

  downlinkChannel(user: number): ComplexVector {
    const { unitPowerW, problem } = this.slot;
    return (this.#channelOf[user] ??= workingCopy(
      this.channels.h[user],
      Math.sqrt(unitPowerW / problem.downlink[user].noiseW),
    ));
  }

  /** From an uplink user to a downlink user. */
  cross(sender: number, user: number): number {
    const { uplink, downlink } = this.slot.problem;
    return (
      (uplink[sender].maxPowerW * entrySquared(this.channels.f[sender], user)) /
      downlink[user].noiseW
    );
  }

  /** From an uplink user, through the combiner g/‖g‖ of the one being decoded. */
  combined(sender: number, decoded: number): number {
    const row = (this.#combined[decoded] ??= []);
    const known = row[sender];
    if (known !== undefined) return known;
    const { uplink, baseStation } = this.slot.problem;
    const { g } = this.channels;
    const gain = innerProductSquared(g[decoded], g[sender]) / (normSquared(g[decoded]) || 1);
    return (row[sender] = (uplink[sender].maxPowerW * gain) / baseStation.noiseW);
  }

  /** For each antenna, what one unit of self-interference there adds to an uplink user's floor. */
  echoWeights(user: number): readonly number[] {
    const known = this.#echoWeights[user];
    if (known) return known;
    const { unitPowerW, problem } = this.slot;
    const g = this.channels.g[user];
    const { cancellation, noiseW } = problem.baseStation;
    const scale = (cancellation * unitPowerW) / (noiseW * (normSquared(g) || 1));
    const weights: number[] = [];
    for (let a = 0; a < problem.antennas; a++) weights.push(scale * entrySquared(g, a));
    return (this.#echoWeights[user] = weights);
  }

  /** The rows r of the self-interference channel, written so that an antenna receives rᴴw. */
  echoRows(): ComplexVector[] {
    return this.channels.selfInterference.map((row) => {
      const conjugate = workingCopy(row);
      for (let i = 1; i < row.length; i += 2) conjugate[i] = -row[i];
      return conjugate;
    });
  }

  /** Adds to each antenna's entry the self-interference that weight·vector·vectorᴴ puts on it. */
  addEchoes(echoes: number[], vector: ComplexVector, weight: number): void {
    const rows = this.channels.selfInterference;
    for (let a = 0; a < rows.length; a++) {
      const row = rows[a];
      let re = 0;
      let im = 0;
      for (let i = 0; i < row.length; i += 2) {
        re += row[i] * vector[i] - row[i + 1] * vector[i + 1];
        im += row[i] * vector[i + 1] + row[i + 1] * vector[i];
      }
      echoes[a] += weight * (re * re + im * im);
    }
  }
}
