import { sweptText, type Estimate, type GroupSummary, type Outcome } from '@slotwave/campaign';
import { alignColumns } from './columns.js';

const RATE_COLUMNS = [
  ['weightedThroughput', 'weighted', 'throughput'],
  ['throughput', '', 'throughput'],
  ['secrecyGuaranteed', 'guaranteed', 'secrecy'],
] as const;

const decimalsFor = (value: number, digits: number) =>
  value > 0 ? Math.min(6, Math.max(0, digits - 1 - Math.floor(Math.log10(value)))) : 0;

/** One precision for a whole column, so that its points and its ± signs line up. */
function estimateColumn(estimates: readonly (Estimate | undefined)[]): string[] {
  const decimals = decimalsFor(
    estimates.reduce((most, cell) => Math.max(most, cell?.mean ?? 0), 0),
    4,
  );
  const spreads = estimates.map((cell) => cell?.ci95?.toFixed(decimals) ?? '');
  const width = spreads.reduce((most, spread) => Math.max(most, spread.length), 0);
  return estimates.map((cell, row) => {
    if (!cell) return '-';
    const mean = cell.mean.toFixed(decimals);
    return width === 0
      ? mean
      : `${mean} ${spreads[row] ? '±' : ' '} ${spreads[row].padStart(width)}`;
  });
}

const scaledBy = (factor: number, { mean, ci95 }: Estimate): Estimate => ({
  mean: factor * mean,
  ci95: ci95 === null ? null : factor * ci95,
});

/** A share that is not quite none or all never rounds to either. */
function percent(share: Estimate | undefined): string {
  if (!share) return '-';
  if (share.mean > 0 && share.mean < 0.001) return '<0.1 %';
  if (share.mean < 1 && share.mean > 0.999) return '>99.9 %';
  return `${Number((100 * share.mean).toFixed(1))} %`;
}

/** The allocators side by side, at each sweep point. */
export function comparisonTable({ summary: { groups }, allocateMs }: Outcome): string {
  const column = (
    top: string,
    bottom: string,
    cell: (group: GroupSummary, row: number) => string,
  ) => [top, bottom, ...groups.map(cell)];
  const countIfAny = (top: string, bottom: string, key: 'failedDrops' | 'invalidSlots') =>
    groups.some((group) => group[key] > 0) ? [column(top, bottom, (group) => `${group[key]}`)] : [];
  const ifAny = (name: string, heading: string[], cells: string[]) =>
    groups.some(({ metrics }) => metrics[name]?.mean > 0) ? [[...heading, ...cells]] : [];
  const estimates = (name: string, factor = 1) =>
    estimateColumn(
      groups.map(({ metrics }) => (name in metrics ? scaledBy(factor, metrics[name]) : undefined)),
    );
  const sweptKeys = Object.keys(groups[0].point);
  const columns = [
    ...sweptKeys.map((key) => column('', key, ({ point }) => sweptText(point[key]))),
    column('', 'allocator', ({ allocator }) => allocator),
    column('', 'drops', ({ drops }) => `${drops}`),
    ...countIfAny('failed', 'drops', 'failedDrops'),
    ...countIfAny('invalid', 'slots', 'invalidSlots'),
    ...RATE_COLUMNS.map(([name, ...heading]) => [...heading, ...estimates(name)]),
    ...ifAny('secrecyOutage', ['realised', 'secrecy'], estimates('secrecyRealised')),
    ...ifAny('delayS', ['mean', 'delay (ms)'], estimates('delayS', 1000)),
    ...ifAny(
      'packetLoss',
      ['packet', 'loss'],
      groups.map(({ metrics }) => percent(metrics.packetLoss)),
    ),
    column('secrecy', 'outage', ({ metrics }) => percent(metrics.secrecyOutage)),
    column('feasible', 'slots', ({ metrics }) => percent(metrics.feasible)),
    column('ms a', 'slot', ({ drops }, row) =>
      drops > 0 ? allocateMs[row].toFixed(decimalsFor(allocateMs[row], 2)) : '-',
    ),
  ];
  const rows = columns[0].map((_, row) => columns.map((cells) => cells[row]));
  const legend =
    'Rates are in bit/s/Hz, summed over users and subcarriers; ± is the 95 % interval over drops.\n' +
    "A slot is feasible when every minimum rate is met. The time is the allocator's own.";
  return `${alignColumns(rows, sweptKeys.length + 1)}\n\n${legend}`;
}
