import type { Plugin } from '@slotwave/sdk';
import type { CheckResult } from '../conformance/check-plugin.js';

export const checkReport = ({ name, kind }: Plugin, results: readonly CheckResult[]): string =>
  [
    `${name} (${kind})`,
    ...results.map(({ check, fault }) =>
      fault ? `  FAILED  ${check}: ${fault}` : `  ok      ${check}`,
    ),
  ].join('\n');
