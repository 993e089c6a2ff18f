import { buildSheet, keyColumns } from './build-sheet.js';
import { FileError } from './file-error.js';
import { findHeader, headerNotFound, type Header } from './header.js';
import { MAX_ROWS } from './limits.js';
import { aboutRows, parseAddress } from './places.js';
import type { GridRow, Sheet, TableOptions } from './table.js';
import { readWorkbook, type NamedSheet } from './xlsx-workbook.js';

export function parseXlsxSheet<Field extends string>(bytes: Uint8Array, options: TableOptions<Field>): Sheet {
  const sheets = readWorkbook(bytes, options.maxRows ?? MAX_ROWS);
  const { header, ...chosen } = chooseSheet(sheets, options);
  const totals = chosen.grid.slice(header.index + 1).filter(({ row }) => chosen.totalRows.has(row));
  const grid = chosen.grid.filter((row) => !totals.includes(row));
  const merged = fillMergedCells(grid.slice(header.index + 1), chosen.merged, keyColumns(header, options));
  const isHidden = (column: number): boolean =>
    chosen.hiddenColumns.some(([first, last]) => column >= first && column <= last);
  const sheet = buildSheet(grid, header, options, isHidden);

  const skipped = sheets.filter(({ name, grid }) => name !== chosen.name && grid.length > 0);
  const warnings = [
    ...(skipped.length > 0 ? [`Only the sheet "${chosen.name}" was read, not ${nameSheets(skipped)}.`] : []),
    ...sheet.warnings,
    ...aboutRows(totals, "skipped, as the table's totals."),
    ...aboutRows([...chosen.amended], 'words that are struck through are left out.'),
    ...aboutRows(merged, 'a cell that is merged with the one above is read with its value.'),
  ];
  if (chosen.strikesByCondition)
    warnings.push('The sheet strikes cells through by conditional formatting. They are read like any others.');
  return { ...sheet, warnings };
}

function chooseSheet<Field extends string>(
  sheets: NamedSheet[],
  options: TableOptions<Field>,
): NamedSheet & { header: Header<Field> } {
  const offered =
    options.sheet === undefined ? sheets.filter(({ hidden }) => !hidden) : [sheetNamed(options.sheet, sheets)];
  const headed = offered.flatMap((sheet) => {
    const header = findHeader(sheet.grid, options);
    return header ? [{ ...sheet, header }] : [];
  });
  const bestFit = Math.max(...headed.map(({ header }) => header.fit));
  const fitting = headed.filter(({ header }) => header.fit === bestFit);
  const withRows = fitting.filter(({ grid, header }) => grid.length > header.index + 1);
  if (withRows.length > 1) {
    throw new FileError(
      'ambiguous_sheet',
      `Several sheets could be the list: ${nameSheets(withRows)}. Keep one of them, or hide the others.`,
    );
  }
  const chosen = withRows[0] ?? fitting[0];
  if (chosen) return chosen;
  throw headerNotFound(
    offered.map(({ grid }) => grid),
    options,
  );
}

/** A department that is merged down its people's rows is stored in the first alone. Gives the rows that it filled. */
function fillMergedCells(body: GridRow[], ranges: string[], keys: Set<number>): GridRow[] {
  const indexOfRow = new Map(body.map(({ row }, index) => [row, index]));
  const filled = new Set<GridRow>();
  for (const range of ranges) {
    const [from, to] = range.split(':').map(parseAddress);
    const start = indexOfRow.get(from?.row ?? 0);
    if (!from || !to || start === undefined || keys.has(from.column)) continue;
    const value = body[start]?.cells[from.column];
    for (let index = start + 1, row = body[index]; value && row && row.row <= to.row; row = body[++index]) {
      while (row.cells.length < from.column) row.cells.push('');
      row.cells[from.column] = value;
      if (body[start]?.numeric?.includes(from.column)) (row.numeric ??= []).push(from.column);
      if (body[start]?.struck?.includes(from.column)) (row.struck ??= []).push(from.column);
      filled.add(row);
    }
  }
  return body.filter((row) => filled.has(row));
}

function sheetNamed(name: string, sheets: NamedSheet[]): NamedSheet {
  const sheet = sheets.find((candidate) => candidate.name.trim().toLowerCase() === name.trim().toLowerCase());
  if (sheet) return sheet;
  throw new FileError('sheet_not_found', `The workbook has no sheet "${name}", only ${nameSheets(sheets)}.`);
}

function nameSheets(sheets: NamedSheet[]): string {
  return sheets.map(({ name }) => `"${name}"`).join(', ');
}
