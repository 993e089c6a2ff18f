import { INVISIBLE } from './invisibles.js';

const DIGIT = /\p{Nd}/u;

/** Unicode keeps each script's digits in a run from 0 to 9, and some runs adjoin. */
function valueOf(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let first = code;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first--;
  return String((code - first) % 10);
}

/** A PIN or code as it was meant: with the digits 0 to 9, and nothing full-width or invisible. */
export function typedCode(typed: string): string {
  return typed
    .replace(INVISIBLE, '')
    .normalize('NFKC')
    .replace(/(?![0-9])\p{Nd}/gu, valueOf);
}

/** Likewise, and without the spaces or dashes between its groups. */
export function ungroupedCode(typed: string): string {
  return typedCode(typed).replace(/[\s\p{Pd}\u2212]/gu, '');
}
