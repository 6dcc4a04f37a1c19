import { reserveHessianSpace } from '@slotwave/numerics';
import { addUsage } from '../ledger.js';
import { BASE_POWER, type Slot } from '../slot.js';
import { costCurvature, costSlope, valueOf, type Valuation } from '../valuation.js';
import { Block, type Candidate } from './block.js';
import { Coupling } from './coupling.js';
import { Layout } from './layout.js';

export type CentringStatus = 'centred' | 'step-limit' | 'stalled';

/** One point on the way to the optimum. */
export interface Stage {
  /** The barrier's weight, relative to what a block's streams are worth. */
  readonly mu: number;
  /** The width over which SIC's `min` is smoothed. */
  readonly sicWidth: number;
  /** The stage ends when the squared Newton decrement is below this many μ a block. */
  readonly tolerance: number;
  readonly maxSteps: number;
}

/** A step must gain this share of what the slope promises. */
const SUFFICIENT_DECREASE = 0.01;
const MAX_HALVINGS = 20;

/**
 * A primal-dual interior-point method over some subcarriers with fixed tuples. It minimises
 * Σ μ·barrier − value(totals), and that never rises within a stage. Use it inside `withArena`.
 */
export class InteriorPoint {
  /** Those starts for which an interior point was found. */
  readonly blocks: readonly Block[];
  /** The totals as the method sees them, with SIC's `min` smoothed. */
  readonly totals: Float64Array;
  readonly #slot: Slot;
  readonly #others: Float64Array;
  readonly #coupling: Coupling;
  /** The totals that the blocks add to. */
  readonly #touched: readonly number[];
  readonly #slopes: Float64Array;
  readonly #curvatures: Float64Array;
  readonly #ownCurvatures: Float64Array;
  #valuation: Valuation = [];

  /** @param others The totals of the subcarriers that are held still. */
  constructor(slot: Slot, starts: readonly Candidate[], others: Float64Array) {
    const layouts = starts.map(({ subcarrier, tuple }) => new Layout(slot, subcarrier, tuple));
    const space = reserveHessianSpace(
      layouts.reduce((most, { count }) => Math.max(most, count), 0),
    );
    this.blocks = layouts
      .map((layout, i) => new Block(layout, space, starts[i]))
      .filter(({ barrier }) => Number.isFinite(barrier));
    this.#slot = slot;
    this.#others = others;
    this.#coupling = new Coupling(this.blocks, slot.totalCount);
    this.#touched = [...new Set(this.blocks.flatMap(({ indices }) => indices))];
    this.totals = others.slice();
    this.#slopes = new Float64Array(slot.totalCount);
    this.#curvatures = new Float64Array(slot.totalCount);
    this.#ownCurvatures = new Float64Array(slot.totalCount);
  }

  exactTotals(): Float64Array {
    const totals = this.#others.slice();
    for (const block of this.blocks) addUsage(totals, block.usage());
    return totals;
  }

  /** Takes Newton steps until the point is central for this stage. */
  centre(valuation: Valuation, stage: Stage): CentringStatus {
    this.#valuation = valuation;
    for (const block of this.blocks) block.beginStage(stage.sicWidth);
    this.#sumTotals();
    let muSum = 0;
    for (const block of this.blocks) muSum += block.mu = stage.mu * this.#stake(block);

    for (let step = 0; step < stage.maxSteps; step++) {
      const decrement = this.#findDirection();
      if (!(decrement >= 0) || !this.#move()) return 'stalled';
      if (decrement < stage.tolerance * muSum) return 'centred';
    }
    return 'step-limit';
  }

  /** About what a block would lose if its streams were turned down e-fold. */
  #stake({ indices, outputs }: Block): number {
    const { firstRate, subcarrierCount } = this.#slot;
    let stake = 0;
    indices.forEach((index, i) => {
      const { weight, limit } = this.#valuation[index];
      if (index >= firstRate)
        stake += (weight + (limit?.price ?? 0)) * (1 - 2 ** -outputs[i].value);
    });
    const powerPrice = this.#valuation[BASE_POWER].limit?.price ?? 0;
    return Math.max(stake / 2, powerPrice / subcarrierCount / 2);
  }

  #sumTotals(): void {
    const { totals } = this;
    for (const index of this.#touched) totals[index] = this.#others[index];
    for (const { indices, outputs } of this.blocks) {
      for (let i = 0; i < indices.length; i++) totals[indices[i]] += outputs[i].value;
    }
  }

  #value(): number {
    let value = 0;
    for (const index of this.#touched) value += valueOf(this.#valuation[index], this.totals[index]);
    return value;
  }

  /** Returns the squared Newton decrement, or NaN. */
  #findDirection(): number {
    for (const index of this.#touched) {
      const worth = this.#valuation[index];
      this.#slopes[index] = costSlope(worth, this.totals[index]);
      this.#curvatures[index] = costCurvature(worth, this.totals[index]);
      this.#ownCurvatures[index] = this.#coupling.isShared[index] ? 0 : this.#curvatures[index];
    }
    for (const block of this.blocks) {
      if (!block.linearise(this.#slopes, this.#ownCurvatures)) return NaN;
    }
    return this.#coupling.writeDirections(this.#curvatures);
  }

  /** A block's cost, with the shared totals at the slopes that the Newton step predicts. */
  #blockCost({ indices, outputs, mu }: Block, barrier: number): number {
    const { isShared, slopeChanges } = this.#coupling;
    let cost = mu * barrier;
    for (let i = 0; i < indices.length; i++) {
      const index = indices[i];
      cost += isShared[index]
        ? (this.#slopes[index] + slopeChanges[index]) * outputs[i].value
        : -valueOf(this.#valuation[index], this.#others[index] + outputs[i].value);
    }
    return cost;
  }

  /** Each block backtracks on its own, so that one in trouble does not hold back the rest. */
  #blockStep(block: Block, decrement: number): number {
    const before = this.#blockCost(block, block.barrier);
    let step = block.longestStep();
    for (let halvings = 0; halvings < MAX_HALVINGS; halvings++, step /= 2) {
      const after = this.#blockCost(block, block.tryStep(step));
      if (after <= before - SUFFICIENT_DECREASE * step * decrement) return step;
    }
    block.tryStep(0);
    return 0;
  }

  /** False where no step lowers the cost of the whole. */
  #move(): boolean {
    const { blocks } = this;
    const cost = () => {
      this.#sumTotals();
      return blocks.reduce((sum, { mu, trialBarrier }) => sum + mu * trialBarrier, -this.#value());
    };
    const before = cost();
    let steps = blocks.map((block, b) => this.#blockStep(block, this.#coupling.decrements[b]));
    for (let cap = 1, halvings = 0; !(cost() < before); halvings++) {
      cap = halvings < MAX_HALVINGS ? cap / 2 : 0;
      steps = steps.map((step, b) => {
        if (step > cap) blocks[b].tryStep(cap);
        return Math.min(step, cap);
      });
      if (cap > 0) continue;
      this.#sumTotals();
      return false;
    }
    blocks.forEach((block, b) => block.advance(steps[b]));
    return true;
  }
}
