import { detectFormat } from './file-format.js';
import { checkFileSize } from './limits.js';
import type { Table, TableOptions } from './table.js';

/** The work of `readTable`, in the calling process. It blocks, so a server must call `readTable` instead. */
export async function parseTable<Field extends string>(
  bytes: Uint8Array,
  options: TableOptions<Field>,
): Promise<Table<Field>> {
  checkFileSize(bytes);
  // Each file starts a fresh process, which should load only the parser that it needs.
  return detectFormat(bytes) === 'xlsx'
    ? (await import('./xlsx-table.js')).parseXlsxTable(bytes, options)
    : (await import('./csv-table.js')).parseCsvTable(bytes, options);
}
