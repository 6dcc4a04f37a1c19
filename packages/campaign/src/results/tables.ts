import type { DropId, SlotRow } from '../drop-record.js';
import { sweptText } from '../groups.js';
import type { DropStore } from '../store/drop-store.js';
import { finishedDrops, type CampaignState } from './campaign-state.js';
import { csvLines, type Cell } from './csv.js';

/** A result table without its leading columns: the swept keys, the allocator and the drop. */
export interface Table {
  readonly columns: readonly string[];
  /** A drop's rows, in batches. */
  rows(store: DropStore, id: DropId): Iterable<Cell[][]>;
}

const rowForEachSlot = (columns: readonly string[], cells: (row: SlotRow) => Cell[]): Table => ({
  columns: ['slot', ...columns],
  *rows(store, id) {
    for (const batch of store.slots(id)) yield batch.map((row) => [row.slot, ...cells(row)]);
  },
});

export const slotTable = (metricNames: readonly string[]): Table =>
  rowForEachSlot(['status', ...metricNames], ({ status, metrics }) => [
    status,
    ...metricNames.map((name) => metrics[name]),
  ]);

export const timingTable: Table = rowForEachSlot(['allocateMs', 'slotMs'], (row) =>
  [row.allocateMs, row.slotMs].map((ms) => Number(ms.toFixed(4))),
);

const USER_COLUMNS = [
  'direction',
  'user',
  'id',
  'distanceM',
  'rate',
  'secrecyGuaranteed',
  'secrecyRealised',
  'delayS',
  'delayP95S',
  'packetLoss',
] as const;

export const userTable: Table = {
  columns: [...USER_COLUMNS, 'slotsPresent'],
  rows: (store, id) => [
    store.totals(id).users.map((user) => [...USER_COLUMNS.map((name) => user[name]), user.slots]),
  ],
};

/** A table as CSV, piece by piece, by group and then by drop. */
export function* tableAsCsv(table: Table, { groups, store }: CampaignState): Generator<string> {
  yield csvLines([[...Object.keys(groups[0].point), 'allocator', 'drop', ...table.columns]]);
  for (const group of groups) {
    const swept = Object.values(group.point).map(sweptText);
    for (const id of finishedDrops(store, group))
      for (const batch of table.rows(store, id))
        yield csvLines(batch.map((cells) => [...swept, group.allocator, id.drop, ...cells]));
  }
}
