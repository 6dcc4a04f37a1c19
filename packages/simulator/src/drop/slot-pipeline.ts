import type {
  Allocation,
  Cell,
  Instant,
  SlotEvents,
  SlotProblem,
  SlotReport,
  TrueChannels,
  User,
  WeightModel,
} from '@slotwave/sdk';
import type { Adversary } from '../adversary/module.js';
import { networkLeakage } from '../adversary/network-leakage.js';
import type { CellView } from '../adversary/scenes.js';
import { wiretapsByCell, type Tap } from '../adversary/tap.js';
import { trueLeakage } from '../adversary/true-leakage.js';
import { auditAnswer, type CellController } from '../cell/controller.js';
import { outlineOf, problemOf, type CellKnowledge } from '../cell/problem.js';
import { schedulable } from '../cell/schedulable.js';
import { weigh } from '../cell/weights.js';
import type { LinkLayer } from '../link/link-layer.js';
import type { Queues } from '../link/queues.js';
import { sumOf } from '../link/sum-of.js';
import type { Air } from '../medium/air.js';
import { bySubcarrier } from '../medium/by-subcarrier.js';
import { cellChannels } from '../medium/cell-channels.js';
import { exactChannelSet, statisticsOf } from '../medium/channel-set.js';
import { ChannelsInUse } from '../medium/channels-in-use.js';
import type { CellEarshot } from '../medium/earshot.js';
import type { Medium } from '../medium/medium.js';
import { TrueSinrs } from '../medium/true-sinrs.js';
import { VectorShelf } from '../medium/vector-shelf.js';
import type { NetworkPlaces } from '../metrics/network-places.js';
import type { MetricOptions } from '../metrics/optional-metrics.js';
import type { Publisher } from '../metrics/publisher.js';
import type { CellOutcome } from '../metrics/slot-metrics.js';
import { slotReport } from '../metrics/slot-report.js';
import type { Association } from '../world/association.js';
import type { Bands, Duplex } from '../world/duplex.js';
import type { Phase } from '../world/phases.js';
import type { Population } from '../world/population.js';
import type { Script } from '../world/script.js';
import type { Timeline } from '../world/timeline.js';

interface PipelineParts {
  readonly cell: Cell;
  readonly timeline: Timeline;
  readonly script: Script;
  readonly population: Population;
  readonly association: Association;
  readonly duplex: Duplex;
  readonly air: Air;
  readonly places: NetworkPlaces;
  readonly queues: Queues;
  readonly link: LinkLayer;
  readonly medium: Medium;
  readonly adversary: Adversary;
  readonly controllers: readonly CellController[];
  readonly weights: WeightModel;
  readonly publisher: Publisher;
  readonly metricOptions: MetricOptions;
}

/** A cell at the moment before its allocation. */
export interface PreparedCell extends CellKnowledge, CellView {
  readonly bands: Bands;
  readonly controller: CellController;
  readonly truth: TrueChannels;
  /** A caller's answer, in the allocator's place. */
  readonly given?: Allocation;
}

/** The world at the moment before the allocations. */
export interface PreparedSlot {
  readonly cells: readonly PreparedCell[];
  readonly taps: readonly Tap[];
  readonly earshots?: readonly CellEarshot[];
}

type Content<Name extends keyof SlotEvents> = Omit<SlotEvents[Name], keyof Instant>;

/**
 * New records, with more in them. A spread would take several times as long. Adding in place would
 * hang a slot's data on old objects, which keeps it from being collected young.
 */
const extended = <Before extends object, Added extends object>(
  cells: readonly Before[],
  run: (cell: Before, index: number) => Added,
): (Before & Added)[] => cells.map((each, index) => Object.assign({}, each, run(each, index)));

/**
 * The phases of a slot. Each ends for all cells before the next begins, and adds to what the
 * earlier ones gave. A caller may look at the problems between `prepare` and `complete`.
 */
