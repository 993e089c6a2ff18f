import { createHash } from 'node:crypto';
import pg from 'pg';
import { SetupError } from '../config/setup-error.js';
import { hasCode } from '../config/system-error.js';
import { HISTORY_TABLE } from './migrate.js';

const INSUFFICIENT_PRIVILEGE = '42501';
const MAX_NAME_BYTES = 63;

/**
 * Sets up the role that requests run as, and gives its name; null where the login may not have one and serves as itself.
 * Either way it refuses unless row-level security will bind. Call it under the migration lock.
 */
export async function prepareAppRole(client: pg.Client): Promise<string | null> {
  const { role, login, isSwitched } = await readNames(client);
  const hasRole = await obtainRole(client, role);

  if (hasRole) await grantDataRights(client, pg.escapeIdentifier(role));
  else await client.query('REVOKE UPDATE, DELETE, TRUNCATE ON audit_entries FROM CURRENT_USER');

  await refuseBypass(client, hasRole ? role : login);
  await refuseUnprotectedTables(client);
  if (hasRole) return role;
  // A login whose default role is another was judged as that role, so it must not fall back to itself.
  return isSwitched ? login : null;
}

/** Changes nothing: names the role that `prepareAppRole` would settle on, and refuses it as that would. */
export async function foreseeAppRole(client: pg.Client): Promise<string> {
  const { role, login } = await readNames(client);
  const { rowCount } = await client.query(
    `SELECT FROM pg_roles own LEFT JOIN pg_roles app ON app.rolname = $1
     WHERE own.rolname = current_user AND app.rolcanlogin IS NOT TRUE
       AND (own.rolsuper OR own.rolcreaterole OR pg_has_role(app.oid, 'MEMBER'))`,
    [role],
  );
  await refuseBypass(client, rowCount ? role : login);
  return rowCount ? role : login;
}

async function readNames(client: pg.Client): Promise<{ role: string; login: string; isSwitched: boolean }> {
  const { rows } = await client.query<{ database: string; login: string; isSwitched: boolean }>(
    'SELECT current_database() AS database, current_user AS login, current_user <> session_user AS "isSwitched"',
  );
  const { database, ...names } = rows[0]!;
  return { role: roleNameFor(database), ...names };
}

/** Roles belong to the whole server, so each database gets its own. */
function roleNameFor(database: string): string {
  const name = `${database}_app`;
  if (Buffer.byteLength(name) <= MAX_NAME_BYTES && !name.startsWith('pg_')) return name;
  return `keyrack_${createHash('sha256').update(database).digest('hex').slice(0, 16)}_app`;
}

async function obtainRole(client: pg.Client, role: string): Promise<boolean> {
  const name = pg.escapeIdentifier(role);
  const { rows } = await client.query<{ rolcanlogin: boolean }>('SELECT rolcanlogin FROM pg_roles WHERE rolname = $1', [
    role,
  ]);
  // A role of that name that can sign in is the login itself, or someone else's, who must not be given our data.
  if (rows[0]?.rolcanlogin) return false;
  if (!rows[0] && !(await isAllowed(client, `CREATE ROLE ${name} NOLOGIN`))) return false;
  const switchAndBack = `SET LOCAL ROLE ${name}; RESET ROLE`;
  return (
    (await isAllowed(client, switchAndBack)) || isAllowed(client, `GRANT ${name} TO CURRENT_USER; ${switchAndBack}`)
  );
}

async function isAllowed(client: pg.Client, sql: string): Promise<boolean> {
  try {
    await client.query(`SAVEPOINT attempt; ${sql}; RELEASE attempt`);
    return true;
  } catch (error) {
    if (!hasCode(error, INSUFFICIENT_PRIVILEGE)) throw error;
    await client.query('ROLLBACK TO attempt');
    return false;
  }
}

async function grantDataRights(client: pg.Client, role: string): Promise<void> {
  await client.query(`
    GRANT USAGE ON SCHEMA public TO ${role};
    GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA public TO ${role};
    GRANT USAGE, SELECT, UPDATE ON ALL SEQUENCES IN SCHEMA public TO ${role};
    REVOKE ALL ON ${HISTORY_TABLE} FROM ${role};
    REVOKE UPDATE, DELETE, TRUNCATE ON audit_entries FROM ${role}`);
}

async function refuseBypass(client: pg.Client, role: string): Promise<void> {
  const { rowCount } = await client.query('SELECT FROM pg_roles WHERE rolname = $1 AND (rolsuper OR rolbypassrls)', [
    role,
  ]);
  if (rowCount) {
    throw new SetupError(
      `Requests would run as the database role "${role}", which bypasses row-level security`,
      'make it NOSUPERUSER NOBYPASSRLS',
    );
  }
}

export async function refuseUnprotectedTables(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ name: string }>(`
    SELECT relname AS name FROM pg_class t
    WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'p')
      AND (relname = 'hotels' OR EXISTS (SELECT FROM pg_attribute WHERE attrelid = t.oid AND attname = 'hotel_id'))
      AND NOT (relrowsecurity AND relforcerowsecurity
        AND EXISTS (SELECT FROM pg_policy WHERE polrelid = t.oid AND polpermissive))
    ORDER BY relname`);
  if (rows.length > 0) {
    const names = rows.map((row) => row.name).join(', ');
    throw new SetupError(
      `Row-level security is not in force on ${names}`,
      'give each table of hotel data an enabled, forced policy',
    );
  }
}
