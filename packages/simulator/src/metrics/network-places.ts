import { downlinkSteps, hasLoneDownlink, uplinkSteps } from '@slotwave/radio';
import type { Instant, NetworkPlace, User, UserReport } from '@slotwave/sdk';
import type { CellSignal } from '../medium/signal.js';
import type { TrueSinrs } from '../medium/true-sinrs.js';
import type { Settings } from '../settings/schema.js';
import type { Association, Attachment } from '../world/association.js';
import type { Draft } from '../world/draft.js';
import type { Population } from '../world/population.js';
import { Mean } from './mean.js';

type Geometry = Pick<NetworkPlace, 'couplingLossDb' | 'geometrySinrDb' | 'geometrySirDb'>;

const decibels = (ratio: number) => 10 * Math.log10(ratio);

/** TR 38.901's calibration figures. `noiseShare` is the noise over a station's power, on a subcarrier. */
function geometryOf({ cell, meanGains }: Attachment['entry'], noiseShare: number): Geometry {
  const others = meanGains.reduce((sum, gain, other) => (other === cell ? sum : sum + gain), 0);
  return {
    couplingLossDb: -decibels(meanGains[cell]),
    geometrySinrDb: decibels(meanGains[cell] / (others + noiseShare)),
    ...(others > 0 && { geometrySirDb: decibels(meanGains[cell] / others) }),
  };
}

/** In the roster's order, downlink first: each private stream's SINR where it is wanted. */
function meanSinrsDb({ roster, active, sent }: CellSignal, sinrs: TrueSinrs) {
  const downlink = new Array<Mean | undefined>(roster.downlink.length);
  const uplink = new Array<Mean | undefined>(roster.uplink.length);
  const add = (means: (Mean | undefined)[], place: number, sinr: number) => {
    if (sinr > 0) (means[place] ??= new Mean()).add(decibels(sinr));
  };
  sent.subcarriers.forEach((plan, subcarrier) => {
    if (hasLoneDownlink(plan))
      add(downlink, active.downlink[plan.downlink[0].user], sinrs.ofLone(subcarrier, 'downlink'));
    else if (plan.downlink.length > 0)
      for (const step of downlinkSteps(plan))
        if (step.stream < plan.downlink.length && plan.downlink[step.stream].user === step.receiver)
          add(downlink, active.downlink[step.receiver], sinrs.at(subcarrier, 'downlink', step));
    if (plan.uplink.length === 1)
      add(uplink, active.uplink[plan.uplink[0].user], sinrs.ofLone(subcarrier, 'uplink'));
    else if (plan.uplink.length > 1)
      for (const step of uplinkSteps(plan))
        add(
          uplink,
          active.uplink[plan.uplink[step.stream].user],
          sinrs.at(subcarrier, 'uplink', step),
        );
  });
  return downlink.concat(uplink);
}

/** Adds to users' reports where they are in the network. */
export class NetworkPlaces {
  readonly #geometries = new WeakMap<User, Geometry>();

  constructor(
    private readonly settings: Settings,
    private readonly population: Population,
    private readonly association: Association,
  ) {}

  /**
   * `served` is in the roster's order, downlink first. Its reports are changed in place.
   * @returns How many of them were handed over in this slot.
   */
  addTo(
    cell: CellSignal & { readonly sinrs: TrueSinrs },
    served: Draft<UserReport>[],
    instant: Instant,
  ): number {
    const sinrsDb = meanSinrsDb(cell, cell.sinrs);
    let handovers = 0;
    [...cell.roster.downlink, ...cell.roster.uplink].forEach((user, place) => {
      const attachment = this.association.attachmentOf(user, instant);
      if (attachment.handoverSlot === instant.slot) handovers++;
      const { xM, yM } = this.population.locate(user.id);
      const { couplingLossDb, geometrySinrDb, geometrySirDb } = this.#geometryOf(user, attachment);
      const report = served[place];
      report.cell = attachment.cell;
      report.xM = xM;
      report.yM = yM;
      report.handovers = attachment.handovers;
      report.couplingLossDb = couplingLossDb;
      report.geometrySinrDb = geometrySinrDb;
      if (geometrySirDb !== undefined) report.geometrySirDb = geometrySirDb;
      if (sinrsDb[place]) report.sinrDb = sinrsDb[place].value;
    });
    return handovers;
  }

  #geometryOf(user: User, { entry }: Attachment): Geometry {
    const known = this.#geometries.get(user);
    if (known) return known;
    const { cell, baseStation } = this.settings;
    const noiseShare = (cell.noise * cell.subcarriers) / baseStation.maxPower;
    const geometry = geometryOf(entry, noiseShare);
    this.#geometries.set(user, geometry);
    return geometry;
  }
}
