import { INVISIBLE } from '../text/invisibles.js';
import { plainPunctuation } from '../text/punctuation.js';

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
};

/**
 * Text without case or accents, whatever the database's locale. The SQL function `search_text_of` does the same to
 * fill the `search_text` columns, so a change here needs a migration.
 */
export function searchText(text = ''): string {
  return plainPunctuation(plainPunctuation(text.replace(INVISIBLE, '')).normalize('NFKD'))
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/[ßæœøłđðþıς]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

/** The order of a `search_text` column, for a list that is sorted in memory. */
export function compareNames(one: string, other: string): number {
  const [a, b] = [searchText(one), searchText(other)];
  return Number(a > b) - Number(a < b);
}

/** Prisma passes `contains` to LIKE as it is, where `%` and `_` would be wildcards. */
export function containing(text: string): { contains: string } {
  return { contains: text.replace(/[\\%_]/g, '\\$&') };
}

/** One filter for each word of a search, to match against a `searchText` column. */
export function searchWords(search: string | undefined): { contains: string }[] {
  return searchText(search).split(/\s+/).filter(Boolean).map(containing);
}

/** The rows whose `searchText` has every word of a search. */
export function withEveryWord(search: string | undefined): { searchText: { contains: string } }[] {
  return searchWords(search).map((word) => ({ searchText: word }));
}

export const BY_SEARCH_TEXT: [{ searchText: 'asc' }, { id: 'asc' }] = [{ searchText: 'asc' }, { id: 'asc' }];
