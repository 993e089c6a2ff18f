// Which names look the same. The look-alike letters are those of Unicode's UTS 39, but its skeleton is not used
// whole: it minds case, and takes `rn` for `m` and `1` for `l`.
import { domainToUnicode } from 'node:url';
import prototypeOf from 'unhomoglyph';
import { INVISIBLE } from './invisibles.js';
import { plainPunctuation } from './punctuation.js';

const WORD = /[\p{L}\p{M}]+/gu;
const CASED_BEYOND_ASCII = /(?![A-Za-z])[\p{Lu}\p{Ll}]/gu;
/** UTS 39 takes these for `p` and `o`, which those who write them do not. */
const DISTINCT = 'þσ';
/** One letter, as the keyboards of two languages type it. */
const KEYBOARD_VARIANTS: Record<string, string> = { ی: 'ي', ک: 'ك', '\u0326': '\u0327' };

/** The ASCII letter, in lower case, that this one passes for. */
function latinTwin(letter: string): string | undefined {
  if (DISTINCT.includes(letter)) return undefined;
  const prototype = prototypeOf(letter);
  const isCapital = letter !== letter.toLowerCase();
  // The data has one prototype for `I` and `l`.
  if (prototype === 'l' && isCapital) return 'i';
  return (isCapital ? /^[A-Z]$/ : /^[a-z]$/).test(prototype) ? prototype.toLowerCase() : undefined;
}

/** The same for a letter's capital and small forms. Where they pass for different letters, the capital counts. */
function inAnyCase(letter: string): string {
  const small = letter.toLowerCase().toUpperCase().toLowerCase();
  const bySmallForm = /[\p{Script=Latin}\p{Script=Cyrillic}]/u.test(small) ? latinTwin(small) : undefined;
  return latinTwin(small.toUpperCase()) ?? bySmallForm ?? small;
}

/** Greek `ν` passes for `v` among Latin letters, and is otherwise the small form of what passes for `N`. */
function foldWord(word: string): string {
  const asLatin = word.replace(CASED_BEYOND_ASCII, (letter) => latinTwin(letter) ?? letter);
  const passesForLatin = /[A-Za-z]/.test(word) && /^[A-Za-z\p{M}]+$/u.test(asLatin);
  return (passesForLatin ? asLatin : word.replace(CASED_BEYOND_ASCII, inAnyCase)).toLowerCase();
}

function withUnicodeDomain(name: string): string {
  const start = name.lastIndexOf('@') + 1;
  if (start === 0) return name;
  const labels = name.slice(start).split(/[.。]/);
  const decoded = labels.map((label) => (/^xn--[a-z0-9-]+$/i.test(label) && domainToUnicode(label)) || label);
  return name.slice(0, start) + decoded.join('.');
}

/**
 * Equal for names that a person takes for the same, in any case. Accents count.
 * It is stored in `login_names`, so a change needs a migration that sets that column to NULL.
 */
export function likenessOf(name: string): string {
  const plain = plainPunctuation(plainPunctuation(name.replace(INVISIBLE, '')).normalize('NFKD'));
  return (
    withUnicodeDomain(plain.replace(/\s+/g, ' ').trim())
      .normalize('NFKD')
      .replace(WORD, foldWord)
      // The dot of Turkish İ.
      .replace(/i\u0307+/g, 'i')
      .replace(/[یک]|\u0326/g, (letter) => KEYBOARD_VARIANTS[letter] ?? letter)
      .normalize('NFC')
  );
}

export function lookAlike(one: string, other: string): boolean {
  return likenessOf(one) === likenessOf(other);
}
