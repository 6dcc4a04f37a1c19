import { combineVectors, dotVectors, NewtonSystem, reserveVector } from '@slotwave/numerics';
import type { Block } from './block.js';

/** A block's gradient of one shared total, after solving with the block's factor: u = L⁻¹∇. */
interface SharedOutput {
  readonly output: number;
  /** The total's place among the shared ones. */
  readonly row: number;
  readonly solved: Float64Array;
}

/**
 * Turns the blocks' own Newton systems into the Newton direction of their sum. The totals that
 * several blocks share add a term of low rank, which is eliminated through a small system for the
 * changes Δs of their slopes: (D⁻¹ + Σ uᵀu)·Δs = −Σ uᵀy, with D their curvatures and y = L⁻¹∇.
 */
export class Coupling {
  /** For each total, whether more than one block adds to it. */
  readonly isShared: readonly boolean[];
  /** For each total, Δs as of the last `writeDirections`. */
  readonly slopeChanges: Float64Array;
  /** For each block, the squared Newton decrement as of then. */
  readonly decrements: Float64Array;
  readonly #blocks: readonly Block[];
  readonly #sharedIndices: readonly number[];
  readonly #sharedOutputs: readonly (readonly SharedOutput[])[];
  readonly #system: NewtonSystem;

  constructor(blocks: readonly Block[], totalCount: number) {
    const counts = new Array<number>(totalCount).fill(0);
    for (const { indices } of blocks) for (const index of indices) counts[index]++;
    this.isShared = counts.map((count) => count > 1);
    this.slopeChanges = new Float64Array(totalCount);
    this.decrements = new Float64Array(blocks.length);
    this.#blocks = blocks;
    this.#sharedIndices = [...counts.keys()].filter((index) => this.isShared[index]);
    this.#sharedOutputs = blocks.map(({ indices, system }) =>
      indices.flatMap((index, output) => {
        const row = this.#sharedIndices.indexOf(index);
        return row < 0 ? [] : [{ output, row, solved: reserveVector(system.size) }];
      }),
    );
    this.#system = new NewtonSystem(this.#sharedIndices.length);
  }

  /** Writes each block's direction, and returns the squared Newton decrement of the whole. */
  writeDirections(curvatures: Float64Array): number {
    for (const { system, direction } of this.#blocks) {
      combineVectors(direction, 1, system.gradient);
      system.solveLower(direction);
    }
    let decrement = this.#sharedIndices.length > 0 ? this.#solveSlopeChanges(curvatures) : 0;
    for (let b = 0; b < this.#blocks.length; b++) {
      const { system, direction, indices } = this.#blocks[b];
      combineVectors(direction, -1, direction);
      for (const { output, solved } of this.#sharedOutputs[b]) {
        combineVectors(direction, 1, direction, -this.slopeChanges[indices[output]], solved);
      }
      this.decrements[b] = dotVectors(direction, direction);
      decrement += this.decrements[b];
      system.solveUpper(direction);
    }
    return decrement;
  }

  /** Solves for ν = Δs/√D, which stays finite as a curvature vanishes, and returns νᵀν. */
  #solveSlopeChanges(curvatures: Float64Array): number {
    const system = this.#system;
    const { convex: matrix, gradient: scaledChanges, stride } = system;
    const roots = this.#sharedIndices.map((index) => Math.sqrt(curvatures[index]));
    system.reset();
    roots.forEach((_, row) => (matrix[row * (stride + 1)] = 1));
    this.#blocks.forEach((block, b) => {
      const shared = this.#sharedOutputs[b].filter(({ row }) => roots[row] > 1e-6);
      for (const { output, solved } of shared) {
        combineVectors(solved, 1, block.outputs[output].gradient);
        block.system.solveLower(solved);
      }
      for (const { row, solved } of shared) {
        scaledChanges[row] -= roots[row] * dotVectors(solved, block.direction);
        for (const other of shared) {
          if (other.row > row) continue;
          matrix[row * stride + other.row] +=
            roots[row] * roots[other.row] * dotVectors(solved, other.solved);
        }
      }
    });
    if (!system.factor(0)) return NaN;
    system.solveLower(scaledChanges);
    system.solveUpper(scaledChanges);
    this.#sharedIndices.forEach((index, row) => {
      this.slopeChanges[index] = roots[row] * scaledChanges[row];
    });
    return dotVectors(scaledChanges, scaledChanges);
  }
}
