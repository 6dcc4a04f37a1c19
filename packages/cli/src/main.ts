import type * as CommandLine from './command-line.js';
import { importSerially } from './import-serially.js';

const { main } = await importSerially<typeof CommandLine>('./command-line.js');
await main();
