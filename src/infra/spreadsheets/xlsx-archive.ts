import { unzipSync, type UnzipFileInfo } from 'fflate';
import { FileError } from './file-error.js';
import { unsupportedFormat } from './file-format.js';
import { MEGABYTE, tooMuchContent } from './limits.js';

/** The XML files inside a workbook, by path in lower case: writers differ, and case does not count. */
export type Parts = Map<string, string>;

const MAX_UNPACKED_BYTES = 100 * MEGABYTE;
const MAX_ENTRIES = 5000;

export function damagedWorkbook(): FileError {
  return new FileError(
    'damaged_file',
    'The workbook is damaged or incomplete. Open it and save it again as .xlsx or CSV.',
  );
}

/**
 * Unpacks within a budget, which a heap limit does not cover. An entry never grows past
 * the size that it declares, so the declared sizes are safe to add up.
 */
export function unpackWorkbook(bytes: Uint8Array): Parts {
  const names = new Set<string>();
  let entries = 0;
  let unpacked = 0;
  const measure = (entry: UnzipFileInfo): boolean => {
    names.add(pathOf(entry.name));
    if (isPart(entry)) unpacked += Math.max(entry.size, entry.originalSize);
    if (unpacked > MAX_UNPACKED_BYTES || ++entries > MAX_ENTRIES) throw tooMuchContent();
    return false;
  };
  unzipSync(bytes, { filter: measure });
  if (![...names].some((name) => /^xl\/workbook\d*\.xml$/.test(name))) throw unsupportedFormat(describeArchive(names));
  return new Map(
    Object.entries(unzipSync(bytes, { filter: isPart })).map(([name, xml]) => [pathOf(name), decode(xml)]),
  );
}

const pathOf = (name: string): string => name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();

function decode(xml: Uint8Array): string {
  const encoding = xml[0] === 0xff ? 'utf-16le' : xml[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(xml);
}

function isPart({ name }: UnzipFileInfo): boolean {
  return /^(?:_rels\/\.rels|xl\/(?!pivotcache\/|externallinks\/|calcchain).*\.xml(?:\.rels)?)$/.test(pathOf(name));
}

function describeArchive(names: Set<string>): string {
  if (names.has('mimetype') && names.has('content.xml')) return 'an OpenDocument file (.ods)';
  if (names.has('xl/workbook.bin')) return 'a binary workbook (.xlsb)';
  if (names.has('index/document.iwa')) return 'an Apple Numbers file';
  return names.has('word/document.xml') ? 'a Word document' : 'a ZIP archive, not a workbook';
}
