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
}

/** The row near the top that has every required column and names the most fields. */
export function findHeader<Field extends string>(
  grid: GridRow[],
  options: TableOptions<Field>,
): Header<Field> | undefined {
  return bestOf(candidates(grid, options).filter((header) => missingFrom(header, options).length === 0));
}

/** Explains, from the row that came closest, why none of the grids has a header. */
export function headerNotFound<Field extends string>(grids: GridRow[][], options: TableOptions<Field>): FileError {
  if (grids.every((grid) => grid.length === 0)) return new FileError('empty_file', 'The file is empty.');
  const closest = bestOf(grids.flatMap((grid) => candidates(grid, options)));
  const needed = missingFrom(closest, options)
    .map(
      (choices) => `a column named ${choices.map((field) => `"${options.columns[field][0] ?? field}"`).join(' or ')}`,
    )
    .join(' and ');
  const message = closest
    ? `Row ${closest.row} looks like the header, but it needs ${needed}.`
    : `No header row was found. Add one above the data, with ${needed || 'the name of each column'}.`;
  return new FileError('header_not_found', message, closest?.row);
}

function candidates<Field extends string>(grid: GridRow[], { columns }: TableOptions<Field>): Header<Field>[] {
  const fieldByKey = new Map<string, Field>();
  for (const field of Object.keys(columns) as Field[]) {
    for (const spelling of [field, ...columns[field]]) fieldByKey.set(labelKey(spelling), field);
  }
  // Other hints in brackets stay, since "Email (manager)" is not the person's own.
  const fieldOf = (title: string): Field | undefined =>
    fieldByKey.get(labelKey(title.replace(/\((?:required|optional|yes\/no|y\/n)\)$/i, '')));

  return grid
    .slice(0, HEADER_SEARCH_ROWS)
    .map(({ row, cells }, index) => {
      const titles = cells.map(tidy);
      const fields = titles.map(fieldOf);
      return { index, row, titles, fields, score: new Set(fields.filter(Boolean)).size };
    })
    .filter(({ score }) => score > 0);
}

function missingFrom<Field extends string>(
  header: Header<Field> | undefined,
  options: TableOptions<Field>,
): (readonly Field[])[] {
  return options.required
    .map((need): readonly Field[] => (typeof need === 'string' ? [need] : need))
    .filter((choices) => !choices.some((field) => header?.fields.includes(field)));
}

function bestOf<Field extends string>(headers: Header<Field>[]): Header<Field> | undefined {
  return headers.toSorted((a, b) => b.score - a.score)[0];
}
