import type { RandomSource } from '@slotwave/engine';
import type {
  FadingModel,
  FadingState,
  Instant,
  LinkState,
  Node,
  PathLossModel,
  TrueChannel,
  TrueChannels,
} from '@slotwave/sdk';
import type { Settings } from '../scenario/schema.js';
import { areFinite, breach } from './contract.js';
import type { Population } from './population.js';
import { ricianSelfInterference } from './self-interference.js';

export type UserChannels = Omit<TrueChannels, 'wiretaps'>;

interface OpenLink {
  readonly pathGainAt?: (state: LinkState) => number;
  readonly fadingAt: (state: FadingState) => Float64Array;
  last?: { readonly slot: number; readonly channel: TrueChannel };
}

/** The true channel between any two nodes, drawn once a slot from the link's own streams. */
export class Propagation {
  /** Weak, so that a link goes with either of its nodes. */
  readonly #links = new WeakMap<Node, WeakMap<Node, OpenLink>>();
  readonly #addLineOfSight: (scatter: Float64Array) => TrueChannel;

  constructor(
    private readonly settings: Settings,
    private readonly random: RandomSource,
    private readonly population: Population,
    private readonly models: { readonly pathLoss: PathLossModel; readonly fading: FadingModel },
  ) {
    const phases = random.open('line-of-sight');
    this.#addLineOfSight = ricianSelfInterference(settings.baseStation, phases);
  }

  /** Idle users are drawn too: who is idle depends on the allocator, and the fading must not. */
  userChannels(instant: Instant): UserChannels {
    const { baseStation } = this.population;
    const downlink = this.population.users('downlink');
    const uplink = this.population.users('uplink');
    return {
      downlink,
      uplink,
      h: downlink.map((user) => this.channel(baseStation, user, instant)),
      g: uplink.map((user) => this.channel(user, baseStation, instant)),
      f: uplink.map((sender) => downlink.map((user) => this.channel(sender, user, instant))),
      selfInterference: this.channel(baseStation, baseStation, instant),
    };
  }

  channel(from: Node, to: Node, instant: Instant): TrueChannel {
    const link = this.#link(from, to, instant.slot);
    if (link.last?.slot !== instant.slot)
      link.last = { slot: instant.slot, channel: this.#draw(link, from, to, instant) };
    return link.last.channel;
  }

  #link(from: Node, to: Node, slot: number): OpenLink {
    let receivers = this.#links.get(from);
    if (!receivers) this.#links.set(from, (receivers = new WeakMap()));
    let link = receivers.get(to);
    if (!link) {
      const { pathLoss, fading } = this.models;
      const stream = (use: string) => this.random.open(use, from.id, to.id, slot);
      link = {
        pathGainAt: from === to ? undefined : pathLoss.attenuate({ from, to }, stream('path-loss')),
        fadingAt: fading.fade({ from, to }, stream('fading')),
      };
      receivers.set(to, link);
    }
    return link;
  }

  #draw(link: OpenLink, from: Node, to: Node, { slot, timeS }: Instant): TrueChannel {
    const { population, settings } = this;
    const sender = population.locate(from.id);
    const receiver = population.locate(to.id);
    const distanceM = population.distanceM(sender, receiver);

    let meanGain = 1 / settings.baseStation.isolation;
    if (link.pathGainAt) {
      meanGain = link.pathGainAt({ slot, timeS, from: sender, to: receiver, distanceM });
      if (!(Number.isFinite(meanGain) && meanGain > 0))
        breach('path-loss', `give a linear gain above 0; got ${meanGain} at ${distanceM} m`);
      if (from === population.baseStation || to === population.baseStation)
        meanGain *= settings.baseStation.gain;
    }

    const fading = link.fadingAt({ slot, timeS, from: sender, to: receiver, distanceM, meanGain });
    const length = 2 * settings.cell.subcarriers * to.antennas * from.antennas;
    if (!areFinite(fading, length))
      breach('fading', `give ${length} finite numbers from ${from.id} to ${to.id}`);
    if (from === to) return this.#addLineOfSight(fading);

    // A receiver gets hᴴw from the base station, so h is the conjugate of its row of H.
    const amplitude = Math.sqrt(meanGain);
    const imaginary = from === population.baseStation ? -amplitude : amplitude;
    const gains = new Float64Array(length);
    for (let i = 0; i < length; i += 2) {
      gains[i] = amplitude * fading[i];
      gains[i + 1] = imaginary * fading[i + 1];
    }
    const rows = to === population.baseStation ? 1 : to.antennas;
    return { gains, meanGain: new Array<number>(rows).fill(meanGain) };
  }
}
