import { tidy } from './cell-text.js';
import { labelKey } from './cells.js';
import { FileError } from './file-error.js';
import { HEADER_SEARCH_ROWS } from './limits.js';
import type { GridRow, TableOptions } from './table.js';

export interface Header<Field extends string> {
  /** Its place among the filled rows. */
  index: number;
  row: number;
  titles: string[];
  /** The field of each column, where it has one. */
  fields: (Field | undefined)[];
  /** How many different fields it names. */
  score: number;
  /** 2 with the required columns, 1 with one of `orElse`, and 0 if it only looks like a header. */
  fit: number;
}

// Other hints in brackets stay, since "Email (manager)" is not the person's own.
const HINTS = [
  /[([](?:required|optional|read only|upload only|label|pflichtfeld|obligatoire|obligatorio|obbligatorio|verplicht)[)\]]/gi,
  /\((?:yes|y|ja|j|oui|s[iíì]m?|true) ?\/ ?(?:no|n|nein|nee|non|não|false)\)/gi,
  /\((?:[dmytja]{2,4}[./-]){2}[dmytja]{2,4}\)/gi,
  // Entra's template: "User name [userPrincipalName] Required".
  /\[(?:[a-z]+[A-Z]\w*|surname|department|mobile)\](?: Required)?$/g,
];

/** What is left of a header without its case, accents, punctuation and hints on how to fill it in. */
export function headerKey(title: string): string {
  const bare = HINTS.reduce((text, hint) => text.replace(hint, ''), title.slice(0, 200));
  // "Employee #" is a number, and "Employee" a name.
  return labelKey(bare.replace(/^(employee|emp|staff|worker|associate|payroll|file)\.? ?#/i, '$1 no'));
}

export function fieldFinder<Field extends string>(
  columns: TableOptions<Field>['columns'],
): (title: string) => Field | undefined {
  const fieldByKey = new Map<string, Field>();
  for (const field of Object.keys(columns) as Field[]) {
    for (const spelling of [field, ...columns[field]]) fieldByKey.set(headerKey(spelling), field);
  }
  fieldByKey.delete('');
  return (title) => fieldByKey.get(headerKey(title));
}

/** The row near the top that has every required column and names the most fields. */
export function findHeader<Field extends string>(
  grid: GridRow[],
  options: TableOptions<Field>,
): Header<Field> | undefined {
  const rows = candidates(grid, options);
  const [sure, likely] = [2, 1].map((fit) => bestOf(rows.filter((header) => header.fit === fit)));
  // A cell such as "User" does not make a header of a row that stands under a better one.
  const isOutdone = sure && likely && likely.index < sure.index && likely.score > sure.score;
  return (isOutdone ? likely : (sure ?? likely)) ?? (options.orElse && firstFullRow(rows));
}

/** Explains, from the row that came closest, why none of the grids has a header. */
export function headerNotFound<Field extends string>(grids: GridRow[][], options: TableOptions<Field>): FileError {
  if (grids.every((grid) => grid.length === 0)) return new FileError('empty_file', 'The file is empty.');
  const closest = bestOf(grids.flatMap((grid) => candidates(grid, options)).filter(({ score }) => score > 0));
  const needed = missingFrom(closest?.fields ?? [], options)
    .map(
      (choices) => `a column named ${choices.map((field) => `"${options.columns[field][0] ?? field}"`).join(' or ')}`,
    )
    .join(' and ');
  const message = closest
    ? `Row ${closest.row} looks like the header, but it needs ${needed}.`
    : `No header row was found. Add one above the data, with ${needed || 'the name of each column'}.`;
  return new FileError('header_not_found', message, closest?.row);
}

function candidates<Field extends string>(grid: GridRow[], options: TableOptions<Field>): Header<Field>[] {
  const fieldOf = fieldFinder(options.columns);
  return grid.slice(0, HEADER_SEARCH_ROWS).map(({ row, cells }, index) => {
    const titles = cells.map(tidy);
    const fields = titles.map(fieldOf);
    const score = new Set(fields.filter(Boolean)).size;
    const isSure = score > 0 && missingFrom(fields, options).length === 0;
    const fit = isSure ? 2 : Number(options.orElse?.some((field) => fields.includes(field)) ?? false);
    return { index, row, titles, fields, score, fit };
  });
}

/** A title above the header fills only a cell or two. */
function firstFullRow<Field extends string>(rows: Header<Field>[]): Header<Field> | undefined {
  const widthOf = ({ titles }: Header<Field>): number => titles.filter(Boolean).length;
  const widest = Math.max(...rows.map(widthOf));
  return rows.find((row) => widthOf(row) > widest / 2);
}

function missingFrom<Field extends string>(
  fields: Header<Field>['fields'],
  options: TableOptions<Field>,
): (readonly Field[])[] {
  return options.required
    .map((need): readonly Field[] => (typeof need === 'string' ? [need] : need))
    .filter((choices) => !choices.some((field) => fields.includes(field)));
}

function bestOf<Field extends string>(headers: Header<Field>[]): Header<Field> | undefined {
  return headers.toSorted((a, b) => b.score - a.score)[0];
}
