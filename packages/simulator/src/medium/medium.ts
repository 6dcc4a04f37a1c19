import { isDeepStrictEqual } from 'node:util';
import type { RandomSource } from '@slotwave/engine';
import type { FadingModel, Instant, Link, LinkState, Node } from '@slotwave/sdk';
import { breach } from '../plugins/contract.js';
import type { Settings } from '../settings/schema.js';
import type { Population } from '../world/population.js';
import { linkState } from './link-state.js';
import { LinkTable } from './link-table.js';
import type { MeanGains } from './mean-gains.js';
import type { GainAt } from './propagation.js';
import { ricianSelfInterference } from './self-interference.js';

/** A link in one slot. Its next draw is another object, and writes over the same `gains`. */
export interface LinkGains {
  /** H in y = Hx: [subcarrier][receiving antenna][sending antenna], as re, im, … */
  readonly gains: Float64Array;
  /** The mean power of an entry. */
  readonly meanGain: number;
}

/** Only the medium looks into it. */
export interface OpenLink extends Link {
  readonly meanGainAt: GainAt;
  readonly fadingAt: (state: LinkState) => Float64Array;
  /** For self-interference: adds the line of sight to the scatter. */
  readonly shape?: (scatter: Float64Array) => void;
  askedSlot: number;
  channel?: LinkGains;
  /** With the draw that it was made from. */
  conjugate?: LinkGains & { readonly of: LinkGains };
  /** Its fading, which is said to be steady, has once been seen to be so. */
  isProvenSteady: boolean;
  isClosed: boolean;
}

/** Among several cells, a link that nobody has asked for in so many slots is closed. */
const MOST_IDLE_SLOTS = 100;

/** target = factor · values. False if one of them is no finite number. */
function scaleFinite(target: Float64Array, factor: number, values: Float64Array): boolean {
  for (let i = 0; i < target.length; i++) {
    const value = values[i];
    if (!Number.isFinite(value)) return false;
    target[i] = factor * value;
  }
  return true;
}

/**
 * The true channel between any two nodes, whatever their roles. A link is seeded at its first use
 * and advances once in each slot that asks for it, so who asks must not depend on who sends.
 */
export class Medium {
  readonly #links = new LinkTable<OpenLink>();
  /** Kept only among several cells, where links come and go as users move. */
  readonly #open = new Set<OpenLink>();
  readonly #hasSteadyFading: boolean;
  /** Between two single antennas that have no link. */
  readonly silence: LinkGains;

  constructor(
    private readonly settings: Settings,
    private readonly random: RandomSource,
    private readonly population: Population,
    readonly meanGains: MeanGains,
    private readonly fading: FadingModel,
  ) {
    this.#hasSteadyFading = fading.steady === true;
    this.silence = { gains: new Float64Array(2 * settings.cell.subcarriers), meanGain: 0 };
  }

  /** For one who asks for the same links in every slot, and would rather not look them up. */
  link(from: Node, to: Node, { slot }: Instant): OpenLink {
    return this.#links.get(from, to) ?? this.#openLink(from, to, slot);
  }

  /** @param changedSlot Neither end has moved after it. */
  channelOf(link: OpenLink, instant: Instant, changedSlot: number): LinkGains {
    if (link.isClosed) return this.channel(link.from, link.to, instant);
    if (!link.channel || !link.isProvenSteady || changedSlot > link.askedSlot)
      return this.#current(link, instant);
    link.askedSlot = instant.slot;
    return link.channel;
  }

  channel(from: Node, to: Node, instant: Instant): LinkGains {
    return this.#current(this.link(from, to, instant), instant);
  }

  /** The same, with every entry conjugated. */
  conjugate(from: Node, to: Node, instant: Instant): LinkGains {
    const link = this.link(from, to, instant);
    const of = this.#current(link, instant);
    if (link.conjugate?.of === of) return link.conjugate;
    const gains = link.conjugate?.gains ?? new Float64Array(of.gains.length);
    for (let i = 0; i < gains.length; i += 2) {
      gains[i] = of.gains[i];
      gains[i + 1] = -of.gains[i + 1];
    }
    link.conjugate = { gains, meanGain: of.meanGain, of };
    return link.conjugate;
  }

