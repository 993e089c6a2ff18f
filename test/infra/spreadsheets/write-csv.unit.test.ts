import { once } from 'node:events';
import { buffer, text } from 'node:stream/consumers';
import { describe, expect, test } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { writeCsv } from '../../../src/infra/spreadsheets/write-csv.js';
import { valuesOf } from './files.js';

const HEADERS = { last_name: 'Surname', username: 'Login', email: 'Email', phone: 'Phone' };
const AWKWARD = [...`'"=+-@#,;|( \t\r\n\u00a0\u200b\ufeff\u0301\x1a＝01aé😀`, '="', '#N/A', 'E+1', 'sep='];
const cell = fc.oneof(
  { weight: 4, arbitrary: fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 6 }) },
  { weight: 1, arbitrary: fc.string({ unit: 'grapheme' }) },
);
const rows = fc.array(
  fc.record({ last_name: cell, username: fc.constant('ann'), email: cell, phone: cell }, { noNullPrototype: true }),
);
const SEEDED = { seed: 22, numRuns: 300 };

describe('writing CSV', () => {
  test('starts with a byte-order mark and writes each kind of value', async () => {
    const values = ['0871', '+44 20', '=x', "'quoted", -1, true, new Date(0), ['a', 'b']];
    const file = await buffer(
      writeCsv(
        { a: 'A', b: 'B' },
        values.map((a) => ({ a, b: null })),
      ),
    );
    expect(file.toString()).toBe(
      `\ufeffA,B\r\n'0871,\r\n'+44 20,\r\n'=x,\r\n'quoted,\r\n'-1,\r\nyes,\r\n1970-01-01T00:00:00.000Z,\r\n"a; b",\r\n`,
    );
  });

  test('any text reads back exactly', async () => {
    const readsBack = fc.asyncProperty(rows, async (written) => {
      expect(await valuesOf(await buffer(writeCsv(HEADERS, written)))).toEqual(written);
    });
    await fc.assert(readsBack, SEEDED);
  });

  test('no cell is a formula, even to a spreadsheet that splits at semicolons or tabs', async () => {
    const isInert = fc.asyncProperty(rows, async (written) => {
      const file = await text(writeCsv(HEADERS, written));
      const cells = [...parse(file).flat(), ...file.split(/[;\t\r\n]/)];
      expect(cells.filter((value) => /^[" ]*[=+\-@＝]/.test(value))).toEqual([]);
    });
    await fc.assert(isInert, SEEDED);
  });

  test('streams an endless source, and closes it when the reader leaves', async () => {
    const closed = new EventTarget();
    function* endless() {
      try {
        for (;;) yield { a: 'x' };
      } finally {
        closed.dispatchEvent(new Event('close'));
      }
    }
    const closing = once(closed, 'close');
    let length = 0;
    for await (const chunk of writeCsv({ a: 'A' }, endless())) if ((length += (chunk as Buffer).length) > 1000) break;
    await expect(closing).resolves.toHaveLength(1);
  });

  test('fails the stream when the source fails, so that half a file is not taken for all of it', async () => {
    async function* failing() {
      yield { a: 'x' };
      await Promise.reject(new Error('connection lost'));
    }
    await expect(text(writeCsv({ a: 'A' }, failing()))).rejects.toThrow('connection lost');
  });
});
