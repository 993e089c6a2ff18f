import { describe, expect, test } from '@jest/globals';
import iconv from 'iconv-lite';
import { CLEAN_ROWS, CLEAN_VALUES, read, refusal, valuesOf } from './files.js';

const csv = (delimiter = ',', ending = '\n', write = (cell: string) => cell) =>
  CLEAN_ROWS.map((row) => row.map(write).join(delimiter) + ending).join('');
const withHeader = (header: string) => csv().replace(/.*/, header);

describe('a CSV file gives the same rows as a clean one', () => {
  test.each<[string, string | Uint8Array]>([
    ['a byte-order mark before a quote', '\ufeff' + csv(',', '\n', (cell) => `"${cell}"`)],
    ['UTF-16 and tabs', iconv.encode(csv('\t', '\r\n'), 'utf-16le', { addBOM: true })],
    ['UTF-16 without a mark', iconv.encode(csv(), 'utf-16be')],
    ['Windows-1252', iconv.encode(csv(), 'windows-1252')],
    ['semicolons', csv(';')],
    ['bars', csv('|')],
    ['tabs between quoted values', csv('\t', '\n', (cell) => `"${cell}"`)],
    ['a sep= line', 'sep=;\r\n' + csv(';')],
    ['CRLF', csv(',', '\r\n')],
    ['CR', csv(',', '\r')],
    ['mixed line endings', csv().replace('\n', '\r\n').replace('67\n', '67\r')],
    ['no last line ending', csv().trimEnd()],
    ['a DOS end-of-file mark', csv() + '\x1a'],
    ['a Markdown fence', '```csv\n' + csv() + '```\n'],
    ['a million blank rows at the end', csv() + ',,,\r\n'.repeat(1e6)],
    ['stray spaces', csv(',', '\n', (cell) => `  ${cell} `)],
    ['spaces around and inside quotes', csv(',', '\n', (cell) => ` " ${cell} " `)],
    ['no-break spaces', csv(',', '\n', (cell) => ` ${cell} `.replaceAll(' ', '\u00a0'))],
    ['invisible marks from pasting', csv(',', '\n', (cell) => `\u202a${cell}\u202c`)],
    ['decomposed accents', csv().normalize('NFD')],
    ['a title with other delimiters', 'Staff, "Grand", Dublin, 2026, all, final\n\n' + csv(';')],
    ['a title that is also a header', 'Email\n' + csv()],
    ['empty rows', '\n' + csv(',', '\n\n , ,,\n')],
    ['a delimiter at the end of each row', csv(',', ',\n')],
    ['an empty first column', csv().replace(/^(?=.)/gm, ',')],
    ['headers in capitals', withHeader('USERNAME,EMAIL,LAST NAME,PHONE')],
    ['other spellings of the headers', withHeader('User Name*,E-mail:,Surname,Téléphone (optional)')],
    ['text formulas', csv(',', '\n', (cell) => `="${cell}"`)],
    ['quoted text formulas', csv(',', '\n', (cell) => `"=""${cell}"""`)],
    ['apostrophes before numbers', csv(',', '\n', (cell) => cell.replace(/^[0+]/, "'$&"))],
  ])('with %s', async (_, file) => {
    expect(await valuesOf(file)).toEqual(CLEAN_VALUES);
  });
});

describe('reading CSV', () => {
  test('numbers rows as a spreadsheet does, and reports what it left out', async () => {
    const table = await read('sep=,\nStaff list\n\nLogin,,Notes\nann,x,"two\n\nlines"\n,,\n\nbob,,\n,,2 people\n');
    expect(table.rows.map(({ row, values }) => [row, values.username])).toEqual([
      [4, 'ann'],
      [7, 'bob'],
    ]);
    expect(table.headers).toEqual({ username: 'Login' });
    expect(table.ignoredColumns).toEqual(['Column B (no header)', 'Notes']);
    expect(table.warnings).toEqual([
      expect.stringMatching(/^Row 1: .*above/),
      expect.stringMatching(/^Row 8: skipped/),
    ]);
  });

  test('keeps quotes and apostrophes that belong to a name', async () => {
    const rows = await valuesOf(`login,surname\na,'t Hart\nb,Lee "Bo" Ray\nc,"Lee, ""Jr"""`);
    expect(rows.map((row) => row.last_name)).toEqual(["'t Hart", 'Lee "Bo" Ray', 'Lee, "Jr"']);
  });

  test('flags a phone number that Excel has rounded', async () => {
    const { rows } = await read('login,phone\na,3.53871E+11\nb,353871234567');
    expect(rows.map(({ numeric }) => numeric)).toEqual([['phone'], []]);
  });

  test('warns of a row whose values may have moved', async () => {
    const { warnings } = await read('login,surname,phone\na,Lee,1\nb,Lee, Jr,\n');
    expect(warnings).toEqual([expect.stringMatching(/^Row 3: not as many cells/)]);
  });

  test('takes exactly as many rows as allowed', async () => {
    expect((await read('login\na\n\nb\n', { maxRows: 2 })).rows).toHaveLength(2);
    await expect(read('login\na\nb\nc\n', { maxRows: 2 })).rejects.toMatchObject(
      refusal('too_many_rows', 'over 2 rows'),
    );
  });
});

describe('a file is refused with its cause', () => {
  test.each<[string, string | Uint8Array, string, string]>([
    ['nothing in it', '\ufeff \n', 'empty_file', 'empty'],
    ['no header', 'ann,ann@example.com\n', 'header_not_found', '"Username" or "Email"'],
    ['a needed column missing', 'Staff\nSurname;Phone\n', 'header_not_found', 'Row 2 looks like the header'],
    ['one column twice', 'Email,Login,E-mail\n', 'duplicate_column', 'A ("Email") and C ("E-mail")'],
    ['a quote left open', 'login,surname\n\na,"Lee\nb,Ray\n', 'broken_quoting', 'Row 3'],
    ['a quote left open until the next one', 'login,surname\na,"Lee\nb,"Ray"\n', 'broken_quoting', 'Row 2'],
    ['a quote left open in the header', 'login,"surname\na,Lee\n', 'broken_quoting', 'Row 1'],
    ['a value beyond the header', 'login,surname\na,Lee, Jr\n', 'cells_beyond_header', 'Row 2'],
    ['a failed formula', 'login,surname\na,#N/A\n', 'formula_error', 'Cell B2'],
    ['a NUL character', 'login\na\0b\n', 'damaged_file', 'Line 2'],
    ['a web page', '<html><table>', 'unsupported_format', 'web page'],
    ['JSON', '[{"username": "ann"}]', 'unsupported_format', 'JSON'],
    ['a PDF', '%PDF-1.7', 'unsupported_format', 'PDF'],
    ['over 25 MB', new Uint8Array(25 * 1024 * 1024 + 1), 'file_too_large', '25 MB'],
    ['over 50,000 rows', 'login\n' + 'a\n'.repeat(60_000), 'too_many_rows', '50,000'],
  ])('%s', async (_, file, code, words) => {
    await expect(read(file)).rejects.toMatchObject(refusal(code, words));
  });
});
