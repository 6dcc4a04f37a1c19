#!/usr/bin/env node
import { existsSync } from 'node:fs';

// An installed package has its workspaces only under node_modules, where a checkout has links.
const entry = new URL('../node_modules/@slotwave/cli/dist/main.js', import.meta.url);

// npm only warns of `engines`, and an older Node would fail later with no word of the cause.
const OLDEST_NODE = 26;

if (parseInt(process.versions.node) < OLDEST_NODE) {
  console.error(`slotwave needs Node ${OLDEST_NODE} or later. This is ${process.versions.node}.`);
  process.exitCode = 1;
} else if (existsSync(entry)) {
  await import(entry.href);
} else {
  console.error('slotwave is not built yet. Run "npm run setup" in its folder first.');
  process.exitCode = 1;
}
