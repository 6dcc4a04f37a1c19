import { loadScenario } from '@slotwave/simulator';
import { testPlugin, worldPlugins } from '../support/world.js';

export const small = {
  slots: 3,
  cell: { subcarriers: 4 },
  downlink: { users: 2 },
  uplink: { users: 2 },
};
export const unheard = { ...small, eavesdroppers: 'none', allocators: ['round-robin'] };
export const oneUser = { ...unheard, downlink: { users: 1 }, uplink: { users: 0 } };
export const allocator = (allocate) => testPlugin('allocator', 'test', () => ({ allocate }));

export async function request(source, extra = [] as typeof worldPlugins) {
  const { scenario, registry } = await loadScenario(source, {
    plugins: [...worldPlugins, ...extra],
  });
  return { scenario, registry, drop: 0 };
}
