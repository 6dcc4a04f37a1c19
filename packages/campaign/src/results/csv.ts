import Papa from 'papaparse';

export type Cell = string | number | boolean | null | undefined;

/** What a spreadsheet would run. A quantity such as `-125 dBm` can name no cell and no function. */
const FORMULA = /^(?![+-][\d.]+(e[+-]?\d+)? ?[a-z%/]*$)\s*[=+\-@]|^[\t\r]/i;

/** Rows as CSV lines. Text that would be taken for a formula gets a leading apostrophe. */
export const csvLines = (rows: Cell[][]): string =>
  rows.length === 0 ? '' : `${Papa.unparse(rows, { newline: '\n', escapeFormulae: FORMULA })}\n`;
