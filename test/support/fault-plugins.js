// An outside plugin that misbehaves while certain files exist in the working directory.
import { existsSync, writeFileSync } from 'node:fs';
import { definePlugin, map, z } from 'slotwave/sdk';

export default definePlugin({
  kind: 'observer',
  name: 'faults',
  description: 'Loops for ever in the second slot of drop N while the file hang-N exists',
  options: z.object({}),
  columns: [],
  create(_, { drop }) {
    if (existsSync(`throw-${drop}`)) throw new Error(`drop ${drop} threw`);
    function hang({ slot }) {
      if (slot !== 1 || !existsSync(`hang-${drop}`)) return {};
      writeFileSync(`hanging-${drop}`, '');
      while (existsSync(`hang-${drop}`));
      return {};
    }
    return { observe: ({ moved$ }) => moved$.pipe(map(hang)) };
  },
});
