import { downlinkSteps, TOLERANCES, uplinkSteps, worstStepRates } from '@slotwave/radio';
import type { Cell, Direction, RateLinkModel, User } from '@slotwave/sdk';
import type { WeightedUser } from '../cell/weights.js';
import { bitsPerUnitRate, type Settings } from '../settings/schema.js';
import { checkedRate, plannedRateOf } from './checked-rate.js';
import { codeStreams, inDeliveredRates, type CodedStream, type Coding } from './coding.js';
import { decode, type ReceivedStream } from './decoding.js';
import type { AuditedCell } from './audited-cell.js';
import type { Delivery, LinkLayer, Offer, ReceivedCell } from './link-layer.js';
import { sumOf } from './sum-of.js';

/** Sends each stream at a rate of its own, and keeps nothing from one slot to the next. */
export class RateLink implements LinkLayer {
  readonly ignoresService = true;

  constructor(
    private readonly cell: Cell,
    private readonly model: RateLinkModel,
  ) {}

  offer(_: User, bits: number): Offer {
    if (!this.model.plannedRateFor) return { bits };
    const plannedRateFor = (rate: number) => plannedRateOf(this.model, rate);
    const backlogRate = plannedRateFor(bits / bitsPerUnitRate(this.cell));
    return { bits, allowance: { plannedRateFor, backlogRate } };
  }

  adapt(audited: AuditedCell, settings: Settings): Coding {
    const { problem, audit, claims } = audited;
    const coding = codeStreams(
      problem,
      audit,
      this.model.withinPlan ? claims : {},
      settings.rateBackoff,
    );
    if (!this.model.plannedRateFor) return coding;
    return { ...coding, ...inDeliveredRates(audited, settings, this.cell) };
  }

  decode(received: ReceivedCell): ReceivedStream[] {
    const { streams } = received.coding;
    const rates = this.#chooseRates(received);
    const isAsPlanned =
      !this.model.plannedRateFor && streams.every(({ rate }, index) => rate === rates[index]);
    const coded = isAsPlanned ? streams : this.#recoded(received, rates);
    return decode(received.audit.sent, coded, received);
  }

  deliver({ backlogBits }: WeightedUser, streams: readonly ReceivedStream[]): Delivery {
    const carried = sumOf(streams, ({ rate }) => rate);
    const fullBits = carried * bitsPerUnitRate(this.cell);
    const sentBits = sumOf(streams, ({ rate, load }) => load * rate) * bitsPerUnitRate(this.cell);
    // A rate that the audit takes for the one that empties the queue does empty it.
    const empties = sentBits >= backlogBits * (1 - TOLERANCES.rate);
    const bits = empties ? backlogBits : sentBits;
    // The data of a short queue is secret in the same proportion as a full stream's would be.
    const used = bits === fullBits ? 1 : bits / fullBits;
    const secrecy = (leakage: (stream: ReceivedStream) => number) =>
      used * sumOf(streams, (stream) => Math.max(0, stream.rate - leakage(stream)));
    return {
      bits,
      rate: used * carried,
      secrecyGuaranteed: secrecy(({ worstLeakage }) => worstLeakage),
      secrecyRealised: secrecy(({ leakage }) => leakage),
    };
  }

  /** In the order of the coded streams. The model is asked once for a common stream, as a whole. */
  #chooseRates({ audit, coding, sinrs }: ReceivedCell): number[] {
    const rates: number[] = [];
    audit.sent.subcarriers.forEach((plan, subcarrier) => {
      const choose = (direction: Direction, position: number, plannedRate: number) => {
        const capacity = () => {
          const steps = direction === 'downlink' ? downlinkSteps(plan) : uplinkSteps(plan);
          const own = steps.filter(({ stream }) => stream === position);
          return worstStepRates(own, (step) => sinrs.at(subcarrier, direction, step))[position];
        };
        return checkedRate(this.model.rate(plannedRate, capacity), 'rate');
      };
      const choosePrivate = (direction: Direction) => {
        for (let position = 0; position < plan[direction].length; position++)
          rates.push(choose(direction, position, coding.streams[rates.length].rate));
      };
      choosePrivate('downlink');
      if (plan.common) {
        const shares = coding.streams.slice(rates.length, rates.length + plan.common.shares.length);
        const plannedRate = sumOf(shares, ({ rate }) => rate);
        const whole = choose('downlink', plan.downlink.length, plannedRate);
        const total = sumOf(plan.common.shares, ({ share }) => share);
        for (const { rate, commonShare = 1 } of shares)
          rates.push(whole === plannedRate ? rate : (whole * commonShare) / total);
      }
      choosePrivate('uplink');
    });
    return rates;
  }

  /** The streams at other rates than planned, slowed anew to what each user's queue holds. */
  #recoded({ coding, users, active }: ReceivedCell, rates: readonly number[]): CodedStream[] {
    const totals = { downlink: active.downlink.map(() => 0), uplink: active.uplink.map(() => 0) };
    coding.streams.forEach(
      ({ direction, user }, index) => (totals[direction][user] += rates[index]),
    );
    return coding.streams.map((stream, index) => {
      const { direction, user } = stream;
      const { backlogBits } = users[direction][active[direction][user]];
      const load = Math.min(1, backlogBits / bitsPerUnitRate(this.cell) / totals[direction][user]);
      return { ...stream, plannedRate: stream.rate, rate: rates[index], load };
    });
  }
}
