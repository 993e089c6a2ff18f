import { detectFormat } from './file-format.js';
import { checkFileSize } from './limits.js';
import type { Sheet, TableOptions } from './table.js';

/** The work of `readSheet`, in the calling process. It blocks, so a server must call `readSheet` instead. */
export async function parseSheet<Field extends string>(
  bytes: Uint8Array,
  options: TableOptions<Field>,
): Promise<Sheet> {
  checkFileSize(bytes);
  // Each file starts a fresh process, which should load only the parser that it needs.
  return detectFormat(bytes) === 'xlsx'
    ? (await import('./xlsx-sheet.js')).parseXlsxSheet(bytes, options)
    : (await import('./csv-sheet.js')).parseCsvSheet(bytes, options);
}
