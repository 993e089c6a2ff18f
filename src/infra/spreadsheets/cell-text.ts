// How a value is kept as text in a cell. `unescapeCell` undoes `escapeCell` exactly, and leaves alone an apostrophe
// that belongs to the value, as in the surname 't Hart.

/** Spaces, and the invisible marks that come along when text is pasted. */
const PADDING = /[\s\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069]/;
const NO_BREAK_SPACES = /[\u00a0\u2007\u202f]/g;

/** A start that makes a formula or an error value, or a number that a spreadsheet would rewrite. */
const NEEDS_MARK = /^(?:[" ]*[=+\-@#＝＋－＠]|0\d|\d{12}|\d[\d.,]*e[+-]?\d+$)/i;
const MARKED = /^'+(?:[" ]*[=+\-@#＝＋－＠]|[\d(])/;
// A spreadsheet set to another delimiter starts new cells inside ours, at these places.
const INNER_FORMULA = /([;\t\r\n])(?=['" ]*[=+\-@＝＋－＠])/g;
const INNER_MARK = /([;\t\r\n])'(?=['" ]*[=+\-@＝＋－＠])/g;
const TEXT_FORMULA = /^="((?:[^"]|"")*)"$/;

/** Drops stray spaces, and gives one spelling to text that looks the same. */
export function tidy(text: string): string {
  return trim(text, PADDING).replace(NO_BREAK_SPACES, ' ').normalize('NFC');
}

export function escapeCell(value: string): string {
  const text = value.replace(INNER_FORMULA, "$1'");
  if (changedByTidying(text)) return `'${text}'`;
  return NEEDS_MARK.test(text) || MARKED.test(text) ? `'${text}` : text;
}

export function unescapeCell(cell: string): string {
  return removeMarks(trim(cell, PADDING)).replace(INNER_MARK, '$1');
}

function removeMarks(text: string): string {
  if (text.startsWith("'") && text.endsWith("'") && changedByTidying(text)) return text.slice(1, -1);
  if (MARKED.test(text)) return tidy(text.slice(1));
  return tidy(TEXT_FORMULA.exec(text)?.[1]?.replaceAll('""', '"') ?? text);
}

function changedByTidying(text: string): boolean {
  const inner = trim(text, /'/);
  return tidy(inner) !== inner;
}

// A loop, because a pattern anchored at the end takes quadratic time on a long run.
function trim(text: string, character: RegExp): string {
  let start = 0;
  let end = text.length;
  while (start < end && character.test(text.charAt(start))) start++;
  while (end > start && character.test(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

export function isFilled(cell: string): boolean {
  return cell !== '' && tidy(cell) !== '';
}
