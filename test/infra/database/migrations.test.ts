import { join } from 'node:path';
import pg from 'pg';
import { migrate as applyAll } from '../../../src/infra/database/migrate.js';
import { readMigrations } from '../../../src/infra/database/migration-files.js';
import { createDatabase, query, type TestDatabase } from '../../support/postgres.js';
import { keyrack, ROOT, spawnNode } from '../../support/server-process.js';

const migrate = (database: TestDatabase) => keyrack(['migrate'], { DATABASE_URL: database.url });

const refusal = (words: string) => ({
  code: 1,
  stdout: '',
  stderr: expect.stringMatching(new RegExp(`^Database: .*\\n.*${words}.*\\.\\n$`)),
});

/** All that a Prisma schema can express. Not checks, policies, triggers, generated values, or partial or expression indexes. */
async function describeTables(database: TestDatabase) {
  const rows = await database.sql(`
    WITH tables AS (
      SELECT oid, relname FROM pg_class
      WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND relname <> '_prisma_migrations')
    SELECT concat_ws(' ', relname, attname, format_type(atttypid, atttypmod), attnotnull, pg_get_expr(adbin, adrelid)) AS line
    FROM tables JOIN pg_attribute ON attrelid = tables.oid AND attnum > 0 AND NOT attisdropped
    LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum) AND attgenerated = ''
    UNION ALL SELECT concat_ws(' ', relname, conname, pg_get_constraintdef(c.oid))
    FROM tables JOIN pg_constraint c ON conrelid = tables.oid AND contype IN ('p', 'f')
    UNION ALL SELECT pg_get_indexdef(indexrelid)
    FROM tables JOIN pg_index ON indrelid = tables.oid AND indpred IS NULL AND indexprs IS NULL AND NOT indisexclusion
    UNION ALL SELECT enumtypid::regtype || ' ' || string_agg(enumlabel, ',' ORDER BY enumlabel) FROM pg_enum GROUP BY enumtypid
    ORDER BY line`);
  return rows.map((row) => row.line);
}

test('the migrations build the tables that the Prisma schema describes', async () => {
  const [migrated, fromSchema] = [await createDatabase(), await createDatabase({ empty: true })];
  const script = await spawnNode([join(ROOT, 'scripts/schema-sql.js')], { DATABASE_URL: fromSchema.url }).ended;
  expect(script).toMatchObject({ code: 0, stdout: expect.stringContaining('CREATE TABLE "staff"') });
  await fromSchema.sql(script.stdout);

  expect(await describeTables(migrated)).toEqual(await describeTables(fromSchema));
});

test('processes that migrate together apply each migration once', async () => {
  const database = await createDatabase({ empty: true });
  const runs = await Promise.all([migrate(database), migrate(database), migrate(database)]);
  const names = (await readMigrations()).map((migration) => migration.name);

  expect(runs.map((run) => run.code)).toEqual([0, 0, 0]);
  expect(runs.flatMap((run) => run.stdout.match(/(?<=Applied )\w+/g) ?? []).sort()).toEqual(names);
  expect(await database.sql('SELECT FROM _prisma_migrations WHERE finished_at IS NOT NULL')).toHaveLength(names.length);
});

test('a migration that fails leaves nothing of itself', async () => {
  const database = await createDatabase({ empty: true });
  const client = new pg.Client(database.url);
  await client.connect();
  const attempt = applyAll(client, [
    { name: '1_good', checksum: '1', sql: 'CREATE TABLE kept (id int)' },
    { name: '2_bad', checksum: '2', sql: 'CREATE TABLE lost (id int); SELECT 1 / 0' },
  ]).finally(() => client.end());

  await expect(attempt).rejects.toThrow('2_bad failed and was rolled back: division by zero');
  expect(
    await database.sql(
      `SELECT to_regclass('kept') AS kept, to_regclass('lost') AS lost, migration_name FROM _prisma_migrations`,
    ),
  ).toEqual([{ kept: 'kept', lost: null, migration_name: '1_good' }]);
});

test.each([
  ['an edited migration', `UPDATE _prisma_migrations SET checksum = 'other'`, 'has been edited'],
  [
    'a newer migration',
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('x', 'x', '9_next', now())`,
    '9_next, which this release does not know',
  ],
  ['a migration left unfinished', 'UPDATE _prisma_migrations SET finished_at = NULL', 'unfinished'],
  ['a policy switched off', 'ALTER TABLE staff DISABLE ROW LEVEL SECURITY', 'not in force on staff'],
  ['a policy that is not forced', 'ALTER TABLE hotels NO FORCE ROW LEVEL SECURITY', 'not in force on hotels'],
  ['a policy dropped', 'DROP POLICY hotel_isolation ON audit_entries', 'not in force on audit_entries'],
  ['a new hotel table with no policy', 'CREATE TABLE spa (hotel_id int)', 'not in force on spa'],
])('refuses a database with %s', async (_, change, words) => {
  const database = await createDatabase();
  await database.sql(change);
  expect(await migrate(database)).toEqual(refusal(words));
});

test('refuses a database that is not UTF-8', async () => {
  const database = await createDatabase({ empty: true, clauses: `ENCODING 'LATIN1' LOCALE_PROVIDER libc LOCALE 'C'` });
  expect(await migrate(database)).toEqual(refusal('LATIN1'));
});

test('a wrong password is one sentence, which does not repeat it', async () => {
  const database = await createDatabase();
  const url = Object.assign(new URL(database.url), { password: 'not-this-one' }).href;
  const result = await migrate({ ...database, url });

  expect(result).toEqual(refusal('password authentication failed'));
  expect(result.stderr).not.toContain('not-this-one');
});

test('refuses a login that would bypass row-level security and may not create a role', async () => {
  expect(await migrate(await createDatabase({ owner: 'BYPASSRLS' }))).toEqual(refusal('bypasses row-level security'));
});

test('refuses an application role that was made to bypass row-level security', async () => {
  const database = await createDatabase();
  await database.sql(`CREATE ROLE ${database.name}_app BYPASSRLS`);
  expect(await migrate(database)).toEqual(refusal(`${database.name}_app", which bypasses`));
});

describe.each([
  ['a superuser', undefined, true],
  ['an owner who may create roles', 'CREATEROLE', true],
  ['a plain owner', '', false],
])('migrated by %s', (_, owner, hasRole) => {
  let database: TestDatabase;
  const asApplication = (sql: string) =>
    query(database.url, `${hasRole ? `SET ROLE ${database.name}_app;` : ''} ${sql}`);

  beforeAll(async () => {
    database = await createDatabase({ owner });
    for (let run = 0; run < 2; run++) expect(await migrate(database)).toMatchObject({ code: 0 });
    await database.sql(`INSERT INTO hotels (id, name, slug) VALUES (1, 'One', 'one'), (2, 'Two', 'two')`);
  });

  test('the application sees only the hotel that is set', async () => {
    expect(await asApplication('SELECT slug FROM hotels')).toEqual([]);
    expect(await asApplication(`SET app.hotel = 2; SELECT slug FROM hotels`)).toEqual([{ slug: 'two' }]);
  });

  test.each([`UPDATE audit_entries SET action = ''`, 'DELETE FROM audit_entries', 'TRUNCATE audit_entries'])(
    'it may not %s',
    async (sql) => {
      await expect(asApplication(sql)).rejects.toThrow('permission denied');
    },
  );

  if (hasRole) {
    test('it has no business with the migration history', async () => {
      await expect(asApplication('SELECT FROM _prisma_migrations')).rejects.toThrow('permission denied');
    });
  }
});