export class SlotPipeline {
  /** All cells share it, so that it stays in the processor's cache. */
  readonly #shelf = new VectorShelf();

  constructor(private readonly parts: PipelineParts) {}

  prepare(): PreparedSlot {
    const { cell, timeline, script, population, association, duplex, queues } = this.parts;
    const { medium, air, adversary, controllers, weights } = this.parts;
    const { instant } = timeline;

    // The models' own events that are due fire first.
    const moved = timeline.fire('move', () => population.move());
    this.#publish('moved$', () => ({
      nodes: moved.map(({ node, motion }) => ({ ...node, ...motion })),
    }));

    const attached = timeline.fire('associate', () =>
      association.rosters(instant).map((roster, index) => ({
        instant,
        roster,
        bands: duplex.bandsOf(index, instant.slot),
        controller: controllers[index],
      })),
    );

    const queued = this.#inEachCell('queue', attached, (each) => {
      const backlogs = queues.read(each.roster);
      const isInterrupted = (user: User) => association.isInterrupted(user, instant);
      return { ...backlogs, active: schedulable(backlogs.active, each, isInterrupted) };
    });
    this.#publishEach('queued$', queued, ({ statuses }) => ({
      users: [...statuses.downlink, ...statuses.uplink],
    }));

    const propagated = this.#inEachCell('propagate', queued, (each) => ({
      channels: cellChannels(medium, each, instant, cell),
    }));

    const taps = timeline.fire('listen', () => adversary.listening.taps(propagated));
    const wiretaps = wiretapsByCell(taps, propagated.length);
    const heard = extended(propagated, ({ channels }, index) => ({
      truth: Object.assign({}, channels, { wiretaps: wiretaps[index] }),
    }));
    this.#publishEach('propagated$', heard, ({ truth }) => ({ channels: truth }));

    const falsePilots = timeline.fire('spoof', () => adversary.spoofing.falsePilots(heard));

    const { earshots, measured } = timeline.fire('measure', () => {
      const earshots = air.earshots(heard, adversary.jamming.nodes(heard), instant);
      const firstGuess = {
        stationW: script.settings.baseStation.maxPower,
        jamming: () => adversary.jamming.lastSignals(heard),
      };
      return { earshots, measured: earshots && air.measure(earshots, heard, firstGuess, instant) };
    });

    const estimates = timeline.fire('estimate', () =>
      heard.map(({ controller, truth, bands }, index) =>
        Object.assign(controller.estimation.estimate(truth, bands, falsePilots, instant), {
          interference: measured?.[index],
        }),
      ),
    );
    this.#publishEach('estimated$', heard, ({ active }, index) => ({
      subcarriers: bySubcarrier(estimates[index], active, cell),
      ...statisticsOf(estimates[index], active),
    }));

    const users = timeline.fire('weigh', () =>
      weigh(
        weights,
        queued.map(({ statuses }) => statuses),
      ),
    );
    const cells = extended(heard, (_, index) => ({
      estimate: estimates[index],
      users: users[index],
    }));
    return { cells, taps, earshots };
  }

  async complete({
    cells,
    taps,
    earshots,
  }: PreparedSlot): Promise<SlotReport & { allocateMs: number }> {
    const { cell, timeline, script, population, queues, link, medium, air, adversary, places } =
      this.parts;
    const { instant } = timeline;

    const audited = await timeline.fire('allocate', () => this.#allocateInTurn(cells));
    this.#publishEach('allocated$', audited, (each) => ({
      problem: this.problem(each),
      allocation: each.audit.sent,
    }));

    const codings = timeline.fire('adapt', () =>
      audited.map((each) => link.adapt(each, script.settings)),
    );

    const jamming = timeline.fire('emit', () => adversary.jamming.emit(audited));

    const received = timeline.fire('receive', () => {
      const interference = earshots && air.carry(earshots, audited, jamming, instant);
      const leaks =
        audited.length > 1 ? networkLeakage(taps, audited, medium.meanGains, instant) : undefined;
      return extended(audited, ({ problem, truth, bands, active, sent }, index) => {
        const local = leaks ? { ...truth, wiretaps: [] } : truth;
        const exact = exactChannelSet(local, bands, interference?.[index], cell);
        const inUse = new ChannelsInUse(exact, active, cell.antennas);
        const { leakages, leakagesByWiretap } =
          leaks?.[index] ??
          trueLeakage(
            truth.wiretaps,
            sent.subcarriers.map((plan, subcarrier) => inUse.kept(subcarrier, plan)),
            sent,
          );
        const sinrs = new TrueSinrs(problem, inUse, sent);
        return { coding: codings[index], sinrs, leakages, leakagesByWiretap };
      });
    });

    const decoded = timeline.fire('decode', () => received.map((each) => link.decode(each)));

    const served = timeline.fire('serve', () =>
      received.map((each, index): CellOutcome => {
        const { problem, audit, claims, coding } = each;
        const streams = decoded[index];
        const served = queues.serve(each, streams);
        const handovers = population.deployment.isNetwork
          ? places.addTo(each, served, instant)
          : undefined;
        return { problem, audit, claims, coding, streams, served, handovers };
      }),
    );

    const report = slotReport(
      instant,
      served,
      population.takeDepartures(),
      cell,
      this.parts.metricOptions,
    );
    this.parts.publisher.publish('slotEnded$', () => report);
    timeline.endSlot();
    return { ...report, allocateMs: sumOf(audited, ({ allocateMs }) => allocateMs) };
  }

  /** A fresh copy at each call, so that an allocator cannot change what it is audited against. */
  problem(knowledge: CellKnowledge): SlotProblem {
    return problemOf(knowledge, this.parts.script.settings, this.parts.cell);
  }

  /** An answer is audited before the next cell is asked, so that it need not be kept. */
  async #allocateInTurn(cells: readonly PreparedCell[]) {
    const { cell, script } = this.parts;
    const audited = [];
    for (const [index, each] of cells.entries()) {
      const shelf = each.controller.borrowsProblem ? this.#shelf : undefined;
      const { answer, allocateMs } =
        each.given === undefined
          ? await each.controller.allocate(
              problemOf(each, script.settings, cell, shelf),
              (iteration) => this.#publish('iterated$', () => iteration, index),
            )
          : { answer: each.given, allocateMs: 0 };
      const problem = outlineOf(each, each.bands, script.settings, cell);
      const inUse = new ChannelsInUse(each.estimate, each.active, cell.antennas);
      const { audit, claims } = auditAnswer(
        problem,
        (subcarrier, plan) => inUse.lent(subcarrier, plan),
        answer,
      );
      audited.push(
        Object.assign({}, each, { allocateMs, problem, audit, claims, sent: audit.sent }),
      );
    }
    return audited;
  }

  #inEachCell<Before extends object, Added extends object>(
    phase: Phase,
    cells: readonly Before[],
    run: (cell: Before, index: number) => Added,
  ): (Before & Added)[] {
    return this.parts.timeline.fire(phase, () => extended(cells, run));
  }

  /** The event is made only if someone listens. */
  #publish<Name extends keyof SlotEvents>(
    name: Name,
    event: () => Content<Name>,
    cell?: number,
  ): void {
    const { publisher, timeline, population } = this.parts;
    const whose = population.deployment.isNetwork && cell !== undefined && { cell };
    publisher.publish(
      name,
      () => ({ ...event(), ...timeline.instant, ...whose }) as SlotEvents[Name],
    );
  }

  #publishEach<Name extends keyof SlotEvents, Source>(
    name: Name,
    cells: readonly Source[],
    event: (cell: Source, index: number) => Content<Name>,
  ): void {
    cells.forEach((each, index) => this.#publish(name, () => event(each, index), index));
  }
}
