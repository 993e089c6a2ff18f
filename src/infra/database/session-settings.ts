// A server, a database, a role, the URL's `options` and PGOPTIONS can each change PostgreSQL's defaults. Keyrack
// inherits none that it relies on.
import type pg from 'pg';
import type { DriverClient } from './driver.js';

/** In milliseconds; 0 is no limit. */
export interface Timeouts {
  statement: number;
  idleInTransaction: number;
}

export const NO_TIMEOUTS: Timeouts = { statement: 0, idleInTransaction: 0 };

const SETTINGS = {
  // Prisma's adapter writes times without a zone, and drops the zone of those it reads.
  timezone: "'UTC'",
  datestyle: "'ISO, MDY'",
  intervalstyle: 'postgres',
  client_encoding: "'UTF8'",
  bytea_output: 'hex',
  extra_float_digits: '3',
  search_path: 'public, pg_temp',
  standard_conforming_strings: 'on',
  array_nulls: 'on',
  transform_null_equals: 'off',
  quote_all_identifiers: 'off',
  gin_fuzzy_search_limit: '0',
  row_security: 'on',
  exit_on_error: 'off',
  lock_timeout: '0',
  'app.hotel': "''",
  'app.across_hotels': "''",
};

/**
 * Set only where they are wrong: the first is new in PostgreSQL 17, any other level of the second is durable and the
 * operator's choice, and the third, which silences triggers and foreign keys, takes a superuser.
 */
const corrections = (isLocal: boolean): string => `
  SELECT set_config(name, wanted, ${isLocal}) FROM (VALUES
    ('transaction_timeout', '0', current_setting('transaction_timeout', true) <> '0'),
    ('synchronous_commit', 'on', current_setting('synchronous_commit') = 'off'),
    ('session_replication_role', 'origin', current_setting('session_replication_role') = 'replica')
  ) AS settings (name, wanted, is_wrong) WHERE is_wrong`;

const assignments = (command: string, settings: Record<string, string | number>): string =>
  Object.entries(settings)
    .map(([name, value]) => `${command} ${name} = ${value}`)
    .join('; ');

const withTimeouts = ({ statement, idleInTransaction }: Timeouts): Record<string, string | number> => ({
  statement_timeout: statement,
  idle_in_transaction_session_timeout: idleInTransaction,
  ...SETTINGS,
});

export const READ_WRITE = 'ISOLATION LEVEL READ COMMITTED, READ WRITE';
export const READ_ONLY = 'ISOLATION LEVEL READ COMMITTED, READ ONLY';

/**
 * Opens a transaction that carries every setting itself, as one behind a pooler must. It is one message, so one round
 * trip. `first` runs before the transaction's first query.
 */
export function beginSql(mode: string, timeouts: Timeouts, first = ''): string {
  return `BEGIN ${mode}, NOT DEFERRABLE; ${assignments('SET LOCAL', withTimeouts(timeouts))}; ${first}; ${corrections(true)}`;
}

/** One query that takes no parameters, in a transaction of its own and one round trip. */
export async function readAlone<Row extends pg.QueryResultRow>(
  client: pg.Pool | pg.ClientBase,
  timeouts: Timeouts,
  sql: string,
): Promise<Row[]> {
  const results = await client.query(`${beginSql(READ_ONLY, timeouts)}; ${sql}; COMMIT`);
  return (results as unknown as pg.QueryResult<Row>[]).at(-2)!.rows;
}

/** A pooler answers the opening of a connection itself, and so names a process that is not the server's. */
export async function isBehindPooler(client: DriverClient, timeouts: Timeouts): Promise<boolean> {
  const [row] = await readAlone<{ pid: number }>(client, timeouts, 'SELECT pg_backend_pid() AS pid');
  return row?.pid !== client.processID;
}

/** Sets everything once, for a connection that has its server process to itself. */
export async function settleSession(client: pg.ClientBase, timeouts: Timeouts): Promise<void> {
  const settings = {
    ...withTimeouts(timeouts),
    idle_session_timeout: 0,
    default_transaction_isolation: "'read committed'",
    default_transaction_read_only: 'off',
    default_transaction_deferrable: 'off',
  };
  await client.query(`BEGIN ${READ_ONLY}; ${assignments('SET', settings)}; ${corrections(false)}; COMMIT`);
}

/** Commits if `work` succeeds. */
export async function inTransaction<T>(client: pg.ClientBase, begin: string, work: () => Promise<T>): Promise<T> {
  try {
    await client.query(begin);
    const result = await work();
    await client.query('COMMIT');
    return result;
  } catch (error) {
    await client.query('ROLLBACK').catch(() => undefined);
    throw error;
  }
}

export function whileReading<T>(client: pg.ClientBase, work: () => Promise<T>): Promise<T> {
  return inTransaction(client, beginSql(READ_ONLY, NO_TIMEOUTS), work);
}
