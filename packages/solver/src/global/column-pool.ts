import { normSquared } from '@slotwave/numerics';
import { subcarrierRates, type SlotProblem, type SubcarrierAllocation } from '@slotwave/radio';
import { priceVector, type SharedPrices } from './prices.js';

/** A plan for one subcarrier. Its priced value is value + Σ effects[k] · priceVector[k]. */
export interface Column {
  readonly plan: SubcarrierAllocation;
  readonly value: number;
  readonly effects: readonly number[];
}

export function columnOf(
  problem: SlotProblem,
  subcarrier: number,
  plan: SubcarrierAllocation,
): Column {
  const rates = subcarrierRates(problem, problem.subcarriers[subcarrier], plan);
  const rate = { downlink: problem.downlink.map(() => 0), uplink: problem.uplink.map(() => 0) };
  const uplinkPower = problem.uplink.map(() => 0);
  let value = 0;
  plan.downlink.forEach(({ user }, k) => {
    value += problem.downlink[user].weight * (rate.downlink[user] = rates.downlink[k]);
  });
  plan.uplink.forEach(({ user, powerW }, k) => {
    value += problem.uplink[user].weight * (rate.uplink[user] = rates.uplink[k]);
    uplinkPower[user] = -powerW / problem.uplink[user].maxPowerW || 0;
  });
  const sent = [...plan.noise, ...plan.downlink.map(({ beam }) => beam)];
  const powerW = sent.reduce((sum, vector) => sum + normSquared(vector), 0);
  const stationPower = -powerW / problem.baseStation.maxPowerW || 0;
  return { plan, value, effects: priceVector({ stationPower, uplinkPower, rate }) };
}

export function pricedValue({ value, effects }: Column, prices: SharedPrices): number {
  return priceVector(prices).reduce((sum, price, k) => sum + price * effects[k], value);
}

const COLUMNS_KEPT = 150;

/** The good plans found so far for each subcarrier: what it is known to achieve at any prices. */
export class ColumnPool {
  readonly columns: Column[][];
  /** Never dropped: the first is silence, and the second the best allocation's. */
  readonly #pinned = 2;

  constructor(problem: SlotProblem) {
    const silence = { downlink: [], downlinkSic: false, uplink: [], uplinkSic: false, noise: [] };
    this.columns = problem.subcarriers.map((_, subcarrier) =>
      Array<Column>(this.#pinned).fill(columnOf(problem, subcarrier, silence)),
    );
  }

  setIncumbent(subcarrier: number, column: Column): void {
    this.add(subcarrier, this.columns[subcarrier][1]);
    this.columns[subcarrier][1] = column;
  }

  add(subcarrier: number, column: Column): void {
    const columns = this.columns[subcarrier];
    if (columns.push(column) > COLUMNS_KEPT) columns.splice(this.#pinned, 1);
  }

  /** Each subcarrier's best priced value. */
  bestValues(prices: SharedPrices): number[] {
    return this.columns.map((columns) => Math.max(...columns.map((c) => pricedValue(c, prices))));
  }
}
