import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { checkDatabase, describeDatabase } from '../../../src/infra/database/diagnose.js';
import { judgeClock, judgeTls } from '../../../src/infra/database/server-checks.js';
import { makeAwkward } from '../../environments/awkward-defaults.js';
import { createDatabase } from '../../support/postgres.js';
import { scratchDir } from '../../support/server-process.js';

/** What is not in order, by check. The suite's server runs without fsync, so that is left out. */
async function troubles(databaseUrl: string) {
  const findings = await checkDatabase({ databaseUrl, dataDir: '', databasePoolSize: 10 });
  const bad = findings.filter(({ status }) => status !== 'ok');
  for (const { remedy } of bad) expect(remedy).toMatch(/^[A-Z].+\.$/);
  return bad.filter(({ check }) => check !== 'Durability').map(({ status, message }) => `${status}: ${message}`);
}

test('a new database with awkward defaults is in order, and is left empty', async () => {
  const database = await makeAwkward(await createDatabase({ owner: '' }));
  expect(await troubles(database.url)).toEqual([]);
  expect(await database.sql(`SELECT 1 FROM pg_tables WHERE schemaname = 'public'`)).toEqual([]);
});

test('a server without fsync gets a warning', async () => {
  const { url } = await createDatabase();
  expect(await checkDatabase({ databaseUrl: url, dataDir: '', databasePoolSize: 10 })).toContainEqual(
    expect.objectContaining({ check: 'Durability', status: 'warning', message: expect.stringContaining('fsync') }),
  );
});

test.each([
  [{}, 'ALTER TABLE staff DISABLE ROW LEVEL SECURITY', /^fault: .*not in force on staff/],
  [{}, `UPDATE _prisma_migrations SET migration_name = '9' || migration_name`, /^fault: .*does not know/],
  [{}, `DELETE FROM _prisma_migrations WHERE migration_name LIKE '%_times_in_utc'`, /^warning: .*not yet applied: 1/],
  [{ owner: '' }, 'CREATE TABLE stray ()', /^fault: .*does not own .*stray/],
  [{ owner: 'BYPASSRLS' }, 'SELECT', /^fault: .*bypasses row-level security/],
  [{ owner: 'CONNECTION LIMIT 5' }, 'SELECT', /^fault: .*up to 12 connections.* 5\./],
  [{ owner: 'NOINHERIT VALID UNTIL $$2000-01-01$$' }, 'SELECT', /^fault: .*password authentication failed/],
  [{ empty: true, clauses: `ENCODING 'LATIN1' LOCALE_PROVIDER libc LOCALE 'C'` }, 'SELECT', /^fault: .*LATIN1/],
])('%j and %s', async (options, change, trouble) => {
  const database = await createDatabase(options);
  await database.sql(change);
  expect(await troubles(database.url)).toEqual([expect.stringMatching(trouble)]);
});

test('asking for TLS of a server without it names the remedy', async () => {
  const databaseUrl = (await createDatabase()).url.replace('disable', 'prefer');
  expect(await checkDatabase({ databaseUrl, dataDir: '', databasePoolSize: 1 })).toMatchObject([
    { status: 'fault', remedy: expect.stringContaining('sslmode=disable') },
  ]);
});

test('no embedded database is made for the check', async () => {
  const dataDir = join(scratchDir(), 'data');
  expect(await checkDatabase({ databaseUrl: undefined, dataDir, databasePoolSize: 1 })).toMatchObject([
    { status: 'ok' },
  ]);
  expect(existsSync(dataDir)).toBe(false);
});

test('a slow answer is not taken for a wrong clock', () => {
  expect(judgeClock(0, 50_000, 60_000).status).toBe('ok');
  expect(judgeClock(5000, 0, 5010)).toMatchObject({ status: 'warning', message: expect.stringContaining('5 s ahead') });
  expect(judgeClock(0, 60_010, 10)).toMatchObject({ status: 'fault', message: expect.stringContaining('60 s behind') });
});

test('a plain connection is in order only on this machine', () => {
  expect([true, false].map((isLocal) => judgeTls({ tls: null }, isLocal).status)).toEqual(['ok', 'warning']);
});

test('the description says which database, and no secret', () => {
  expect(describeDatabase({ databaseUrl: 'postgres://me:hu@sh@db.example:6432/app?sslpassword=x', dataDir: '' })).toBe(
    'PostgreSQL at db.example:6432, database app, user me',
  );
});
