import { definePlugin, z } from '@slotwave/sdk';
import {
  addHandsets,
  checkHandsets,
  MOST_HANDSETS,
  planHandsets,
  positionsOption,
} from './handsets.js';

const total = (sizes: readonly number[]) => sizes.reduce((sum, size) => sum + size, 0);

export const groups = definePlugin({
  kind: 'eavesdroppers',
  name: 'groups',
  description: 'Groups of eavesdroppers who collude only within their group',
  options: z.object({
    sizes: z
      .array(z.int().min(1))
      .refine((sizes) => total(sizes) <= MOST_HANDSETS, `must add up to ${MOST_HANDSETS} at most`)
      .default([2, 2])
      .describe('How many single-antenna eavesdroppers each group has'),
    positions: positionsOption(),
  }),
  check: ({ sizes, positions }) => checkHandsets({ count: total(sizes), positions }),
  planNodes: ({ sizes }) => planHandsets({ count: total(sizes) }),
  wiretapAntennas: ({ sizes }) => sizes,
  create({ sizes, positions }, { world }) {
    const founders = addHandsets(world, { count: total(sizes), positions });
    const groupOfEach = sizes.flatMap((size, group) => new Array<number>(size).fill(group));
    const groupOf = new Map(founders.map(({ id }, index) => [id, groupOfEach[index]]));
    return {
      listen(scene) {
        const members = (group?: number) =>
          scene.eavesdroppers.filter(({ id }) => groupOf.get(id) === group);
        const newcomers = members(undefined).map((node) => [node]);
        return [...sizes.map((_, group) => members(group)), ...newcomers]
          .filter((nodes) => nodes.length > 0)
          .map((nodes) => scene.wiretap(nodes));
      },
    };
  },
});
