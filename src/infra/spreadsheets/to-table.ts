// Gives the cells of a sheet their meaning.
import { unescapeCell } from './cell-text.js';
import { FileError } from './file-error.js';
import { fieldFinder } from './header.js';
import { aboutRows, columnLetters } from './places.js';
import type { Sheet, SheetColumn, SheetRow, Table, TableOptions, TableRow } from './table.js';

const FORMULA_ERROR = /^#(?:N\/A|NAME\?|(?:REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC|ERROR)!)$/;
/** How Excel writes a long number to CSV, without its last digits. */
const SCIENTIFIC = /^\d(?:[.,]\d+)?E\+\d+$/i;

export const SET_ASIDE_WORDS = { hidden: 'hidden or filtered out', struck: 'struck through' };
export const NOTHING_READ = 'skipped, with nothing in the columns that are read.';

/** Throws a FileError for a formula that failed. */
export function readCell({ row, cells, numeric }: SheetRow, column: number): { text: string; isNumber: boolean } {
  const cell = cells[column] ?? '';
  if (FORMULA_ERROR.test(cell)) {
    const message = `Cell ${columnLetters(column)}${row} holds a formula that failed or was never calculated. Type its value instead.`;
    throw new FileError('formula_error', message, row);
  }
  return { text: unescapeCell(cell), isNumber: !!numeric?.includes(column) || SCIENTIFIC.test(cell) };
}

export function duplicateColumns({ headerRow }: Sheet, both: SheetColumn[]): FileError {
  const names = both.map(({ index, title }) => `${columnLetters(index)} ("${title}")`).join(' and ');
  return new FileError('duplicate_column', `Columns ${names} mean the same. Remove or rename one.`, headerRow);
}

/** For a file whose headers must all be known ones. */
export function toTable<Field extends string>(sheet: Sheet, options: TableOptions<Field>): Table<Field> {
  const fieldOf = fieldFinder(options.columns);
  const table: Table<Field> = { headers: {}, rows: [], ignoredColumns: [], warnings: [...sheet.warnings] };
  const columns = new Map<Field, SheetColumn>();
  for (const column of sheet.columns) {
    const field = fieldOf(column.title);
    if (field === undefined) {
      table.ignoredColumns.push(column.title);
      continue;
    }
    const first = columns.get(field);
    if (first) throw duplicateColumns(sheet, [first, column]);
    columns.set(field, column);
    table.headers[field] = column.title;
    if (column.isHidden) table.warnings.push(`The column "${column.title}" is hidden, and is read all the same.`);
  }

  const fields = Object.keys(options.columns) as Field[];
  const unused: SheetRow[] = [];
  for (const sheetRow of sheet.rows.filter(({ setAside }) => !setAside)) {
    const row: TableRow<Field> = { row: sheetRow.row, values: {} as Record<Field, string>, numeric: [] };
    for (const field of fields) {
      const { text, isNumber } = readCell(sheetRow, columns.get(field)?.index ?? -1);
      row.values[field] = text;
      if (isNumber) row.numeric.push(field);
    }
    if (fields.some((field) => row.values[field] !== '')) table.rows.push(row);
    else unused.push(sheetRow);
  }
  for (const [reason, words] of Object.entries(SET_ASIDE_WORDS)) {
    const rows = sheet.rows.filter(({ setAside }) => setAside === reason);
    table.warnings.push(...aboutRows(rows, `skipped, as ${words}.`));
  }
  table.warnings.push(...aboutRows(unused, NOTHING_READ));
  return table;
}
