#!/usr/bin/env node
import { existsSync } from 'node:fs';

const entry = new URL('../packages/cli/dist/main.js', import.meta.url);

if (existsSync(entry)) {
  await import(entry.href);
} else {
  console.error('slotwave is not built yet. Run "npm run setup" in its folder first.');
  process.exitCode = 1;
}
