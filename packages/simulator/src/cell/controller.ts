import { auditOutlined, type Audit, type ChannelsFor, type ProblemOutline } from '@slotwave/radio';
import {
  isBorrowing,
  type Allocator,
  type AllocatorAnswer,
  type AllocatorContext,
  type SlotProblem,
  type Termination,
} from '@slotwave/sdk';
import type { Estimation } from './estimation.js';

export interface Decision {
  /** Anything at all: it is trusted in nothing. */
  readonly answer: unknown;
  readonly allocateMs: number;
}

/** What an allocator says of its own answer. */
export interface AllocatorClaims {
  readonly upperBound?: number;
  readonly termination?: Termination;
}

/** One cell's mind: its own estimators, allocator and random stream. */
export class CellController {
  constructor(
    readonly estimation: Estimation,
    private readonly allocator: Allocator,
    private readonly context: Omit<AllocatorContext, 'reportIteration'>,
  ) {}

  /** Whether the allocator is done with a problem once it has answered. */
  get borrowsProblem(): boolean {
    return isBorrowing(this.allocator);
  }

  async allocate(
    problem: SlotProblem,
    reportIteration: AllocatorContext['reportIteration'],
  ): Promise<Decision> {
    const startedMs = performance.now();
    const { random, signal, workers } = this.context;
    const answer = await this.allocator.allocate(problem, {
      random,
      signal,
      workers,
      reportIteration,
    });
    const allocateMs = performance.now() - startedMs;
    signal.throwIfAborted();
    return { answer, allocateMs };
  }
}

/** Claims count only where they have the promised form, and the answer is valid. */
export function auditAnswer(
  problem: ProblemOutline,
  channelsFor: ChannelsFor,
  answer: unknown,
): { audit: Audit; claims: AllocatorClaims } {
  const audit = auditOutlined(problem, channelsFor, answer);
  if (audit.status === 'invalid') return { audit, claims: {} };
  const { upperBound, termination } = answer as AllocatorAnswer;
  const claims = {
    ...(typeof upperBound === 'number' && Number.isFinite(upperBound) && { upperBound }),
    ...(typeof termination === 'string' && { termination }),
  };
  return { audit, claims };
}
