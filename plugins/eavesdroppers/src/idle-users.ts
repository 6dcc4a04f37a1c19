import { z, type World } from '@slotwave/sdk';

export const idleUserOptions = z.object({
  count: z.int().min(0).max(256).default(2).describe('How many single-antenna eavesdroppers'),
});

/** The paper's eavesdroppers: single-antenna nodes, placed like users. */
export function addIdleUsers(world: World, count: number): void {
  for (let i = 0; i < count; i++) world.add({ role: 'eavesdropper' });
}
