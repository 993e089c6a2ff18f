import pg from 'pg';
import type { Config } from '../config/config.js';
import { OperatorError } from '../config/operator-error.js';
import { hasCode, messageOf } from '../config/system-error.js';
import { prepareAppRole } from './app-role.js';
import type { Connection } from './connection.js';
import { EmbeddedServer } from './embedded/embedded-server.js';
import { migrate, underMigrationLock } from './migrate.js';
import { readMigrations } from './migration-files.js';

const OLDEST_VERSION = 15;
const CONNECT_TIMEOUT_MS = 10_000;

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
  return databaseUrl ? { url: databaseUrl, close: () => Promise.resolve() } : EmbeddedServer.open(dataDir);
}

export async function upgrade(client: pg.Client): Promise<{ applied: string[]; appRole: string | null }> {
  const applied = await migrate(client, await readMigrations());
  return { applied, appRole: await underMigrationLock(client, () => prepareAppRole(client)) };
}

/** Lends one connection, as the login itself, to a server that is fit for Keyrack. */
export async function withOwner<T>(
  url: string,
  work: (client: pg.Client) => Promise<T>,
  connectTimeoutMs = CONNECT_TIMEOUT_MS,
): Promise<T> {
  const client = await connect(url, connectTimeoutMs);
  try {
    await refuseUnfitServer(client);
    return await work(client);
  } catch (error) {
    if (!hasCode(error, '42501', '25006')) throw error;
    throw new OperatorError(
      `The login in DATABASE_URL must own a writable database and its tables: ${messageOf(error)}.`,
    );
  } finally {
    await client.end();
  }
}

async function connect(url: string, timeoutMs: number): Promise<pg.Client> {
  const before = performance.eventLoopUtilization();
  let client: pg.Client | undefined;
  try {
    client = new pg.Client({ connectionString: url, connectionTimeoutMillis: timeoutMs });
    // A lost connection also fails the query in flight, which is where it gets reported.
    client.on('error', () => undefined);
    await client.connect();
    return client;
  } catch (error) {
    await client?.end();
    // The application's code loads meanwhile, which on a busy machine can use up the time that the server was given.
    if (performance.eventLoopUtilization(before).active > timeoutMs / 2) return connect(url, timeoutMs);
    throw new OperatorError(`Cannot connect to the database in DATABASE_URL: ${messageOf(error)}.`);
  }
}

async function refuseUnfitServer(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ version: number; encoding: string }>(
    "SELECT current_setting('server_version_num')::integer / 10000 AS version, current_setting('server_encoding') AS encoding",
  );
  const { version, encoding } = rows[0]!;
  if (version < OLDEST_VERSION) {
    throw new OperatorError(
      `Keyrack needs PostgreSQL ${OLDEST_VERSION} or later, and this server is version ${version}.`,
    );
  }
  if (encoding !== 'UTF8') {
    throw new OperatorError(`The database is encoded as ${encoding}: create it with ENCODING 'UTF8'.`);
  }
}
