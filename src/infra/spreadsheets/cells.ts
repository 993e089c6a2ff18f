import { tidy } from './cell-text.js';

export type LabelMatch<Item> =
  { status: 'found'; item: Item } | { status: 'ambiguous'; items: Item[] } | { status: 'unknown' };

/**
 * The distinct items of a cell, parted by commas, semicolons, bars or line breaks. With `isItem`, a known name that
 * holds a comma ("Food, Beverage") stays whole when it is the entire cell or stands between the other separators.
 */
export function splitList(cell: string, isItem: (text: string) => boolean = () => false): string[] {
  const items = cell.split(/[;|\r\n]/).flatMap((part) => (isItem(tidy(part)) ? [part] : part.split(',')));
  return [...new Set(items.map(tidy).filter(Boolean))];
}

/** What is left of a label without its case, accents, spaces and punctuation. */
export function labelKey(label: string): string {
  return label
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('&', 'and')
    .replace(/[\u0300-\u036f]|[^\p{L}\p{M}\p{N}]/gu, '');
}

/**
 * Builds a look-up from what someone typed to the item they meant. `labelsOf` gives an item's slug first, then its
 * names. An exact slug always wins, so that there is a way out of every ambiguity.
 */
export function labelMatcher<Item>(
  items: Iterable<Item>,
  labelsOf: (item: Item) => readonly string[],
): (typed: string) => LabelMatch<Item> {
  const bySlug = new Map<string, Set<Item>>();
  const byLabel = new Map<string, Set<Item>>();
  const byKey = new Map<string, Set<Item>>();
  const add = (index: Map<string, Set<Item>>, key: string, item: Item): void => {
    if (key) index.set(key, (index.get(key) ?? new Set<Item>()).add(item));
  };
  for (const item of items) {
    labelsOf(item).forEach((label, position) => {
      add(position === 0 ? bySlug : byLabel, tidy(label), item);
      add(byKey, labelKey(label), item);
    });
  }
  return (typed) => {
    const text = tidy(typed);
    const [item, ...others] = bySlug.get(text) ?? byLabel.get(text) ?? byKey.get(labelKey(text)) ?? [];
    if (item === undefined) return { status: 'unknown' };
    return others.length > 0 ? { status: 'ambiguous', items: [item, ...others] } : { status: 'found', item };
  };
}
