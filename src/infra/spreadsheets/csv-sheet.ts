import { CsvError, parse } from 'csv-parse/sync';
import { buildSheet } from './build-sheet.js';
import { isFilled } from './cell-text.js';
import { decodeText } from './decode-text.js';
import { FileError } from './file-error.js';
import { refuseOtherText } from './file-format.js';
import { findHeader, headerNotFound, type Header } from './header.js';
import { HEADER_SEARCH_ROWS, MAX_ROWS, tooManyRows, tooMuchContent } from './limits.js';
import { columnLetters, nameRows } from './places.js';
import type { GridRow, Sheet, TableOptions } from './table.js';

const DELIMITERS = [',', ';', '\t', '|'];
/** Excel obeys this first line and does not show it, so it takes no row number. */
const SEP_LINE = /^"?sep=([^\w\r\n"])"?[,; \t]*(?:\r\n|\r|\n)/i;
const DOS_END_OF_FILE = '\x1a';
const HEAD_LENGTH = 128 * 1024;

interface Reading {
  /** The rows before the fault, if there is one. */
  grid: GridRow[];
  fault?: FileError;
}

export function parseCsvSheet<Field extends string>(bytes: Uint8Array, options: TableOptions<Field>): Sheet {
  const decoded = decodeText(bytes, options.charset);
  refuseOtherText(decoded.text);
  const [sepLine = '', declared] = SEP_LINE.exec(decoded.text) ?? [];
  const text = withoutTail(decoded.text.slice(sepLine.length));

  const delimiter = chooseDelimiter(text, declared ? [declared] : DELIMITERS, options);
  const { grid, fault } = readGrid(text, delimiter, options.maxRows ?? MAX_ROWS);
  if (fault) throw fault;
  const header = findHeader(grid, options);
  if (!header) throw headerNotFound([grid], options);
  if (header.fit > 0) refuseCellsBeyond(header, grid.slice(header.index + 1));
  const sheet = buildSheet(grid, header, options);
  return { ...sheet, warnings: [...decoded.warnings, ...sheet.warnings, ...unevenRowWarnings(grid, header)] };
}

/** A note beside the list is no fault: a spreadsheet program then saves the header as wide as the note's row. */
function refuseCellsBeyond({ titles }: Header<string>, body: GridRow[]): void {
  const width = titles.findLastIndex(Boolean) + 1;
  const overlong = body.filter(({ cells }) => cells.length > titles.length && cells.slice(width).some(isFilled));
  if (overlong.length === 0) return;
  throw new FileError(
    'cells_beyond_header',
    `${nameRows(overlong)}: there is a value beyond the header, which ends at column ${columnLetters(width - 1)}. ` +
      'Give that column a header, or put quotes around a value that holds the delimiter.',
    overlong[0]?.row,
  );
}

/** Drops what follows the data: rows of bare delimiters, of which Excel can save a million, or a Markdown fence. */
function withoutTail(file: string): string {
  const text = file.endsWith(DOS_END_OF_FILE) ? file.slice(0, -1) : file;
  const filler = [...DELIMITERS, ' ', '\r', '\n', ...(text.startsWith('```') ? ['`'] : [])];
  let end = text.length;
  while (end > 0 && filler.includes(text.charAt(end - 1))) end--;
  const lineEnd = text.slice(end).search(/[\r\n]/);
  return lineEnd < 0 ? text : text.slice(0, end + lineEnd);
}

/** The delimiter is the one that reveals the header: counting them is misled by titles and by lists in cells. */
function chooseDelimiter<Field extends string>(
  text: string,
  delimiters: string[],
  options: TableOptions<Field>,
): string {
  const head = text.slice(0, HEAD_LENGTH);
  const readings = delimiters.map((delimiter) => {
    const reading = readGrid(head, delimiter, 0);
    const header = findHeader(reading.grid, options);
    const score = header?.fit ? header.score : 0;
    return { ...reading, delimiter, score, uses: head.split(delimiter).length };
  });
  // With a header, a tie means one column, and the comma stands. Without, the commonest explains the fault best.
  const [best] = readings.sort((a, b) => b.score - a.score || (a.score > 0 ? 0 : b.uses - a.uses));
  if (best && best.score > 0) return best.delimiter;
  if (best?.fault?.code === 'broken_quoting') throw best.fault;
  if (best && options.orElse) return best.delimiter;
  const grids = readings.map(({ grid }) => grid);
  throw headerNotFound(grids, options);
}

function readGrid(text: string, delimiter: string, maxRows: number): Reading {
  const grid: GridRow[] = [];
  const mostRows = maxRows + HEADER_SEARCH_ROWS;
  let records = 0;
  try {
    parse(quoteBareQuotes(text, delimiter), {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      skip_empty_lines: true,
      trim: true,
      on_record: (cells: string[], { empty_lines }) => {
        const row = ++records + empty_lines;
        if (cells.some(isFilled)) grid.push({ row, cells });
        // Blank rows take time too, so there may be only about as many again.
        if (grid.length > mostRows || records > 2 * mostRows) throw tooManyRows(maxRows);
        return null;
      },
    });
    return { grid };
  } catch (error) {
    if (error instanceof FileError) return { grid, fault: error };
    if (error instanceof CsvError)
      return { grid, fault: brokenQuoting(error, records + Number(error.empty_lines) + 1) };
    // One value with millions of quotes overflows the stack of a pattern.
    throw error instanceof RangeError ? tooMuchContent() : error;
  }
}

/**
 * Accepts quotes inside an unquoted value, as in `="0123"` or `Robert "Bob"`. The parser's own `relax_quotes` would
 * also accept a quote left open, which swallows the rows up to the next one.
 */
function quoteBareQuotes(text: string, delimiter: string): string {
  if (!text.includes('"')) return text;
  const end = `\\${delimiter}\\r\\n`;
  const value = new RegExp(`[^\\S${end}]*"[^"]*(?:""[^"]*)*"[^${end}]*|([^${end}]+)`, 'g');
  return text.replace(value, (whole, bare?: string) =>
    bare?.includes('"') && !bare.trimStart().startsWith('"') ? `"${bare.replaceAll('"', '""')}"` : whole,
  );
}

function brokenQuoting(error: CsvError, row: number): FileError {
  const cause = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'is never closed' : 'is not closed at the end of its value';
  const fix = 'Close it, and double any quote inside a quoted value.';
  return new FileError('broken_quoting', `Row ${row} opens a quote (") that ${cause}. ${fix}`, row);
}

/** A missing or unquoted delimiter moves values to the next column, which shows only in the length of the row. */
function unevenRowWarnings(grid: GridRow[], header: Header<string>): string[] {
  const body = grid.slice(header.index + 1);
  const uneven = body.filter(({ cells }) => cells.length !== header.titles.length);
  const alike = uneven.length === body.length && new Set(body.map(({ cells }) => cells.length)).size === 1;
  if (uneven.length === 0 || (alike && body.length > 1)) return [];
  return [`${nameRows(uneven)}: not as many cells as the header. Check that the values are in the right columns.`];
}
