import type { ChannelSample, Node } from '@slotwave/sdk';

/** How to ask for one antenna's correlation since it was sampled. */
interface Ageing {
  readonly watch: () => readonly number[];
  readonly antenna: number;
}

/** A true channel as it was when an estimate was taken. */
export interface Snapshot {
  readonly sample: ChannelSample;
  /** For each antenna. */
  readonly ageing: readonly Ageing[];
}

export function snapshotOf(sample: ChannelSample): Snapshot {
  const watch = sample.watchAgeing();
  return { sample, ageing: sample.meanGain.map((_, antenna) => ({ watch, antenna })) };
}

/** For each antenna, the fading's correlation between the snapshot and now. */
export function correlationsSince({ ageing }: Snapshot): number[] {
  const answers = new Map<Ageing['watch'], readonly number[]>();
  return ageing.map(({ watch, antenna }) => {
    const correlations = answers.get(watch) ?? watch();
    answers.set(watch, correlations);
    return correlations[antenna];
  });
}

/** For each antenna of `nodes`, its index among those of `earlier`, or −1. */
export function antennasAmong(earlier: readonly Node[], nodes: readonly Node[]): number[] {
  const owners = earlier.flatMap((node) => new Array<Node>(node.antennas).fill(node));
  return nodes.flatMap((node) => {
    const first = owners.indexOf(node);
    return Array.from({ length: node.antennas }, (_, own) => (first < 0 ? -1 : first + own));
  });
}

/** `now`, in its own scales, with the antennas that `old` has too taken from there. */
export function backdated(
  now: Snapshot,
  old: Snapshot,
  oldAntennas: readonly number[],
  subcarriers: number,
): Snapshot {
  const gains = now.sample.gains.slice();
  const meanGain = [...now.sample.meanGain];
  const ageing = [...now.ageing];
  const width = gains.length / (subcarriers * meanGain.length);
  oldAntennas.forEach((source, antenna) => {
    if (source < 0) return;
    const factor = now.sample.antennaScales[antenna] / old.sample.antennaScales[source];
    meanGain[antenna] = factor ** 2 * old.sample.meanGain[source];
    ageing[antenna] = old.ageing[source];
    for (let subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
      const from = width * (subcarrier * old.ageing.length + source);
      const to = width * (subcarrier * ageing.length + antenna);
      for (let i = 0; i < width; i++) gains[to + i] = factor * old.sample.gains[from + i];
    }
  });
  const { slot, timeS } = old.sample;
  return { sample: { ...now.sample, slot, timeS, gains, meanGain }, ageing };
}
