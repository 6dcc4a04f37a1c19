import { InputError, position, z } from '@slotwave/sdk';
import type { Node, NodePlan, Position, Scene, World } from '@slotwave/sdk';

export const MOST_HANDSETS = 256;

export const positionsOption = () =>
  z.array(position()).prefault([]).describe('Where the first ones start; the others, at random');

const handsetOptions = z.object({
  count: z
    .int()
    .min(0)
    .max(MOST_HANDSETS)
    .default(2)
    .describe('How many single-antenna eavesdroppers'),
  positions: positionsOption(),
  idleUsers: z.boolean().default(false).describe('Whether users with empty queues listen too'),
});

interface Handsets {
  readonly count: number;
  readonly positions: readonly Position[];
}

export function checkHandsets({ count, positions }: Handsets): void {
  if (positions.length > count)
    throw new InputError(
      `there are ${positions.length} positions for ${count} eavesdroppers. Give at most one for each.`,
    );
}

export const planHandsets = ({ count }: Pick<Handsets, 'count'>): NodePlan => ({
  eavesdropperAntennas: new Array<number>(count).fill(1),
});

/** What the models of `count` handsets have in common. */
export const handsetParts = {
  options: handsetOptions,
  check: checkHandsets,
  planNodes: planHandsets,
};

/** The paper's eavesdroppers: single-antenna nodes, placed like users. */
export const addHandsets = (world: World, { count, positions }: Handsets): Node[] =>
  Array.from({ length: count }, (_, i) => world.add({ role: 'eavesdropper', start: positions[i] }));

export const listenersIn = (scene: Scene, idleUsers: boolean): readonly Node[] =>
  idleUsers ? [...scene.eavesdroppers, ...scene.idleUsers] : scene.eavesdroppers;
