import type pg from 'pg';
import type { Config } from '../config/config.js';
import { prepareAppRole } from './app-role.js';
import type { Connection } from './connection.js';
import { readUrl } from './driver.js';
import { EmbeddedServer } from './embedded/embedded-server.js';
import { migrate, underMigrationLock } from './migrate.js';
import { readMigrations } from './migration-files.js';
import { withOwner } from './owner-connection.js';

export type DatabaseLocation = Pick<Config, 'databaseUrl' | 'dataDir'>;

export interface DatabaseServer {
  url: string;
  /** Where the embedded server keeps its files. */
  home?: string;
  close(): Promise<void>;
}

export interface OpenDatabase extends Omit<DatabaseServer, 'url'> {
  connection: Connection;
  /** The migrations that this call applied. */
  applied: string[];
}

/** Starts or reaches PostgreSQL, migrates it, and makes sure that row-level security will be in force. */
export async function openDatabase(location: DatabaseLocation): Promise<OpenDatabase> {
  const server = await reachServer(location);
  try {
    const { applied, appRole } = await withOwner(server.url, upgrade);
    return { connection: { url: server.url, appRole }, applied, home: server.home, close: () => server.close() };
  } catch (error) {
    await server.close();
    throw error;
  }
}

export async function reachServer({ databaseUrl, dataDir }: DatabaseLocation): Promise<DatabaseServer> {
  if (!databaseUrl) return EmbeddedServer.open(dataDir);
  for (const { message } of readUrl(databaseUrl).warnings) console.error(message);
  return { url: databaseUrl, close: () => Promise.resolve() };
}

export async function upgrade(client: pg.Client): Promise<{ applied: string[]; appRole: string | null }> {
  const applied = await migrate(client, await readMigrations());
  return { applied, appRole: await underMigrationLock(client, () => prepareAppRole(client)) };
}
