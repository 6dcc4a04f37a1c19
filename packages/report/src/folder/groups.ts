import type { Group } from './formats.js';

export const sweptText = (value: unknown): string =>
  typeof value === 'string' ? value : JSON.stringify(value);

export const pointText = (point: Group['point']): string =>
  Object.entries(point)
    .map(([key, value]) => `${key} = ${sweptText(value)}`)
    .join(', ');

export const groupText = ({ allocator, point }: Pick<Group, 'allocator' | 'point'>): string =>
  [allocator, pointText(point)].filter(Boolean).join(' at ');

export const distinct = <Item>(items: Iterable<Item>): Item[] => [...new Set(items)];

/** Up to `most` items, evenly spaced. The last is always among them. */
export function evenlySpaced<Item>(items: readonly Item[], most: number): Item[] {
  if (items.length <= most) return [...items];
  if (most < 2) return items.slice(-1);
  const stride = (items.length - 1) / (most - 1);
  return Array.from({ length: most }, (_, i) => items[Math.round(i * stride)]);
}

/** As many as one chart can tell apart. */
const MOST_CLOSE_UPS = 8;

/** A group that the report shows in detail. */
export interface CloseUp {
  readonly group: Group;
  /** Its place in the summary. */
  readonly index: number;
  /** Tells it from the other close-ups. */
  readonly label: string;
}

/** Every allocator, at as many sweep points as there is room for. */
export function chooseCloseUps(groups: readonly Group[]): CloseUp[] {
  const finished = groups.filter(({ drops }) => drops > 0);
  const allocators = distinct(finished.map(({ allocator }) => allocator));
  const points = evenlySpaced(
    distinct(finished.map(({ point }) => pointText(point))),
    Math.floor(MOST_CLOSE_UPS / allocators.length),
  );
  return finished
    .filter(({ point }) => points.includes(pointText(point)))
    .slice(0, MOST_CLOSE_UPS)
    .map((group) => ({
      group,
      index: groups.indexOf(group),
      label: [
        ...(allocators.length > 1 || points.length === 1 ? [group.allocator] : []),
        ...(points.length > 1 ? Object.values(group.point).map(sweptText) : []),
      ].join(', '),
    }));
}
