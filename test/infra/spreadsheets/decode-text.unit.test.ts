import { describe, expect, test } from '@jest/globals';
import iconv from 'iconv-lite';
import { decodeText } from '../../../src/infra/spreadsheets/decode-text.js';

const TEXT = 'name\nZoë O’Néill €5\n';

describe('decoding a text file', () => {
  test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])(
    'follows the byte-order mark of %s',
    (encoding) => {
      expect(decodeText(iconv.encode(TEXT, encoding, { addBOM: true }))).toEqual({
        text: TEXT,
        encoding,
        warnings: [],
      });
    },
  );

  test('takes unmarked UTF-8 without comment', () => {
    expect(decodeText(Buffer.from(TEXT))).toEqual({ text: TEXT, encoding: 'utf-8', warnings: [] });
  });

  test.each([
    ['utf-16le', 'read as UTF-16'],
    ['utf-16be', 'read as UTF-16'],
    ['windows-1252', '"Zoë" on line 2'],
  ])('recognises unmarked %s and says so', (encoding, words) => {
    const warnings = [expect.stringContaining(words)];
    expect(decodeText(iconv.encode(TEXT, encoding))).toEqual({ text: TEXT, encoding, warnings });
  });

  test.each([
    ['windows-1251', 'Иванова'],
    ['windows-1250', 'Małgorzata'],
    ['macintosh', 'José'],
    ['cp850', 'José'],
    ['shift_jis', 'ナカムラ'],
  ])('refuses %s rather than garble a name', (encoding, name) => {
    expect(() => decodeText(iconv.encode(`name\n${name}\n`, encoding))).toThrow(/neither Unicode nor .* line 2/);
  });

  test('refuses UTF-8 with Windows-1252 appended', () => {
    const mixed = Buffer.concat([Buffer.from('José\n'), iconv.encode('René\n', 'windows-1252')]);
    expect(() => decodeText(mixed)).toThrow(/mixes UTF-8 with another encoding.* line 2/);
  });

  test('refuses UTF-16 that stops in the middle of a character', () => {
    expect(() => decodeText(iconv.encode(TEXT, 'utf-16le', { addBOM: true }).subarray(0, -1))).toThrow('cut off');
  });

  test('refuses binary data', () => {
    expect(() => decodeText(Uint8Array.from({ length: 512 }, (_, index) => index))).toThrow('binary data');
  });
});
