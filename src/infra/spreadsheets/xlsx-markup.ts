// The little that read-excel-file does not look at: a sheet's size before it is built, hidden sheets, zero-padding
// formats and failed formulas.
import { HEADER_SEARCH_ROWS, tooManyRows, tooMuchContent } from './limits.js';
import { damagedWorkbook, type Parts } from './xlsx-archive.js';

/** The library fills in the whole rectangle up to the furthest value. */
const MAX_SHEET_CELLS = 10_000_000;
/** A cell with content: its prefix, attributes, formula and value. It never reaches into the next cell. */
const CELL = /<(\w+:|)c(\s[^<>]*[^<>/])>(<\1f\b[^<>]*(?:\/>|>[^<]*<\/\1f>))?(?:<\1v>([^<]*)<\/\1v>|<\1v ?\/>)?/g;
/** A format of zeros and fixed text, such as `00000000000` or `0000\ 000\ 000`. */
const PADDING_FORMAT = /^[+(]?0[0# ()-]*[0#]$/;

/** The places of the hidden sheets, from 0. */
export function hiddenSheets(parts: Parts): Set<number> {
  const sheets = tags(parts.get('xl/workbook.xml') ?? '', 'sheet');
  return new Set(sheets.flatMap((tag, index) => (/hidden/i.test(attribute(tag, 'state') ?? '') ? [index] : [])));
}

/** Refuses a sheet that is too big, and stores as text the cells that the library would lose something of. */
export function prepareSheets(parts: Parts, maxRows: number): Parts {
  const formats = paddingFormats(parts.get('xl/styles.xml') ?? '');
  return new Map(
    [...parts].map(([path, xml]) => [
      path,
      /<(?:\w+:)?sheetData\b/.test(xml) ? prepareSheet(xml, formats, maxRows) : xml,
    ]),
  );
}

function prepareSheet(xml: string, formats: (string | undefined)[], maxRows: number): string {
  if (!xml.trimEnd().endsWith('worksheet>')) throw damagedWorkbook();
  let filledRows = 0;
  let lastRow = 0;
  let width = 0;
  return xml.replace(CELL, (cell, prefix: string, attributes: string, formula?: string, value?: string) => {
    const address = /^([A-Z]{1,3})(\d+)$/.exec(attribute(attributes, 'r') ?? '');
    if (!address) throw damagedWorkbook();
    const type = attribute(attributes, 't') ?? 'n';
    if (value || type === 'inlineStr') {
      const [, letters = '', row] = address;
      if (Number(row) !== lastRow && ++filledRows > maxRows + HEADER_SEARCH_ROWS) throw tooManyRows(maxRows);
      lastRow = Number(row);
      width = Math.max(width, columnNumber(letters));
      if (lastRow * width > MAX_SHEET_CELLS) throw tooMuchContent();
    }

    const asText = (text: string): string => `<${prefix}c r="${address[0]}" t="str"><${prefix}v>${text}</${prefix}v>`;
    // Either would otherwise read as an empty cell.
    if (type === 'e') return asText('#ERROR!');
    if (formula && !value && type === 'n') return asText('#CALC!');
    const format = type === 'n' ? formats[Number(attribute(attributes, 's') ?? 0)] : undefined;
    return format && value && /^\d+$/.test(value) ? asText(applyFormat(value, format)) : cell;
  });
}

/** For each cell style, its number format if that pads with zeros. */
function paddingFormats(styles: string): (string | undefined)[] {
  const codes = new Map(
    tags(styles, 'numFmt')
      .reverse()
      .map((tag) => [attribute(tag, 'numFmtId'), attribute(tag, 'formatCode')]),
  );
  const cellStyles = styles.split(/<\/?(?:\w+:)?cellXfs\b/)[1] ?? '';
  return tags(cellStyles, 'xf').map((tag) => {
    const code = codes.get(attribute(tag, 'numFmtId'))?.replace(/\\|&quot;/g, '');
    return code && code.length <= 40 && PADDING_FORMAT.test(code) ? code : undefined;
  });
}

/** Fills the places from the right, as a spreadsheet does; digits left over go in the first place. */
function applyFormat(number: string, format: string): string {
  const places = format.replace(/[^0#]/g, '').length;
  let place = 0;
  return format.replace(/[0#]/g, (placeholder) => {
    const end = number.length - places + ++place;
    if (end <= 0) return placeholder === '0' ? '0' : '';
    return number.slice(place === 1 ? 0 : end - 1, end);
  });
}

function tags(xml: string, name: string): string[] {
  return [...(xml.match(new RegExp(`<(?:\\w+:)?${name}(?=[\\s/>])(?:[^<>"]|"[^<"]*")*>`, 'g')) ?? [])];
}

const ATTRIBUTE = /\s(\w+)=(?:"([^"]*)"|'([^']*)')/g;

function attribute(tag: string, name: string): string | undefined {
  ATTRIBUTE.lastIndex = 0;
  for (let match = ATTRIBUTE.exec(tag); match; match = ATTRIBUTE.exec(tag)) {
    if (match[1] === name) return match[2] ?? match[3];
  }
  return undefined;
}

function columnNumber(letters: string): number {
  return [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);
}
