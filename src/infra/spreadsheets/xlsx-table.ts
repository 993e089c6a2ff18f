import readXlsxFile from 'read-excel-file/node';
import { buildTable, isFilled } from './build-table.js';
import { FileError } from './file-error.js';
import { findHeader, headerNotFound } from './header.js';
import { MAX_ROWS } from './limits.js';
import type { GridRow, Table, TableOptions } from './table.js';
import { damagedWorkbook, packWorkbook, unpackWorkbook } from './xlsx-archive.js';
import { hiddenSheets, prepareSheets } from './xlsx-markup.js';

interface Sheet {
  name: string;
  hidden: boolean;
  grid: GridRow[];
}

/** A spreadsheet keeps 15 digits; any beyond them are noise from binary fractions. */
const SIGNIFICANT_DIGITS = 15;

export async function parseXlsxTable<Field extends string>(
  bytes: Uint8Array,
  options: TableOptions<Field>,
): Promise<Table<Field>> {
  const sheets = await readSheets(bytes, options.maxRows ?? MAX_ROWS);
  const offered =
    options.sheet === undefined ? sheets.filter(({ hidden }) => !hidden) : [sheetNamed(options.sheet, sheets)];
  const fitting = offered.flatMap((sheet) => {
    const header = findHeader(sheet.grid, options);
    return header ? [{ ...sheet, header }] : [];
  });
  const withRows = fitting.filter(({ grid, header }) => grid.length > header.index + 1);
  if (withRows.length > 1) {
    throw new FileError(
      'ambiguous_sheet',
      `Several sheets could be the list: ${nameSheets(withRows)}. Keep one of them, or hide the others.`,
    );
  }
  const chosen = withRows[0] ?? fitting[0];
  if (!chosen)
    throw headerNotFound(
      offered.map(({ grid }) => grid),
      options,
    );

  const table = buildTable(chosen.grid, chosen.header, options);
  const skipped = sheets.filter(({ name, grid }) => name !== chosen.name && grid.length > 0);
  if (skipped.length > 0)
    table.warnings.unshift(`Only the sheet "${chosen.name}" was read, not ${nameSheets(skipped)}.`);
  return table;
}

async function readSheets(bytes: Uint8Array, maxRows: number): Promise<Sheet[]> {
  try {
    const parts = unpackWorkbook(bytes);
    const hidden = hiddenSheets(parts);
    const sheets = await readXlsxFile(packWorkbook(prepareSheets(parts, maxRows)), { trim: false });
    return sheets.map(({ sheet, data }, index) => ({
      name: sheet,
      hidden: hidden.has(index),
      // A sheet that is only a chart has no data.
      grid: toGrid(data ?? []),
    }));
  } catch (error) {
    throw error instanceof FileError ? error : damagedWorkbook();
  }
}

function toGrid(data: unknown[][]): GridRow[] {
  return data.flatMap((values, index) => {
    const cells = values.slice(0, values.findLastIndex((value) => value !== null) + 1).map(asText);
    if (!cells.some(isFilled)) return [];
    const numeric = values.flatMap((value, column) =>
      typeof value === 'number' || value instanceof Date ? [column] : [],
    );
    return [{ row: index + 1, cells, numeric }];
  });
}

function asText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return String(value);
  if (typeof value === 'number')
    return String(Number.isSafeInteger(value) ? value : Number(value.toPrecision(SIGNIFICANT_DIGITS)));
  if (!(value instanceof Date)) return '';
  // A long number in a cell formatted as a date is past the calendar, and a spreadsheet shows it as hashes.
  return Number.isNaN(value.getTime()) ? '#VALUE!' : value.toISOString().replace('T00:00:00.000Z', '');
}

function sheetNamed(name: string, sheets: Sheet[]): Sheet {
  const sheet = sheets.find((candidate) => candidate.name.trim().toLowerCase() === name.trim().toLowerCase());
  if (sheet) return sheet;
  throw new FileError('sheet_not_found', `The workbook has no sheet "${name}", only ${nameSheets(sheets)}.`);
}

function nameSheets(sheets: Sheet[]): string {
  return sheets.map(({ name }) => `"${name}"`).join(', ');
}
