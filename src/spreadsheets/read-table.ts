import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import pLimit from 'p-limit';
import { FileError } from './file-error.js';
import { checkFileSize, tooMuchContent } from './limits.js';
import type { TableReply, TableRequest } from './table-worker.js';
import type { Table, TableOptions, TableRow } from './table.js';

const HEAP_LIMIT_MB = 512;
const TIME_LIMIT_MS = 120_000;
/** Bounds the memory that uploads can take together. */
const inTurn = pLimit(2);

/** Reads a CSV or .xlsx file off the event loop. Throws a FileError for anything that is the file's fault. */
export async function readTable<Field extends string>(
  bytes: Uint8Array,
  options: TableOptions<Field>,
): Promise<Table<Field>> {
  checkFileSize(bytes);
  const reply = await inTurn(() => askWorker({ bytes, options }));
  if ('refusal' in reply) throw new FileError(reply.refusal.code, reply.refusal.message, reply.refusal.row);
  const rows: TableRow<Field>[] = [];
  for (const batch of reply.batches) {
    rows.push(...(JSON.parse(batch) as TableRow<Field>[]));
    await setImmediate();
  }
  return { ...(reply.table as Omit<Table<Field>, 'rows'>), rows };
}

async function askWorker(request: TableRequest): Promise<TableReply> {
  const worker = new Worker(new URL('./table-worker.js', import.meta.url), {
    workerData: request,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: HEAP_LIMIT_MB },
  });
  try {
    const [reply] = (await once(worker, 'message', { signal: AbortSignal.timeout(TIME_LIMIT_MS) })) as [TableReply];
    return reply;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code === 'ERR_WORKER_OUT_OF_MEMORY' || code === 'ABORT_ERR' ? tooMuchContent() : error;
  } finally {
    await worker.terminate();
  }
}