  /** Gives, at any later instant, the correlation of the link's fading with that at `since`. */
  watchAgeing(link: Link, since: Instant): (now: Instant) => number {
    const then = linkState(link, since, this.population);
    return (now) => {
      if (now.slot === since.slot) return 1;
      if (!this.population.isPresent(link.from) || !this.population.isPresent(link.to)) return 0;
      const kept =
        this.fading.correlation?.(link, then, linkState(link, now, this.population)) ?? 0;
      if (!(Math.abs(kept) <= 1 + 1e-6)) breach('fading', `give a correlation; got ${kept}`);
      return Math.min(1, kept);
    };
  }

  /** Keeps memory flat. A link that a duplex pattern uses once in its `period` stays open. */
  closeIdleLinks({ slot }: Instant, period: number): void {
    if (slot % MOST_IDLE_SLOTS !== 0) return;
    for (const link of this.#open) {
      if (slot - link.askedSlot <= Math.max(MOST_IDLE_SLOTS, period)) continue;
      link.isClosed = true;
      this.#open.delete(link);
      this.#links.delete(link.from, link.to);
    }
  }

  #current(link: OpenLink, instant: Instant): LinkGains {
    const { channel, askedSlot } = link;
    if (channel && askedSlot === instant.slot) return channel;
    link.askedSlot = instant.slot;
    if (!channel || !this.#restsSince(askedSlot, link, instant))
      return (link.channel = this.#draw(link, instant, channel?.gains));
    // A model that wraps a steady one may pass the claim on by mistake.
    link.isProvenSteady ||= isDeepStrictEqual(this.#draw(link, instant), channel);
    if (link.isProvenSteady) return channel;
    return breach(
      'fading',
      `not say that it is steady: from ${link.from.id} to ${link.to.id} it changed while both rested`,
    );
  }

  #restsSince(slot: number, { from, to }: Link, instant: Instant): boolean {
    return (
      this.#hasSteadyFading &&
      this.meanGains.changedSlot(from, instant) <= slot &&
      this.meanGains.changedSlot(to, instant) <= slot
    );
  }

  #openLink(from: Node, to: Node, slot: number): OpenLink {
    const { isolation } = this.settings.baseStation;
    const meanGainAt = from === to ? () => 1 / isolation : this.meanGains.open({ from, to }, slot);
    const fading = this.fading.fade({ from, to }, this.random.open('fading', from.id, to.id, slot));
    const link = {
      from,
      to,
      meanGainAt,
      fadingAt: fading.borrow ?? fading,
      shape: from === to ? this.#selfInterferenceOf(from) : undefined,
      askedSlot: slot,
      channel: undefined,
      conjugate: undefined,
      isProvenSteady: false,
      isClosed: false,
    };
    if (this.population.deployment.hasSeveralCells) this.#open.add(link);
    return this.#links.set(from, to, link);
  }

  #selfInterferenceOf({ sector }: Node): OpenLink['shape'] {
    const phases = this.random.open('line-of-sight', ...(sector?.cell ? [sector.cell] : []));
    return ricianSelfInterference(this.settings.baseStation, phases);
  }

  #draw(link: OpenLink, instant: Instant, reused?: Float64Array): LinkGains {
    const { from, to } = link;
    const state = linkState(link, instant, this.population);
    const meanGain = link.meanGainAt(state);
    const fading = link.fadingAt(state);
    const length = 2 * this.settings.cell.subcarriers * to.antennas * from.antennas;
    const gains = reused ?? new Float64Array(length);
    if (
      fading?.length !== length ||
      !scaleFinite(gains, link.shape ? 1 : Math.sqrt(meanGain), fading)
    )
      breach('fading', `give ${length} finite numbers from ${from.id} to ${to.id}`);
    link.shape?.(gains);
    return { gains, meanGain };
  }
}
