import { expect } from '@jest/globals';
import { unzipSync, zipSync } from 'fflate';
import writeXlsxFile from 'write-excel-file/node';
import { parseSheet } from '../../../src/infra/spreadsheets/parse-sheet.js';
import { toTable } from '../../../src/infra/spreadsheets/to-table.js';

export const STAFF = {
  columns: {
    username: ['Username', 'Login'],
    email: ['Email', 'Email address'],
    last_name: ['Last name', 'Surname'],
    phone: ['Phone', 'Telephone'],
  },
  required: [['username', 'email']],
} as const;

export const CLEAN_ROWS = [
  ['username', 'email', 'last_name', 'phone'],
  ['ann', 'ann@example.com', 'Müller', '0871234567'],
  ['sean', '', 'O’Néill', '+44 20 7946 0000'],
];

export const CLEAN_VALUES = [
  { username: 'ann', email: 'ann@example.com', last_name: 'Müller', phone: '0871234567' },
  { username: 'sean', email: '', last_name: 'O’Néill', phone: '+44 20 7946 0000' },
];

export const read = async (file: string | Uint8Array, options: { sheet?: string; maxRows?: number } = {}) =>
  toTable(await parseSheet(typeof file === 'string' ? Buffer.from(file) : file, { ...STAFF, ...options }), STAFF);

export const valuesOf = async (file: string | Uint8Array) => (await read(file)).rows.map(({ values }) => values);

export const refusal = (code: string, words: string) => ({
  name: 'FileError',
  code,
  message: expect.stringContaining(words),
});

export const workbook = (sheets: Record<string, unknown[][]>): Promise<Buffer> =>
  writeXlsxFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data })) as never).toBuffer();

/** Edits a file inside a workbook, for what the writing library cannot produce. */
export function editPart(file: Uint8Array, path: string, edit: (xml: string) => string): Uint8Array {
  const parts = unzipSync(file);
  return zipSync({ ...parts, [path]: Buffer.from(edit(Buffer.from(parts[path]!).toString())) }, { level: 1 });
}

/** A workbook with the staff header in row 1, and then this XML. */
export async function workbookWithRows(rows: string): Promise<Uint8Array> {
  const file = await workbook({ Staff: CLEAN_ROWS.slice(0, 1) });
  return editPart(file, 'xl/worksheets/sheet1.xml', (xml) => xml.replace('</sheetData>', `${rows}</sheetData>`));
}
