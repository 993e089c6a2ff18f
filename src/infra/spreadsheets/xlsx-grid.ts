// Reads the cells of one worksheet, with all that makes a person see them otherwise than they are stored.
import { isFilled } from './cell-text.js';
import { HEADER_SEARCH_ROWS, tooManyRows, tooMuchContent } from './limits.js';
import { parseAddress } from './places.js';
import type { GridRow } from './table.js';
import { damagedWorkbook } from './xlsx-archive.js';
import { showNumber, type Styles } from './xlsx-styles.js';
import { richTextReader, unescapeText, type RichText } from './xlsx-text.js';
import { isOn, walkXml, type Attributes } from './xml.js';

export interface Book {
  strings: RichText[];
  styles: Styles;
  /** Days to add to a date's number, in a workbook that counts from 1904. */
  epochShift: number;
}

export interface Worksheet {
  grid: GridRow[];
  /** First and last index of each run of hidden columns. */
  hiddenColumns: [number, number][];
  /** Such as `B2:B9`. */
  merged: string[];
  /** Rows in which struck words were left out of a cell. */
  amended: Set<GridRow>;
  strikesByCondition: boolean;
}

interface StoredCell {
  attributes: Attributes;
  value: string;
  hasFormula: boolean;
}

/** A row is filled in up to its furthest value. */
const MAX_SHEET_CELLS = 10_000_000;

export function readWorksheet(xml: string, book: Book, maxRows: number): Worksheet {
  if (!/<\/(?:\w+:)?worksheet>|<(?:\w+:)?worksheet\b[^<>]*\/>/.test(xml)) throw damagedWorkbook();
  const sheet: Worksheet = { grid: [], hiddenColumns: [], merged: [], amended: new Set(), strikesByCondition: false };
  const inline = richTextReader();
  let row: GridRow = { row: 0, cells: [] };
  let cell: StoredCell | undefined;
  let [column, size, inValue] = [-1, 0, false];

  function place(stored: StoredCell): void {
    // A cell need not say where it is: it then follows the one before.
    column = parseAddress(stored.attributes.r ?? '')?.column ?? column + 1;
    const { text, isNumber, isStruck, isAmended } = contentOf(stored, inline.take(), book);
    if (!isFilled(text)) return;
    size += Math.max(1, column + 1 - row.cells.length);
    if (size > MAX_SHEET_CELLS) throw tooMuchContent();
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = text;
    if (isNumber) (row.numeric ??= []).push(column);
    if (isStruck ?? book.styles.cells[Number(stored.attributes.s ?? 0)]?.isStruck) (row.struck ??= []).push(column);
    if (isAmended) sheet.amended.add(row);
  }

  walkXml(xml, {
    open(name, attributes) {
      if (cell) {
        inValue = name === 'v';
        cell.hasFormula ||= name === 'f';
        inline.open(name, attributes);
      } else if (name === 'c') cell = { attributes: attributes(), value: '', hasFormula: false };
      else if (name === 'row') {
        const { r, hidden, ht } = attributes();
        row = { row: Number(r) || row.row + 1, cells: [] };
        if (isOn(hidden) || Number(ht) === 0) row.setAside = 'hidden';
        column = -1;
      } else noteLayout(sheet, name, attributes(), book);
    },
    text(text) {
      if (cell && inValue) cell.value += text;
      else if (cell) inline.text(text);
    },
    close(name) {
      inValue = false;
      if (name === 'c' && cell) {
        place(cell);
        cell = undefined;
      } else if (cell) inline.close(name);
      else if (name === 'row' && row.cells.length > 0 && sheet.grid.push(row) > maxRows + HEADER_SEARCH_ROWS)
        throw tooManyRows(maxRows);
    },
  });
  return sheet;
}

function noteLayout(sheet: Worksheet, name: string, attributes: Attributes, { styles }: Book): void {
  const { min, max, hidden, width, ref, dxfId } = attributes;
  if (name === 'col' && (isOn(hidden) || Number(width) === 0))
    sheet.hiddenColumns.push([Number(min) - 1, Number(max) - 1]);
  else if (name === 'mergeCell' && ref) sheet.merged.push(ref);
  else if (name === 'cfRule') sheet.strikesByCondition ||= styles.struckConditions.has(Number(dxfId));
}

function contentOf(
  { attributes: { t: type = 'n', s: style = '0' }, value, hasFormula }: StoredCell,
  inline: RichText,
  { strings, styles, epochShift }: Book,
): RichText & { isNumber?: boolean } {
  if (type === 'inlineStr') return value ? { text: value } : inline;
  // Neither of these may read as an empty cell.
  if (type === 'e') return { text: '#ERROR!' };
  if (value === '') return { text: hasFormula && type === 'n' ? '#CALC!' : '' };
  if (type === 'str') return { text: unescapeText(value) };
  if (type === 'b') return { text: String(isOn(value.trim())) };
  if (type === 'd') return { text: value.replace(/T00:00(?::00(?:\.0+)?)?Z?$/, ''), isNumber: true };
  const number = Number(value);
  if (type !== 's')
    return Number.isFinite(number) ? showNumber(number, styles.cells[Number(style)], epochShift) : { text: '#NUM!' };
  const shared = strings[number];
  if (!shared) throw damagedWorkbook();
  return shared;
}
