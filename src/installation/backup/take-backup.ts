import type { Readable } from 'node:stream';
import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { OperatorError } from '../../infra/config/operator-error.js';
import { readHistory } from '../../infra/database/migrate.js';
import { beginSql, NO_TIMEOUTS, whileReading } from '../../infra/database/session-settings.js';
import { packArchive } from './archive.js';
import type { BackupSecrets } from './backup-secrets.js';
import { columnList, listSequences, listTables, qualified, type Table } from './tables.js';

export type TableReport = (table: string, rows: number) => void;

/** Hands `write` the bytes of one consistent snapshot. Requests are not held up, and the database is left unmigrated. */
export async function takeBackup(
  client: pg.Client,
  secrets: BackupSecrets,
  write: (bytes: Readable) => Promise<void>,
  report: TableReport,
): Promise<void> {
  if ((await whileReading(client, () => readHistory(client))).length === 0) {
    throw new OperatorError('The database holds no Keyrack installation, so there is nothing to back up.');
  }
  // Locking comes before the first query, which fixes the snapshot: a migration is then wholly in it or has to wait.
  const names = (await whileReading(client, () => listTables(client))).map((table) => qualified(table.name));
  const first = `SET LOCAL app.across_hotels = 'on'; LOCK ${names.join(', ')} IN ACCESS SHARE MODE`;
  await client.query(beginSql('ISOLATION LEVEL REPEATABLE READ, READ ONLY', NO_TIMEOUTS, first));

  async function* readTable(table: Table): AsyncGenerator<Buffer> {
    const rows = client.query(
      copyTo(`COPY (SELECT ${columnList(table)} FROM ONLY ${qualified(table.name)}) TO STDOUT`),
    );
    yield* rows as AsyncIterable<Buffer>;
    // The count arrives after the last row.
    await client.query('');
    report(table.name, rows.rowCount);
  }

  const manifest = {
    takenAt: new Date().toISOString(),
    migrations: await readHistory(client),
    tables: await listTables(client),
    sequences: await listSequences(client),
    ...secrets,
  };
  await write(packArchive(manifest, readTable));
  await client.query('COMMIT');
}
