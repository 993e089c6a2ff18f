import pg from 'pg';
import { SetupError } from '../config/setup-error.js';
import { hasCode, messageOf } from '../config/system-error.js';
import { connectFault } from './connect-fault.js';
import { DriverClient, driverConfig, readUrl } from './driver.js';
import { isBehindPooler, NO_TIMEOUTS, readAlone, settleSession } from './session-settings.js';

const OLDEST_VERSION = 15;
const CONNECT_TIMEOUT_MS = 10_000;

export const replicaError = (): SetupError =>
  new SetupError('The database in DATABASE_URL is a read-only replica', 'name the primary, or promote this server');

/** Lends one connection, as the login itself, to a server that is fit for Keyrack. */
export async function withOwner<T>(url: string, work: (client: DriverClient) => Promise<T>): Promise<T> {
  const client = await connect(url);
  try {
    await refuseUnfitServer(client);
    if (!readUrl(url).isPooled && !(await isBehindPooler(client, NO_TIMEOUTS)))
      await settleSession(client, NO_TIMEOUTS);
    return await work(client);
  } catch (error) {
    throw explained(error);
  } finally {
    await client.end();
  }
}

/** The same error with its remedy, if it comes of how the server is set up. */
export function explained(error: unknown): unknown {
  if (!(error instanceof pg.DatabaseError)) return error;
  if (error.routine === 'check_transaction_read_only' || /during recovery/.test(error.message)) return replicaError();
  if (hasCode(error, '42501') && error.message.includes('session_replication_role')) {
    return new SetupError(
      'The login starts with session_replication_role = replica, under which no trigger or foreign key works',
      'have a superuser reset that setting for the role, the database and the server',
    );
  }
  if (hasCode(error, '08P01') && /statement pooling/.test(error.message))
    return new SetupError('The pooler allows no transactions', 'set its pool_mode to transaction or session');
  if (!hasCode(error, '42501', '25006')) return error;
  return new SetupError(
    `The login in DATABASE_URL must own a writable database and its tables (${messageOf(error)})`,
    'sign in as their owner, or hand them to this login',
  );
}

export async function connect(url: string): Promise<DriverClient> {
  const before = performance.eventLoopUtilization();
  let client: DriverClient | undefined;
  try {
    client = new DriverClient(driverConfig(readUrl(url), CONNECT_TIMEOUT_MS));
    await client.connect();
    return client;
  } catch (error) {
    await client?.end();
    // The application's code loads meanwhile, which on a busy machine can use up the time that the server was given.
    const { active, utilization } = performance.eventLoopUtilization(before);
    if (messageOf(error) === 'timeout expired' && active > 500 && utilization > 0.5) return connect(url);
    throw connectFault(error);
  }
}

/** Gives the server's major version. */
export async function refuseUnfitServer(client: pg.Client): Promise<number> {
  const [server] = await readAlone<{ version: number; encoding: string }>(
    client,
    NO_TIMEOUTS,
    "SELECT current_setting('server_version_num')::integer / 10000 AS version, current_setting('server_encoding') AS encoding",
  );
  const { version, encoding } = server!;
  if (version < OLDEST_VERSION) {
    throw new SetupError(
      `Keyrack needs PostgreSQL ${OLDEST_VERSION} or later, and this server is version ${version}`,
      'upgrade it',
    );
  }
  if (encoding !== 'UTF8')
    throw new SetupError(`The database is encoded as ${encoding}`, "create it with ENCODING 'UTF8'");
  return version;
}
