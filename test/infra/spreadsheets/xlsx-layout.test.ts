import { describe, expect, test } from '@jest/globals';
import { unzipSync, zipSync } from 'fflate';
import { CLEAN_ROWS, CLEAN_VALUES, editPart, read, valuesOf, workbook, workbookWithRows } from './files.js';

const SHEET = 'xl/worksheets/sheet1.xml';
const clean = () => workbook({ Staff: CLEAN_ROWS });
const edited = async (from: string | RegExp, to: string) =>
  editPart(await clean(), SHEET, (xml) => xml.replace(from, to));
const struck = (value: string) => ({ value, textDecoration: { strikethrough: true } });
const inline = (runs: string) => workbookWithRows(`<row r="2"><c r="A2" t="inlineStr"><is>${runs}</is></c></row>`);

async function outcomeOf(file: Uint8Array) {
  const { rows, warnings } = await read(file);
  return [rows.map(({ values }) => values.username), warnings.join(' ')];
}

describe('any valid workbook is read', () => {
  const repacked = async (change: (path: string, bytes: Uint8Array) => [string, Uint8Array]) =>
    zipSync(Object.fromEntries(Object.entries(unzipSync(await clean())).map((entry) => change(...entry))));
  const withoutAddresses = async () =>
    editPart(await workbook({ Staff: CLEAN_ROWS.map((row) => row.map((cell) => cell || ' ')) }), SHEET, (xml) =>
      xml.replace(/ r="\w+"/g, ''),
    );
  const prefixed = async () =>
    editPart(await clean(), SHEET, (xml) => xml.replace(/<(\/?)(?=\w)/g, '<$1x:').replace('xmlns=', 'xmlns:x='));

  test.each<[string, () => Promise<Uint8Array>]>([
    ['without cell and row references', withoutAddresses],
    ['with namespace prefixes', prefixed],
    ['with indented XML', () => edited(/></g, '>\n  <')],
    [
      'with backslashes and capitals in its paths',
      () => repacked((path, xml) => [path.replaceAll('/', '\\').toUpperCase(), xml]),
    ],
    [
      'in UTF-16',
      () => repacked((path, xml) => [path, Buffer.from(`\ufeff${Buffer.from(xml).toString()}`, 'utf16le')]),
    ],
    ['with a note beside the list', () => workbook({ Staff: CLEAN_ROWS.with(1, [...CLEAN_ROWS[1]!, '', 'new']) })],
  ])('%s', async (_, file) => {
    expect(await valuesOf(await file())).toEqual(CLEAN_VALUES);
  });

  test('with escapes, and without its reading aids', async () => {
    const file = await inline('<r><t>a&amp;_x0062_</t></r><r><t>&#x20BB7;</t></r><rPh><t>yoshi</t></rPh>');
    expect(await valuesOf(file)).toMatchObject([{ username: 'a&b𠮷' }]);
  });

  test('with dates that count from 1904', async () => {
    const file = await workbook({ Staff: [['Login'], [{ value: new Date('2026-03-04'), format: 'd mmm yy' }]] });
    const mac = editPart(file, 'xl/workbook.xml', (xml) => xml.replace('<sheets>', '<workbookPr date1904="1"/>$&'));
    expect(await valuesOf(mac)).toMatchObject([{ username: '2030-03-05' }]);
  });
});

describe('what a person sees differently is read their way, with a warning', () => {
  test.each(['hidden="1"', 'hidden="true"', 'ht="0"'])('a row with %s', async (flag) => {
    expect(await outcomeOf(await edited('<row r="3"', `$& ${flag}`))).toEqual([
      ['ann'],
      'Row 3: skipped, as hidden or filtered out.',
    ]);
  });

  test('a hidden column', async () => {
    const file = await edited('<sheetData>', '<cols><col min="3" max="3" hidden="1"/></cols>$&');
    expect((await read(file)).warnings).toEqual([expect.stringContaining('"last_name" is hidden')]);
  });

  test('a struck name takes its row out, and another struck cell only itself', async () => {
    const file = await workbook({
      Staff: [
        ['Login', 'Phone'],
        [struck('ann'), '1'],
        ['bob', struck('2')],
      ],
    });
    expect(await valuesOf(file)).toMatchObject([{ username: 'bob', phone: '' }]);
    expect((await read(file)).warnings).toEqual([
      'Row 3: cells that are struck through are read as empty.',
      'Row 2: skipped, as struck through.',
    ]);
  });

  test('struck words within a cell', async () => {
    const file = await inline('<r><rPr><strike/></rPr><t>old</t></r><r><rPr><strike val="0"/></rPr><t> new</t></r>');
    expect(await outcomeOf(file)).toEqual([['new'], 'Row 2: words that are struck through are left out.']);
  });

  test('a cell merged down several rows', async () => {
    const file = await workbook({
      Staff: [
        ['Login', 'Surname'],
        ['a', { value: 'Lee', rowSpan: 2 }],
        ['b', null],
        ['c', null],
      ],
    });
    expect((await valuesOf(file)).map(({ last_name }) => last_name)).toEqual(['Lee', 'Lee', '']);
  });

  test("a table's row of totals", async () => {
    const file = zipSync({
      ...unzipSync(await clean()),
      'xl/worksheets/_rels/sheet1.xml.rels': Buffer.from(
        '<Relationships><Relationship Id="t" Type="relationships/table" Target="../tables/t.xml"/></Relationships>',
      ),
      'xl/tables/t.xml': Buffer.from('<table ref="A1:D3" totalsRowCount="1"/>'),
    });
    expect(await outcomeOf(file)).toEqual([['ann'], "Row 3: skipped, as the table's totals."]);
  });

  test('a header that a report repeats', async () => {
    const file = await workbook({ Staff: [...CLEAN_ROWS, ['Login', 'E-mail', 'Surname', 'Phone']] });
    expect(await outcomeOf(file)).toEqual([['ann', 'sean'], 'Row 4: skipped, as the header again.']);
  });
});
