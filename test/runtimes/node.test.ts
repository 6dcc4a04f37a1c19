import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { BIN, workspace } from '../support/cli.js';

const { slotwave, read, readCsv } = workspace();
const beside = (name: string) => join(import.meta.dirname, name);

// The expected values are those of Node 20.20.2 on x64, which has only V8's own routines.
describe.skipIf(process.arch !== 'x64')('the arithmetic is that of the release', () => {
  it('in a campaign, and in its plugins', async () => {
    const { code } = await slotwave('run', beside('campaign.yaml'), '--drops=1', '--out=out');
    expect(code).toBe(0);
    expect(JSON.parse(read('out/manifest.json')).runtime.arithmetic).toBe('dbc2fb2807162235');
    expect(readCsv('out/slots.csv')[0]).toMatchObject({
      operator: '0.00009999999999999999',
      method: '0.0015999999999999999',
    });
  });

  it.each([
    ['the main thread', []],
    ['another thread', ['--on-a-thread']],
  ])('in a program that imports the solver on %s', (_, flags) => {
    const printed = execFileSync(process.execPath, [beside('use-library.js'), ...flags]);
    expect(JSON.parse(printed.toString()).powerWithSolverAlone).toBe(0.00009999999999999999);
  });
});

it('names the Node that it needs to one that is too old', () => {
  const asOlder = `data:text/javascript,Object.defineProperty(process.versions,'node',{value:'24.1.0'})`;
  const { status, stderr } = spawnSync(process.execPath, ['--import', asOlder, BIN, '--version']);
  expect(stderr.toString()).toBe('slotwave needs Node 26 or later. This is 24.1.0.\n');
  expect(status).toBe(1);
});
