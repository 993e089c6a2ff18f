// Finds the sheets of a workbook, by the links between its parts.
import { posix } from 'node:path';
import { FileError } from './file-error.js';
import { parseAddress } from './places.js';
import { damagedWorkbook, unpackWorkbook, type Parts } from './xlsx-archive.js';
import { readWorksheet, type Book, type Worksheet } from './xlsx-grid.js';
import { DAYS_FROM_1900_TO_1904, readStyles } from './xlsx-styles.js';
import { readSharedStrings } from './xlsx-text.js';
import { elementsOf, isOn } from './xml.js';

export interface NamedSheet extends Worksheet {
  name: string;
  hidden: boolean;
  /** The rows that a table of the sheet marks as its totals. */
  totalRows: Set<number>;
}

interface Link {
  id?: string;
  /** The last word of its type, such as `worksheet`. */
  type: string;
  path: string;
}

export function readWorkbook(bytes: Uint8Array, maxRows: number): NamedSheet[] {
  try {
    return sheetsOf(unpackWorkbook(bytes), maxRows);
  } catch (error) {
    throw error instanceof FileError ? error : damagedWorkbook();
  }
}

function sheetsOf(parts: Parts, maxRows: number): NamedSheet[] {
  const path = linksOf(parts, '').find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const workbook = parts.get(path);
  if (!workbook) throw damagedWorkbook();
  const links = linksOf(parts, path);
  const part = (type: string): string | undefined =>
    parts.get(links.find((link) => link.type === type)?.path ?? `xl/${type.toLowerCase()}.xml`);
  const book: Book = {
    strings: readSharedStrings(part('sharedStrings')),
    styles: readStyles(part('styles')),
    epochShift: elementsOf(workbook, 'workbookPr').some(({ date1904 }) => isOn(date1904)) ? DAYS_FROM_1900_TO_1904 : 0,
  };
  return elementsOf(workbook, 'sheet').flatMap(({ id, name = '', state = '' }) => {
    const link = links.find((each) => each.id === id);
    if (!link) throw damagedWorkbook();
    // A sheet may be only a chart.
    if (link.type !== 'worksheet') return [];
    const worksheet = readWorksheet(parts.get(link.path) ?? '', book, maxRows);
    return { ...worksheet, name, hidden: /hidden/i.test(state), totalRows: totalRowsOf(parts, link.path) };
  });
}

function totalRowsOf(parts: Parts, sheetPath: string): Set<number> {
  const tables = linksOf(parts, sheetPath)
    .filter(({ type }) => type === 'table')
    .flatMap(({ path }) => elementsOf(parts.get(path), 'table'))
    .filter(({ totalsRowCount }) => Number(totalsRowCount) > 0);
  return new Set(tables.flatMap(({ ref = '' }) => parseAddress(ref.split(':')[1] ?? '')?.row ?? []));
}

function linksOf(parts: Parts, path: string): Link[] {
  const folder = posix.dirname(path);
  const xml = parts.get(posix.join(folder, '_rels', `${posix.basename(path)}.rels`));
  return elementsOf(xml, 'Relationship').map(({ Id, Type = '', Target = '' }) => ({
    id: Id,
    type: posix.basename(Type),
    path: posix.resolve('/', folder, Target.replaceAll('\\', '/')).slice(1).toLowerCase(),
  }));
}
