import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

/** @param {string} path */
const fromRoot = (path) => fileURLToPath(new URL(path, import.meta.url));

// Tests import workspaces from source, so that a failure points at the line to mend.
const alias = Object.fromEntries(
  ['packages', 'plugins'].flatMap((group) =>
    readdirSync(fromRoot(group)).map((name) => [
      `@slotwave/${name}`,
      fromRoot(`${group}/${name}/src/index.ts`),
    ]),
  ),
);

export default defineConfig({
  resolve: { alias },
  test: {
    include: ['{packages,plugins}/*/src/**/*.test.ts', 'test/**/*.test.ts'],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
  },
});
