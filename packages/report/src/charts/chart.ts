import type { TopLevelSpec } from 'vega-lite';

export type Row = Readonly<Record<string, string | number | null | undefined>>;

export interface Chart {
  /** Of its files. */
  readonly name: string;
  readonly title: string;
  readonly caption?: string;
  /** Takes a whole row of the page. */
  readonly wide?: boolean;
  /** Draws the data set `ROWS`. Users' text enters only as data and titles, never as a field. */
  readonly spec: TopLevelSpec;
  readonly rows: readonly Row[];
  /** The CSV's heading for each field whose name does not say enough. */
  readonly headings?: Readonly<Record<string, string>>;
}

export const ROWS = { name: 'rows' };
