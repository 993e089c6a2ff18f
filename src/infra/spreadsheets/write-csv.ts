import { pipeline, Readable } from 'node:stream';
import { stringify } from 'csv-stringify';
import { escapeCell } from './cell-text.js';

export type CsvValue = string | number | bigint | boolean | Date | readonly string[] | null | undefined;

export const CSV_CONTENT_TYPE = 'text/csv; charset=utf-8';

/**
 * Streams rows as CSV in which no cell is a formula, and which `readTable` reads back to the same text. `headers` maps
 * each field to its header, in column order. Rows are pulled only as fast as the stream is read.
 */
export function writeCsv<Field extends string>(
  headers: Record<Field, string>,
  rows: Iterable<Record<NoInfer<Field>, CsvValue>> | AsyncIterable<Record<NoInfer<Field>, CsvValue>>,
): Readable {
  const fields = Object.keys(headers) as Field[];
  async function* records(): AsyncGenerator<string[]> {
    yield fields.map((field) => escapeCell(headers[field]));
    for await (const row of rows) yield fields.map((field) => escapeCell(asText(row[field])));
  }
  // Without the byte-order mark, Excel takes the file for the local code page.
  const csv = stringify({ bom: true, record_delimiter: 'windows', quoted_match: /[;|\t\r\n]/ });
  // A failure reaches the reader as an error of the returned stream.
  return pipeline(Readable.from(records()), csv, () => undefined);
}

function asText(value: CsvValue): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'object' ? value.join('; ') : String(value);
}
