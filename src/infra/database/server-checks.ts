import type { Socket } from 'node:net';
import type pg from 'pg';
import type { DatabaseUrl } from '../config/database-url/database-url.js';
import type { Finding } from '../config/finding.js';
import { SetupError } from '../config/setup-error.js';
import { foreseeAppRole, refuseUnprotectedTables } from './app-role.js';
import { QUICK_POOL_SIZE } from './connection.js';
import type { DriverClient } from './driver.js';
import { pendingMigrations, readHistory } from './migrate.js';
import { readMigrations } from './migration-files.js';
import { replicaError } from './owner-connection.js';
import { isBehindPooler, NO_TIMEOUTS, whileReading } from './session-settings.js';

interface Subject {
  client: DriverClient;
  url: DatabaseUrl;
  poolSize: number;
}

type Result = Omit<Finding, 'check'>;

/** Throws what it finds at fault. */
export type Check = (subject: Subject) => Promise<Result>;

/** Half a minute is a whole step of an authenticator's codes. */
const CLOCK_LIMITS = { warningMs: 2000, faultMs: 30_000 };

const ok = (message: string): Result => ({ status: 'ok', message });
const warning = (message: string, remedy: string): Result => ({ status: 'warning', message, remedy });

async function one<Row extends pg.QueryResultRow>(client: pg.Client, sql: string): Promise<Row> {
  return (await whileReading(client, () => client.query<Row>(sql))).rows[0]!;
}

function tls({ client, url }: Subject): Promise<Result> {
  const peer = (client.connection.stream as Socket).remoteAddress;
  return Promise.resolve(judgeTls(url, peer === undefined || /^(::1$|(::ffff:)?127\.)/.test(peer)));
}

export function judgeTls({ tls }: Pick<DatabaseUrl, 'tls'>, isOnThisMachine: boolean): Result {
  if (tls && tls.verify !== 'none') return ok("The connection is encrypted, and the server's certificate is checked.");
  const state = tls ? "is encrypted, but the server's certificate is not checked" : 'is not encrypted';
  if (isOnThisMachine) return ok(`The connection ${state}; it stays on this machine.`);
  return warning(
    `The connection ${state}.`,
    'Unless the network is private, set sslmode=verify-full in DATABASE_URL, with sslrootcert for a private CA.',
  );
}

async function primary({ client }: Subject): Promise<Result> {
  const { replica } = await one<{ replica: boolean }>(client, 'SELECT pg_is_in_recovery() AS replica');
  if (replica) throw replicaError();
  return ok('The server is a primary, and takes writes.');
}

async function ownership({ client }: Subject): Promise<Result> {
  const { creates, foreign } = await one<{ creates: boolean; foreign: string | null }>(
    client,
    `SELECT has_schema_privilege('public', 'CREATE') AND has_database_privilege(current_database(), 'CREATE') AS creates,
      (SELECT min(relname) FROM pg_class
       WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND NOT pg_has_role(relowner, 'USAGE')
         AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = pg_class.oid AND deptype = 'e')) AS foreign`,
  );
  if (!creates)
    throw new SetupError('The login does not own the database', 'hand it over with ALTER DATABASE ... OWNER TO');
  if (foreign) {
    throw new SetupError(
      `The login does not own every table, such as ${foreign}`,
      'sign in as their owner, or hand them over with REASSIGN OWNED',
    );
  }
  return ok('The login owns the database and its tables.');
}

function rowSecurity({ client }: Subject): Promise<Result> {
  return whileReading(client, async () => {
    const role = await foreseeAppRole(client);
    await refuseUnprotectedTables(client);
    return ok(`Requests run as the role ${role}, which row-level security binds.`);
  });
}

async function migrations({ client }: Subject): Promise<Result> {
  const history = await whileReading(client, () => readHistory(client));
  const pending = pendingMigrations(await readMigrations(), history, 'The database');
  if (history.length === 0) return ok('The database is new: the first start makes its tables.');
  if (pending.length === 0) return ok(`All ${history.length} migrations are applied.`);
  return warning(
    `Migrations not yet applied: ${pending.length}.`,
    'Take a backup, then start Keyrack or run `keyrack migrate`.',
  );
}

async function durability({ client }: Subject): Promise<Result> {
  const { off } = await one<{ off: string | null }>(
    client,
    `SELECT string_agg(name, ' and ') AS off FROM pg_settings
     WHERE name IN ('fsync', 'full_page_writes') AND setting = 'off'`,
  );
  if (!off) return ok('A change is on disk before it is acknowledged.');
  return warning(
    `The server runs with ${off} off, so a power cut can lose or damage acknowledged changes.`,
    `Turn ${off} on in postgresql.conf.`,
  );
}

async function pooler({ client, url }: Subject): Promise<Result> {
  if (url.isPooled)
    return ok('DATABASE_URL declares a pooler, so nothing is kept on a connection between transactions.');
  if (!(await isBehindPooler(client, NO_TIMEOUTS))) return ok('Keyrack reaches PostgreSQL directly.');
  return warning(
    'A pooler stands before PostgreSQL, and DATABASE_URL does not say so.',
    'Add pgbouncer=true to DATABASE_URL, so that Keyrack need not find it out.',
  );
}

async function connections({ client, url, poolSize }: Subject): Promise<Result> {
  if (url.isPooled || (await isBehindPooler(client, NO_TIMEOUTS))) return ok('The pooler limits the connections.');
  // A negative limit is none, and a superuser is bound only by the server's.
  const { allowed } = await one<{ allowed: number }>(
    client,
    `SELECT CASE WHEN rolsuper THEN current_setting('max_connections')::int ELSE least(
       current_setting('max_connections')::int - current_setting('superuser_reserved_connections')::int,
       nullif(rolconnlimit, -1), nullif(datconnlimit, -1)) END AS allowed
     FROM pg_roles, pg_database WHERE rolname = session_user AND datname = current_database()`,
  );
  const needed = poolSize + QUICK_POOL_SIZE;
  const state = `An instance opens up to ${needed} connections, and the login is allowed ${allowed}`;
  if (needed > allowed)
    throw new SetupError(state, "lower KEYRACK_DB_POOL_SIZE, or raise the server's or the login's limit");
  return ok(`${state}.`);
}

function clock({ client }: Subject): Promise<Result> {
  return whileReading(client, async () => {
    const asked = Date.now();
    const { rows } = await client.query<{ now: Date }>('SELECT clock_timestamp() AS now');
    return judgeClock(asked, rows[0]!.now.getTime(), Date.now());
  });
}

/** The database read its clock at some moment between `asked` and `answered`, so a slow answer is no difference. */
export function judgeClock(asked: number, theirs: number, answered: number): Result {
  const apart = Math.max(asked - theirs, theirs - answered, 0);
  if (apart < CLOCK_LIMITS.warningMs) return ok("This machine's clock agrees with the database's.");
  return {
    status: apart < CLOCK_LIMITS.faultMs ? 'warning' : 'fault',
    message: `This machine's clock is ${Math.round(apart / 1000)} s ${theirs < asked ? 'ahead of' : 'behind'} the database's.`,
    remedy: 'Keep both machines on network time (NTP), since grants, logins and terminals end by the clock.',
  };
}

export const SERVER_CHECKS = {
  'Database TLS': tls,
  Primary: primary,
  'Database owner': ownership,
  'Row-level security': rowSecurity,
  Migrations: migrations,
  Durability: durability,
  Pooler: pooler,
  Connections: connections,
  Clock: clock,
};
