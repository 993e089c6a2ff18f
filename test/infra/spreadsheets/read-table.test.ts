import { execFileSync } from 'node:child_process';
import { describe, expect, test } from '@jest/globals';
import { CLEAN_ROWS, CLEAN_VALUES, refusal, STAFF, workbook, workbookWithRows } from './files.js';

// The reader starts a built file, so these read through dist/, in a process that stands for the server.
const SCRIPT = `
  import { buffer } from 'node:stream/consumers';
  import { FileError, readTable } from '${new URL('../../../dist/infra/spreadsheets/index.js', import.meta.url).href}';
  const result = await readTable(await buffer(process.stdin), ${JSON.stringify(STAFF)}).then(
    ({ rows }) => ({ count: rows.length, last: rows.at(-1) }),
    (error) => ({ ...error, message: error.message, typed: error instanceof FileError }),
  );
  console.log(JSON.stringify(result));`;

const readBuilt = (input: string | Uint8Array): unknown =>
  JSON.parse(execFileSync(process.execPath, ['--input-type=module', '--eval', SCRIPT], { input, encoding: 'utf8' }));

describe('the built reader', () => {
  test('reads a workbook', async () => {
    expect(readBuilt(await workbook({ Staff: CLEAN_ROWS }))).toMatchObject({
      count: 2,
      last: { values: CLEAN_VALUES[1] },
    });
  });

  test('reads 50,000 rows', () => {
    const file = 'login\n' + Array.from({ length: 50_000 }, (_, index) => `user${index}\n`).join('');
    expect(readBuilt(file)).toMatchObject({ count: 50_000, last: { row: 50_001, values: { username: 'user49999' } } });
  });

  test('passes on a refusal with its type and row', () => {
    expect(readBuilt('login\n"ann')).toMatchObject({ ...refusal('broken_quoting', 'Row 2'), row: 2, typed: true });
  });

  test('outlives a workbook that needs more memory than it may have', async () => {
    const file = await workbookWithRows('<row r="4000000000"></row>');
    expect(readBuilt(file)).toMatchObject(refusal('file_too_large', 'too much'));
  }, 180_000);
});
