// The program that `readSheet` starts for each file.
import { once } from 'node:events';
import { FileError } from './file-error.js';
import { parseSheet } from './parse-sheet.js';
import type { Sheet, SheetRow, TableOptions } from './table.js';

export interface TableRequest {
  bytes: Uint8Array;
  options: TableOptions<string>;
}

/** Rows come first, in batches that the server takes in between other requests. Any other reply is the last. */
export type TableReply =
  | { rows: SheetRow[] }
  | { sheet: Omit<Sheet, 'rows'> }
  | { refusal: Pick<FileError, 'code' | 'message' | 'row'> }
  | { failure: unknown };

const BATCH_ROWS = 500;

function send(reply: TableReply): Promise<unknown> {
  return new Promise((resolve) => process.send?.(reply, resolve));
}

const [{ bytes, options }] = (await once(process, 'message')) as [TableRequest];
try {
  const { rows, ...sheet } = await parseSheet(bytes, options);
  for (let start = 0; start < rows.length; start += BATCH_ROWS) {
    await send({ rows: rows.slice(start, start + BATCH_ROWS) });
  }
  await send({ sheet });
} catch (error) {
  await send(
    error instanceof FileError
      ? { refusal: { code: error.code, message: error.message, row: error.row } }
      : { failure: error },
  );
}
