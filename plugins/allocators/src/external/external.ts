import {
  definePlugin,
  InputError,
  inputFile,
  parseAllocation,
  positiveQuantity,
  problemToJson,
  z,
  type Allocation,
  type SlotProblem,
} from '@slotwave/sdk';
import { LineProgram } from './line-program.js';

/** Timers overflow at 24 days. */
const LONGEST_TIME_LIMIT_S = 20 * 24 * 3600;

/** What cannot be read is passed on as an answer that fails the audit, so the run goes on. */
function readAnswer(
  line: string,
  problem: SlotProblem,
  log: (message: string) => void,
): Allocation {
  try {
    return parseAllocation(line, 'its answer', problem);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    log(error.message);
    return { subcarriers: [] };
  }
}

export const external = definePlugin({
  kind: 'allocator',
  name: 'external',
  description: 'A program in any language, which reads problems and writes allocations as JSON',
  startsPrograms: true,
  options: z.object({
    command: z
      .union([z.string().min(1), z.array(z.string().min(1)).min(1)], {
        error: 'must be a program, or a list of it and its arguments, such as [python3, -u]',
      })
      .describe('The program, or a list of it and its arguments. No shell is involved'),
    script: inputFile()
      .optional()
      .describe("A file that is passed as the last argument, and counts among the run's inputs"),
    timeLimit: positiveQuantity('time')
      .refine((seconds) => seconds <= LONGEST_TIME_LIMIT_S, 'must be at most 20 days')
      .prefault('60 s')
      .describe("For each answer; the first includes the program's start"),
  }),
  create({ command, script, timeLimit }, { log }) {
    const words = [command, script?.path ?? []].flat();
    let program: LineProgram | undefined;
    return {
      async allocate(problem, { random, signal }) {
        program ??= new LineProgram(words, { SLOTWAVE_SEED: `${random.integer(2 ** 31)}` }, log);
        const question = JSON.stringify(problemToJson(problem));
        return readAnswer(await program.ask(question, timeLimit, signal), problem, log);
      },
      dispose: () => program?.close(),
    };
  },
});
