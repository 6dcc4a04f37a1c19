import { ROWS, type Chart } from './chart.js';
import type { LinePoint } from './line-chart.js';
import { seriesScales } from './theme.js';

export interface BarChart extends Pick<Chart, 'name' | 'title' | 'caption'> {
  readonly valueTitle: string;
  /** In the order of their colours. */
  readonly series: readonly string[];
  readonly bars: readonly Omit<LinePoint, 'x' | 'panel'>[];
}

/** A named bar for each series, with its interval. */
export function barChart({ valueTitle, series, bars, ...text }: BarChart): Chart {
  const x = (field: string) => ({ field, type: 'quantitative', title: valueTitle }) as const;
  const whisker = { color: '#111111', strokeWidth: 1.3 };
  const transform = [{ filter: 'isValid(datum.low)' }];
  return {
    ...text,
    rows: bars,
    headings: { y: valueTitle, low: 'ci95Low', high: 'ci95High' },
    spec: {
      data: ROWS,
      width: 330,
      height: { step: 30 },
      encoding: {
        y: {
          field: 'series',
          type: 'nominal',
          title: null,
          scale: { domain: bars.map((bar) => bar.series), paddingInner: 0.3 },
          axis: { ticks: false, domain: false, labelPadding: 8, labelFontSize: 12 },
        },
      },
      layer: [
        {
          mark: { type: 'bar', cornerRadius: 2, opacity: 0.8 },
          encoding: { x: x('y'), color: { ...seriesScales(series).color, legend: null } },
        },
        {
          transform,
          mark: { type: 'rule', ...whisker },
          encoding: { x: x('low'), x2: { field: 'high' } },
        },
        ...['low', 'high'].map((end) => ({
          transform,
          mark: {
            type: 'tick',
            size: 8,
            thickness: 1.3,
            opacity: 1,
            color: whisker.color,
          } as const,
          encoding: { x: x(end) },
        })),
      ],
    },
  };
}
