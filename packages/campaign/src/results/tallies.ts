import type { StoredTotals } from '../drop-record.js';
import type { Group } from '../groups.js';
import { PairedMeans, type PairedEstimate } from '../statistics/paired-means.js';
import { RunningMean, type Estimate } from '../statistics/running-mean.js';

type ByMetric<Value> = Readonly<Record<string, Value>>;

export interface GroupSummary extends Pick<Group, 'point' | 'allocator'> {
  /** Those that finished, and that the metrics cover. */
  readonly drops: number;
  readonly failedDrops: number;
  /** Under a stop rule, whether this group's point reached the precision. */
  readonly precisionMet?: boolean;
  readonly invalidSlots: number;
  readonly firstFault?: string;
  readonly metrics: ByMetric<Estimate>;
  /** Those that met every minimum rate in every slot. */
  readonly feasibleDrops: number;
  /** Over those drops alone. */
  readonly feasibleMetrics: ByMetric<Estimate>;
}

/** One allocator against another at the same point, over the drops that both finished. */
export interface Comparison extends Pick<Group, 'point' | 'allocator'> {
  readonly baseline: string;
  readonly drops: number;
  readonly metrics: ByMetric<PairedEstimate>;
}

interface Tally<Result> {
  readonly count: number;
  estimate(): Result;
}

const talliesFor = <Kind>(names: readonly string[], Empty: new () => Kind) =>
  new Map(names.map((name) => [name, new Empty()]));

const estimatesOf = <Result>(tallies: Map<string, Tally<Result>>): ByMetric<Result> =>
  Object.fromEntries(
    [...tallies].flatMap(([name, tally]) => (tally.count > 0 ? [[name, tally.estimate()]] : [])),
  );

/** A drop's slots share their users' places, so only whole drops are independent. */
export class GroupTally {
  readonly allocateMs = new RunningMean();
  readonly #all: Map<string, RunningMean>;
  readonly #feasible: Map<string, RunningMean>;
  #feasibleDrops = 0;
  #invalidSlots = 0;
  #firstFault?: string;

  constructor(
    readonly group: Group,
    metricNames: readonly string[],
  ) {
    this.#all = talliesFor(metricNames, RunningMean);
    this.#feasible = talliesFor(metricNames, RunningMean);
  }

  add({ metrics, allocateMs, slots, invalidSlots, firstFault }: StoredTotals): void {
    const isFeasible = metrics.feasible === 1;
    for (const means of isFeasible ? [this.#all, this.#feasible] : [this.#all])
      for (const [name, mean] of means) if (Number.isFinite(metrics[name])) mean.add(metrics[name]);
    if (isFeasible) this.#feasibleDrops++;
    this.allocateMs.add(allocateMs / slots);
    this.#invalidSlots += invalidSlots;
    this.#firstFault ??= firstFault;
  }

  read(failedDrops: number, precisionMet?: boolean): GroupSummary {
    return {
      point: this.group.point,
      allocator: this.group.allocator,
      drops: this.allocateMs.count,
      failedDrops,
      precisionMet,
      invalidSlots: this.#invalidSlots,
      firstFault: this.#firstFault,
      metrics: estimatesOf(this.#all),
      feasibleDrops: this.#feasibleDrops,
      feasibleMetrics: estimatesOf(this.#feasible),
    };
  }
}

export class PairTally {
  readonly #pairs: Map<string, PairedMeans>;
  #drops = 0;

  constructor(
    readonly group: Group,
    readonly baseline: Group,
    metricNames: readonly string[],
  ) {
    this.#pairs = talliesFor(metricNames, PairedMeans);
  }

  add({ metrics: own }: StoredTotals, { metrics: base }: StoredTotals): void {
    this.#drops++;
    for (const [name, pair] of this.#pairs)
      if (Number.isFinite(own[name]) && Number.isFinite(base[name]))
        pair.add(own[name], base[name]);
  }

  read(): Comparison {
    return {
      point: this.group.point,
      allocator: this.group.allocator,
      baseline: this.baseline.allocator,
      drops: this.#drops,
      metrics: estimatesOf(this.#pairs),
    };
  }
}
