// Usernames for people whom a file gives neither one nor an email.
import { searchText } from '../../../infra/database/search-text.js';
import type { Names } from './person-names.js';

const MAX_LENGTH = 40;

export function asciiWords(text: string): string[] {
  return (
    searchText(text)
      .replaceAll("'", '')
      .match(/[a-z0-9]+/g) ?? []
  );
}

/** `nora.quill`, which any keyboard can type. A name in another script falls back on the employee number. */
export function usernameStem({ first_name, last_name }: Names, employeeNumber: string): string {
  const name = [asciiWords(first_name)[0], asciiWords(last_name).join('')].filter(Boolean).join('.');
  return (name || `staff${asciiWords(employeeNumber).join('')}`).slice(0, MAX_LENGTH);
}

/**
 * A free name for each stem: the stem, else with 2, 3 and so on. It depends only on the order of the stems and on what
 * is taken, so a preview and its import agree. `freeAmong` is asked for many at a time.
 */
export async function proposeUsernames(
  stems: readonly string[],
  freeAmong: (names: string[]) => Promise<Set<string>>,
): Promise<string[]> {
  const proposals = stems.map(() => '');
  const given = new Set<string>();
  const nextNumber = new Map<string, number>();
  let waiting = stems.map((stem, index) => ({ stem, index }));
  // Each round tries twice as many, so that a common name takes few rounds.
  for (let tries = 1; waiting.length > 0; tries = Math.min(tries * 2, 64)) {
    const candidates = new Map<string, string[]>();
    for (const { stem } of waiting) {
      const from = nextNumber.get(stem) ?? 1;
      nextNumber.set(stem, from + tries);
      const names = candidates.get(stem) ?? [];
      for (let number = from; number < from + tries; number++) names.push(number === 1 ? stem : `${stem}${number}`);
      candidates.set(stem, names);
    }
    const free = await freeAmong([...candidates.values()].flat());
    for (const names of candidates.values()) names.reverse();
    waiting = waiting.filter(({ stem, index }) => {
      const names = candidates.get(stem) ?? [];
      let name = names.pop();
      while (name !== undefined && (!free.has(name) || given.has(name))) name = names.pop();
      if (name !== undefined) given.add((proposals[index] = name));
      return name === undefined;
    });
  }
  return proposals;
}
