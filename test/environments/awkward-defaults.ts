import type { TestDatabase } from '../support/postgres.js';

/** Each differs from what Keyrack relies on. They are spread over the server, the database and the role. */
export const AWKWARD_SERVER = {
  timezone: 'Europe/Berlin',
  datestyle: 'German, DMY',
  intervalstyle: 'sql_standard',
  bytea_output: 'escape',
  extra_float_digits: '-10',
  synchronous_commit: 'off',
};

const AWKWARD_DATABASE = {
  default_transaction_isolation: 'repeatable read',
  default_transaction_read_only: 'on',
  default_transaction_deferrable: 'on',
  client_encoding: 'LATIN1',
  standard_conforming_strings: 'off',
  array_nulls: 'off',
  transform_null_equals: 'on',
  quote_all_identifiers: 'on',
};

const AWKWARD_ROLE = {
  search_path: 'nowhere',
  row_security: 'off',
  exit_on_error: 'on',
  lock_timeout: '1ms',
  statement_timeout: '900ms',
  idle_in_transaction_session_timeout: '1ms',
  'app.across_hotels': 'on',
  'app.hotel': '1',
};

export async function makeAwkward(database: TestDatabase): Promise<TestDatabase> {
  const alter = (what: string, settings: object) =>
    Object.entries(settings).map(([name, value]) => `ALTER ${what} SET ${name} = '${value}'`);
  const role = `ROLE ${new URL(database.url).username}`;
  await database.sql([...alter(`DATABASE ${database.name}`, AWKWARD_DATABASE), ...alter(role, AWKWARD_ROLE)].join(';'));
  return database;
}
