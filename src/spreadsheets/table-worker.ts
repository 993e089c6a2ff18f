import { parentPort, workerData } from 'node:worker_threads';
import { FileError } from './file-error.js';
import { parseTable } from './parse-table.js';
import type { Table, TableOptions } from './table.js';

export interface TableRequest {
  bytes: Uint8Array;
  options: TableOptions<string>;
}

/** Rows travel as batches of JSON, which the server can unpack a little at a time. */
export type TableReply =
  { table: Omit<Table<string>, 'rows'>; batches: string[] } | { refusal: Pick<FileError, 'code' | 'message' | 'row'> };

const BATCH_ROWS = 1000;

async function answer({ bytes, options }: TableRequest): Promise<TableReply> {
  try {
    const { rows, ...table } = await parseTable(bytes, options);
    const batches: string[] = [];
    for (let start = 0; start < rows.length; start += BATCH_ROWS) {
      batches.push(JSON.stringify(rows.slice(start, start + BATCH_ROWS)));
    }
    return { table, batches };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { refusal: { code: error.code, message: error.message, row: error.row } };
  }
}

parentPort?.postMessage(await answer(workerData as TableRequest));
