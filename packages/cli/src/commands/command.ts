import type { Argv, CommandModule } from 'yargs';

/** Returns the command as it is; it only lets TypeScript infer the handler's arguments. */
export const defineCommand = <Flags>(
  command: Omit<CommandModule<object, Flags>, 'builder'> & {
    builder: (parser: Argv) => Argv<Flags>;
  },
): CommandModule<object, Flags> => command;
