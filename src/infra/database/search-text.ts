/** Letters that Unicode does not split into a base and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
  '’': "'",
};

/** Text without case or accents. It is folded here because what PostgreSQL folds depends on the server's locale. */
export function searchText(...parts: (string | null | undefined)[]): string {
  return parts
    .filter(Boolean)
    .join(' ')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/[ßæœøłđðþıς’]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

/** Prisma passes `contains` to LIKE as it is, where `%` and `_` would be wildcards. */
export function containing(text: string): { contains: string } {
  return { contains: text.replace(/[\\%_]/g, '\\$&') };
}

/** One filter for each word of a search, to match against a `searchText` column. */
export function searchWords(search: string | undefined): { contains: string }[] {
  return searchText(search).split(/\s+/).filter(Boolean).map(containing);
}
