import { InputError } from '@slotwave/input';
import {
  describeFeatures,
  featuresOf,
  secureAllocation,
  sizeOf,
  wellFormedCopy,
  type Feature,
  type ProblemSize,
} from '@slotwave/radio';
import {
  borrowing,
  isBorrowing,
  type Allocator,
  type AllocatorAnswer,
  type Plugin,
  type SlotProblem,
} from '@slotwave/sdk';
import { blame } from './blame.js';
import { checkAnswerKeys } from './contract-keys.js';
import { isInputError } from './is-input-error.js';
import type { AllocatorKeys } from './options.js';
import type { KeyCheck } from './unknown-keys.js';

/** An allocator that overlooks one of these breaks a limit, and would score zero in every slot. */
const BINDING: readonly Feature[] = ['statisticalWiretaps', 'sends', 'receives'];

export interface AllocatorUse {
  readonly plugin: Plugin;
  readonly options: unknown;
  readonly keys: AllocatorKeys;
  /** Its answer goes to another allocator, which answers for what is supported. */
  readonly isWrapped: boolean;
}

function requireSupport({ plugin, keys, isWrapped }: AllocatorUse, features: readonly Feature[]) {
  if (plugin.kind !== 'allocator' || isWrapped || keys.secure) return;
  const supported = [plugin.supports, keys.supports].flat();
  const missing = features.filter((each) => BINDING.includes(each) && !supported.includes(each));
  if (missing.length > 0)
    throw new InputError(
      `it does not say that it supports ${describeFeatures(missing)}, so its answers would be invalid. ` +
        'Give it "secure: true", which turns them down until every limit holds. ' +
        `If it does support that, give it "supports: [${missing.join(', ')}]".`,
    );
}

/** Refuses problems of a size or with features that an allocator cannot take. */
export function requireFitFor(
  use: AllocatorUse,
  { size, features }: { size: ProblemSize; features: readonly Feature[] },
  refuse = (problem: string): Error => new InputError(problem),
): void {
  const { plugin, options } = use;
  try {
    plugin.checkFeatures?.(features, options);
    requireSupport(use, features);
    plugin.checkSize?.(size, options);
  } catch (error) {
    if (isInputError(error)) throw refuse(`${plugin.name}: ${error.message}`);
    blame(plugin, error);
  }
}

/** What is malformed is passed on as it is, for the audit to name. */
export function securedAnswer(problem: SlotProblem, answer: AllocatorAnswer): AllocatorAnswer {
  const bothWays = problem.subcarriers.map((each) => ({ ...each, sends: true, receives: true }));
  const form = wellFormedCopy({ ...problem, subcarriers: bothWays }, answer);
  if ('fault' in form) return answer;
  const { upperBound, infeasible, termination } = answer;
  return { ...secureAllocation(problem, form.allocation), upperBound, infeasible, termination };
}

/** The allocator behind its plugin's checks, and with its answers secured where that is asked. */
export function guardedAllocator(
  allocator: Allocator,
  use: AllocatorUse,
  checkKeys: KeyCheck,
): Allocator {
  const { plugin, keys, isWrapped } = use;
  // Where there is nothing to guard, a wrapper gets the model itself, with all of its members.
  if (isWrapped && !keys.secure && !plugin.checkSize && !plugin.checkFeatures) return allocator;
  const allocate: Allocator['allocate'] = (problem, context) => {
    requireFitFor(use, { size: sizeOf(problem), features: featuresOf(problem) });
    if (isWrapped && !keys.secure) return allocator.allocate(problem, context);
    // The allocator may change the problem that it is given.
    const answer = allocator.allocate(keys.secure ? structuredClone(problem) : problem, context);
    return Promise.resolve(answer).then((given) => {
      checkAnswerKeys(given, checkKeys);
      return keys.secure ? securedAnswer(problem, given) : given;
    });
  };
  return isBorrowing(allocator) ? borrowing(allocate) : { allocate };
}
