import { allocatorPlugins } from '@slotwave/allocators';
import { auditAllocation, type SlotProblem } from '@slotwave/radio';
import type { Iteration } from '@slotwave/sdk';
import { createAllocator, drawProblem, loadScenario, PluginRegistry } from '@slotwave/simulator';
import { worldPlugins } from './world.js';

export const LOCAL_ALLOCATORS = ['sca', 'mrt', 'oma', 'random-pairing', 'adaptive', 'closed-form'];

/** A built-in allocator, which keeps its state between calls of `solve`. */
export async function openAllocator(name: string, options = {}, workers = 1) {
  const allocator = await createAllocator({
    registry: new PluginRegistry(allocatorPlugins),
    name,
    options: Object.entries(options).map(([key, value]) => `${key}=${String(value)}`),
  });
  async function solve(problem: SlotProblem) {
    const iterations: Iteration[] = [];
    const answer = await allocator.allocate(problem, {
      workers,
      reportIteration: (step) => iterations.push(step),
    });
    return { answer, iterations, ...auditAllocation(problem, answer) };
  }
  return { solve, dispose: () => allocator.dispose() };
}

export async function solveWith(name: string, problem: SlotProblem, options = {}, workers = 1) {
  const allocator = await openAllocator(name, options, workers);
  return allocator.solve(problem).finally(allocator.dispose);
}

/** One slot of the paper's cell, with these changes to the scenario. */
export async function drawSlot(changes: object, drop = 0, slot = 0) {
  const { points, registry } = await loadScenario(changes, { plugins: worldPlugins });
  return drawProblem({ scenario: points[0].scenario, registry, drop }, slot);
}

/** The paper's cell, cut down to the same power for each subcarrier. */
export const SMALL_CELL = {
  cell: { subcarriers: 4 },
  baseStation: { maxPower: '36 dBm' },
  downlink: { users: 3 },
  uplink: { users: 3 },
};
