import { unzipSync, zipSync, type UnzipFileInfo } from 'fflate';
import { FileError } from './file-error.js';
import { unsupportedFormat } from './file-format.js';
import { MEGABYTE, tooMuchContent } from './limits.js';

/** The XML files inside a workbook, by path. */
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
 * Unpacks within a budget, which read-excel-file does not do and a heap limit does not cover. An entry never grows past
 * the size that it declares, so the declared sizes are safe to add up.
 */
export function unpackWorkbook(bytes: Uint8Array): Parts {
  const names = new Set<string>();
  let entries = 0;
  let unpacked = 0;
  const measure = (entry: UnzipFileInfo): boolean => {
    names.add(entry.name);
    if (isPart(entry)) unpacked += Math.max(entry.size, entry.originalSize);
    if (unpacked > MAX_UNPACKED_BYTES || ++entries > MAX_ENTRIES) throw tooMuchContent();
    return false;
  };
  unzipSync(bytes, { filter: measure });
  if (!names.has('xl/workbook.xml')) throw unsupportedFormat(describeArchive(names));
  const decoder = new TextDecoder();
  return new Map(
    Object.entries(unzipSync(bytes, { filter: isPart })).map(([path, xml]) => [path, decoder.decode(xml)]),
  );
}

export function packWorkbook(parts: Parts): Buffer {
  const files = Object.fromEntries([...parts].map(([path, xml]) => [path, Buffer.from(xml)]));
  const archive = zipSync(files, { level: 0 });
  return Buffer.from(archive.buffer, archive.byteOffset, archive.length);
}

function isPart({ name }: UnzipFileInfo): boolean {
  return /^xl\/(?!pivotCache\/|externalLinks\/|calcChain).*\.xml(?:\.rels)?$/.test(name);
}

function describeArchive(names: Set<string>): string {
  if (names.has('mimetype') && names.has('content.xml')) return 'an OpenDocument file (.ods)';
  if (names.has('xl/workbook.bin')) return 'a binary workbook (.xlsb)';
  if (names.has('Index/Document.iwa')) return 'an Apple Numbers file';
  return names.has('word/document.xml') ? 'a Word document' : 'a ZIP archive, not a workbook';
}
