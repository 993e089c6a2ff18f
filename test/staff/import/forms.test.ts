import { beforeAll, describe, expect, test } from '@jest/globals';
import iconv from 'iconv-lite';
import { workbook } from '../../infra/spreadsheets/files.js';
import { ok } from '../../support/client.js';
import { World, type TestHotel } from '../../support/world.js';
import { csv, fault, upload, XLSX } from './files.js';

const HEADER = [
  'username',
  'email',
  'first_name',
  'last_name',
  'phone',
  'department',
  'roles',
  'access_level',
  'navs',
  'active',
];
const ROWS = [
  [
    'zoe',
    'zoe@example.com',
    'Zoë',
    'O’Néill',
    '0871234567',
    'front-office',
    'porter',
    'staff_admin',
    'stock_tracker',
    'yes',
  ],
  ['jan', 'jan@example.com', 'Jan', 'Müller', '+49 30 1234', 'front-office', 'kitchen', 'regular_staff', 'home', 'no'],
];
const text = (delimiter = ',', ending = '\n', rows = [HEADER, ...ROWS]) =>
  rows.map((row) => row.join(delimiter) + ending).join('');

let hotel: TestHotel;

beforeAll(async () => {
  hotel = await (await World.start()).hotel();
  await ok(hotel.gm.post(`${hotel.path}/departments`, { name: 'Front Office', slug: 'front-office' }));
});

const preview = (file: string | Buffer, type = 'text/csv') => upload(hotel.gm, hotel, file, { type, dryRun: true });

async function expectCleanResult(file: string | Buffer, type?: string) {
  const { rows } = await ok(preview(file, type));
  expect(rows.map(({ after }) => HEADER.map((column) => after[column]))).toEqual(ROWS);
}

describe('a file reads as the clean one', () => {
  test.each<[string, string | Buffer, string?]>([
    ['as it is', text()],
    ['with a byte-order mark', `\ufeff${text()}`],
    [
      "in UTF-16 with tabs, as Excel's Unicode text",
      iconv.encode(text('\t', '\r\n'), 'utf-16le', { addBOM: true }),
      'text/plain',
    ],
    ['in big-endian UTF-16', iconv.encode(text(), 'utf-16be'), 'text/csv; charset=UTF-16'],
    ['in Windows-1252 with semicolons', iconv.encode(text(';', '\r\n'), 'windows-1252'), 'application/vnd.ms-excel'],
    ['in Windows-1252 sent as Latin-1', iconv.encode(text(), 'windows-1252'), 'text/csv; charset=ISO-8859-1'],
    ['in a declared code page', iconv.encode(text(), 'macintosh'), 'text/csv; charset="macintosh"'],
    ['in UTF-8 sent as Latin-1', Buffer.from(text()), 'text/csv; charset=ISO-8859-1'],
    ['with tabs and bare carriage returns', text('\t', '\r'), 'text/tab-separated-values'],
    ['with stray spaces', text(' ,\u00a0', ' \n')],
    ['with a title and empty rows', `Staff list, spring\n\n${text(',', '\n,,,\n\n')}`, 'application/octet-stream'],
    [
      'with everyday headers',
      text(',', '\n', [
        ['USER NAME', 'E-mail', 'Given Name', 'Surname', 'Tel.', 'Dept', 'Role', 'Level', 'Modules', 'Active?'],
        ...ROWS,
      ]),
    ],
    [
      'with names for slugs',
      text()
        .replaceAll('front-office', 'FRONT OFFICE')
        .replace('staff_admin', 'Staff Admin')
        .replace('stock_tracker', 'Stock Tracker')
        .replace('porter', 'Porter'),
    ],
    ['with 1 and 0', text().replace(',yes', ',1').replace(',no', ',0')],
    ['with Active and Inactive', text().replace(',yes', ',Active').replace(',no', ',Inactive')],
    ['with a phone kept as text by a formula', text().replace('0871234567', '="0871234567"')],
  ])('%s', (_form, ...sent) => expectCleanResult(...sent));

  test('as a workbook with a title and true booleans', async () => {
    const rows = ROWS.map((row) => [...row.slice(0, -1), row.at(-1) === 'yes']);

    await expectCleanResult(await workbook({ Staff: [['Staff list'], [null], HEADER, ...rows] }), XLSX);
  });
});

describe('what is ambiguous is refused with its cause', () => {
  test('a phone that the spreadsheet made a number, unless it is the one that is stored', async () => {
    const { username } = await hotel.hire({ phone_number: '087 123 4567' });
    const sheet = (name: string) =>
      workbook({
        Staff: [
          ['Username', 'Phone'],
          [name, 871234567],
        ],
      });

    expect((await preview(await sheet('zoe'), XLSX)).body.errors).toEqual([fault(2, 'phone', 'as a number')]);
    expect((await preview(csv('username,phone', 'zoe,3.53871E+11'))).body.errors).toEqual([
      fault(2, 'phone', 'as a number'),
    ]);
    expect(await ok(preview(await sheet(username), XLSX))).toMatchObject({ unchanged: 1 });
  });

  test('a name that two roles have', async () => {
    const twin = await hotel.role([], { name: 'Viewer' });

    expect((await preview(csv('username,roles', 'zoe,Viewer'))).body.errors).toEqual([
      fault(2, 'roles', `viewer or ${twin}`),
    ]);
  });

  test('a code page that is not declared, or not known', async () => {
    const file = iconv.encode(csv('username,surname', 'ivan,Иванов'), 'windows-1251');

    expect((await preview(file)).body.error_code).toBe('ambiguous_encoding');
    expect((await preview(file, 'text/csv; charset=klingon')).body.detail).toContain('not a known encoding');
    expect((await ok(preview(file, 'text/csv; charset=windows-1251'))).rows[0].after.last_name).toBe('Иванов');
  });
});
