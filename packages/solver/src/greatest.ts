/** The few items of greatest value, best first. Of two that tie, the earlier comes first. */
export function greatest<Item>(
  items: Iterable<Item>,
  count: number,
  valueOf: (item: Item) => number,
): Item[] {
  const kept: Item[] = [];
  const values: number[] = [];
  for (const item of items) {
    const value = valueOf(item);
    let place = kept.length;
    for (; place > 0 && value > values[place - 1]; place--) {
      if (place === count) continue;
      kept[place] = kept[place - 1];
      values[place] = values[place - 1];
    }
    if (place === count) continue;
    kept[place] = item;
    values[place] = value;
  }
  return kept;
}
