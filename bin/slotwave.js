#!/usr/bin/env node
import { existsSync } from 'node:fs';

// An installed package has its workspaces only under node_modules, where a checkout has links.
const entry = new URL('../node_modules/@slotwave/cli/dist/main.js', import.meta.url);

if (existsSync(entry)) {
  await import(entry.href);
} else {
  console.error('slotwave is not built yet. Run "npm run setup" in its folder first.');
  process.exitCode = 1;
}
