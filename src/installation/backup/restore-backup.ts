import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { OperatorError } from '../../infra/config/operator-error.js';
import { messageOf } from '../../infra/config/system-error.js';
import { applyMigration, pendingMigrations, readHistory, underMigrationLock } from '../../infra/database/migrate.js';
import { readMigrations } from '../../infra/database/migration-files.js';
import { type Manifest, readArchive } from './archive.js';
import { columnList, listRestraints, listTables, qualified, type Table } from './tables.js';
import type { TableReport } from './take-backup.js';

/** A row in any of these means that the installation is in use. Others may hold what a migration put there. */
const SIGNS_OF_USE = ['users', 'hotels', 'audit_entries'];

/**
 * Builds the schema that the backup was taken under and loads it, in one transaction, which `beforeCommit` can still
 * fail. Later migrations are then an ordinary upgrade.
 */
export async function restoreBackup<T>(
  client: pg.Client,
  { path, manifest }: { path: string; manifest: Manifest },
  report: TableReport,
  beforeCommit: () => Promise<T>,
): Promise<T> {
  return underMigrationLock(client, async () => {
    await refuseInstallationInUse(client);
    await migrateToLevelOf(manifest, client);
    const tables = await listTables(client);
    refuseOtherTables(manifest, tables);

    const restraints = await listRestraints(client);
    await client.query(restraints.map(({ lift }) => lift).join(';'));
    await readArchive(path, async (table, rows) => report(table.name, await loadTable(client, table, rows)));
    for (const { name, value } of manifest.sequences)
      await client.query('SELECT setval($1, $2)', [qualified(name), value]);
    await client.query(restraints.map(({ reinstate }) => reinstate).join(';'));
    await client.query(`ANALYZE ${tables.map((table) => qualified(table.name)).join(', ')}`);
    return beforeCommit();
  }).catch((error: unknown) => {
    if (!(error instanceof pg.DatabaseError)) throw error;
    throw new OperatorError(`The database refused the backup, so nothing was restored: ${messageOf(error)}.`);
  });
}

async function refuseInstallationInUse(client: pg.Client): Promise<void> {
  const tables = (await listTables(client)).filter((table) => SIGNS_OF_USE.includes(table.name));
  for (const { name } of tables) {
    const { rowCount } = await client.query(`SELECT FROM ${qualified(name)} LIMIT 1`);
    if (rowCount) {
      throw new OperatorError(
        'This installation already holds data: restore into a new database or a new KEYRACK_DATA_DIR, before its first start.',
      );
    }
  }
}

async function migrateToLevelOf(manifest: Manifest, client: pg.Client): Promise<void> {
  const migrations = await readMigrations();
  const afterBackup = pendingMigrations(migrations, manifest.migrations, 'The backup');
  const pending = pendingMigrations(migrations, await readHistory(client), 'The database');
  if (afterBackup.some((migration) => !pending.includes(migration))) {
    throw new OperatorError(
      'The database has been migrated past this older backup: restore into a new one, which is then brought up to date.',
    );
  }
  for (const migration of pending) {
    if (!afterBackup.includes(migration)) await applyMigration(client, migration);
  }
}

function refuseOtherTables(manifest: Manifest, tables: Table[]): void {
  const fits = ({ name, columns }: Table): boolean =>
    tables.some((table) => table.name === name && columns.every((column) => table.columns.includes(column)));
  const strangers = manifest.tables.filter((table) => !fits(table)).map((table) => table.name);
  if (strangers.length > 0) {
    throw new OperatorError(
      `The backup holds tables or columns that no migration creates (${strangers.join(', ')}): create them first, then restore.`,
    );
  }
}

async function loadTable(client: pg.Client, table: Table, rows: AsyncIterable<Buffer>): Promise<number> {
  if (!SIGNS_OF_USE.includes(table.name)) await client.query(`DELETE FROM ONLY ${qualified(table.name)}`);
  const target = client.query(copyFrom(`COPY ${qualified(table.name)} (${columnList(table)}) FROM STDIN`));
  await pipeline(rows, target);
  return target.rowCount;
}
