const isSame = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);

function mergeField(base: unknown, mine: unknown, theirs: unknown): unknown {
  if (!Array.isArray(base) || !Array.isArray(mine) || !Array.isArray(theirs)) return isSame(base, mine) ? theirs : mine;
  const kept: unknown[] = theirs.filter((item) => mine.includes(item) || !base.includes(item));
  return kept.concat(mine.filter((item) => !base.includes(item) && !theirs.includes(item)));
}

/** My edits of `base`, made to their version. Of a list, only what I added or removed is carried over. */
export function mergeEdits<Values extends object>(base: Values, mine: Values, theirs: Values): Values {
  const fields = Object.keys(theirs) as (keyof Values)[];
  return Object.fromEntries(
    fields.map((field) => [field, mergeField(base[field], mine[field], theirs[field])]),
  ) as Values;
}
