import { definePlugin, gaussMarkovVector, z, type LinkState } from '@slotwave/sdk';

export const rayleigh = definePlugin({
  kind: 'fading',
  name: 'rayleigh',
  description: 'Complex Gaussian entries, independent across antennas and subcarriers',
  options: z.object({
    correlation: z.number().min(0).max(1).default(0).describe('Of an entry, from slot to slot'),
  }),
  servesNetworks: true,
  create({ correlation }, { cell }) {
    // A new array for each link and slot costs a network as much as a third of the draw.
    const scratches = new Map<number, Float64Array>();
    return {
      fade({ from, to }, random) {
        const entries = cell.subcarriers * to.antennas * from.antennas;
        const entriesAt = gaussMarkovVector(correlation, random);
        const fadingAt = ({ slot }: LinkState) => entriesAt(slot, entries);
        if (correlation > 0) return fadingAt;
        const scratch = scratches.get(entries) ?? new Float64Array(2 * entries);
        scratches.set(entries, scratch);
        return Object.assign(fadingAt, { borrow: () => random.complexNormals(entries, scratch) });
      },
      correlation: (_link, then, now) => correlation ** (now.slot - then.slot),
    };
  },
});
