import { tidy, unescapeCell } from './cell-text.js';
import { FileError } from './file-error.js';
import type { Header } from './header.js';
import { MAX_ROWS, tooManyRows } from './limits.js';
import type { GridRow, Table, TableOptions, TableRow } from './table.js';

const FORMULA_ERROR = /^#(?:N\/A|NAME\?|(?:REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC|ERROR)!)$/;
/** How Excel writes a long number to CSV, without its last digits. */
const SCIENTIFIC = /^\d(?:[.,]\d+)?E\+\d+$/i;

export function isFilled(cell: string): boolean {
  return cell !== '' && tidy(cell) !== '';
}

/** "Row 4", or "Rows 4, 5, 9 and 12 more". */
export function nameRows(rows: GridRow[]): string {
  const shown = rows.slice(0, 5).map(({ row }) => row);
  const rest = rows.length > shown.length ? ` and ${rows.length - shown.length} more` : '';
  return `${rows.length === 1 ? 'Row' : 'Rows'} ${shown.join(', ')}${rest}`;
}

/** Gives the rows under a header their meaning. */
export function buildTable<Field extends string>(
  grid: GridRow[],
  header: Header<Field>,
  options: TableOptions<Field>,
): Table<Field> {
  const body = grid.slice(header.index + 1);
  const maxRows = options.maxRows ?? MAX_ROWS;
  if (body.length > maxRows) throw tooManyRows(maxRows);
  const columns = locateColumns(header);
  refuseCellsBeyond(header, body);

  const fields = Object.keys(options.columns) as Field[];
  const rows: TableRow<Field>[] = [];
  const unused: GridRow[] = [];
  for (const gridRow of body) {
    const row = readRow(gridRow, fields, columns);
    if (fields.some((field) => row.values[field] !== '')) rows.push(row);
    else unused.push(gridRow);
  }

  const warnings: string[] = [];
  if (header.index > 0) warnings.push(`${nameRows(grid.slice(0, header.index))}: skipped, above the header.`);
  if (unused.length > 0) warnings.push(`${nameRows(unused)}: skipped, with nothing in the columns that are read.`);
  const headers: Table<Field>['headers'] = {};
  for (const [field, column] of columns) headers[field] = header.titles[column];
  return { headers, rows, ignoredColumns: ignoredColumns(header, body), warnings };
}

function locateColumns<Field extends string>({ fields, titles, row }: Header<Field>): Map<Field, number> {
  const columns = new Map<Field, number>();
  fields.forEach((field, column) => {
    if (field === undefined) return;
    const first = columns.get(field);
    if (first !== undefined) {
      const both = [first, column].map((index) => `${columnLetters(index)} ("${titles[index]}")`).join(' and ');
      throw new FileError('duplicate_column', `Columns ${both} mean the same. Remove or rename one.`, row);
    }
    columns.set(field, column);
  });
  return columns;
}

function refuseCellsBeyond(header: Header<string>, body: GridRow[]): void {
  const width = header.titles.findLastIndex(Boolean) + 1;
  const overlong = body.filter(({ cells }) => cells.slice(width).some(isFilled));
  if (overlong.length === 0) return;
  throw new FileError(
    'cells_beyond_header',
    `${nameRows(overlong)}: there is a value beyond the header, which ends at column ${columnLetters(width - 1)}. ` +
      'Give that column a header or, in CSV, put quotes around a value that holds the delimiter.',
    overlong[0]?.row,
  );
}

function readRow<Field extends string>(
  { row, cells, numeric }: GridRow,
  fields: Field[],
  columns: Map<Field, number>,
): TableRow<Field> {
  const result: TableRow<Field> = { row, values: {} as Record<Field, string>, numeric: [] };
  for (const field of fields) {
    const column = columns.get(field) ?? -1;
    const cell = cells[column] ?? '';
    if (FORMULA_ERROR.test(cell)) {
      const message = `Cell ${columnLetters(column)}${row} holds a formula that failed or was never calculated. Type its value instead.`;
      throw new FileError('formula_error', message, row);
    }
    result.values[field] = unescapeCell(cell);
    if (numeric?.includes(column) || SCIENTIFIC.test(cell)) result.numeric.push(field);
  }
  return result;
}

function ignoredColumns({ titles, fields }: Header<string>, body: GridRow[]): string[] {
  const filled = new Set<number>();
  for (const { cells } of body) {
    cells.forEach((cell, column) => {
      if (!titles[column] && isFilled(cell)) filled.add(column);
    });
  }
  return titles.flatMap((title, column) => {
    if (fields[column] !== undefined) return [];
    return title || (filled.has(column) ? `Column ${columnLetters(column)} (no header)` : []);
  });
}

function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}
