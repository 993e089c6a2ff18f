import { pbkdf2Sync } from 'node:crypto';
import { expect, test } from '@jest/globals';
import pg from 'pg';
import { applyMigration } from '../../src/infra/database/migrate.js';
import { readMigrations } from '../../src/infra/database/migration-files.js';
import { ok, outcome } from '../support/client.js';
import { createDatabase } from '../support/postgres.js';
import { World } from '../support/world.js';

const PASSWORD = 'from before the upgrade';
const HASH = `pbkdf2_sha256$1$salt$${pbkdf2Sync(PASSWORD, 'salt', 1, 32, 'sha256').toString('base64')}`;
const FIRST_NEW_MIGRATION = '20261221034001';
const USERS = [
  ["o'hara", 'hara@example.com'],
  ['o’hara', 'hara@example.com\u200e'],
  ['d’arcy', '\u200edarcy@example.com'],
] as const;

test('names stored before look-alikes counted are upgraded by two instances that start together', async () => {
  const database = await createDatabase({ owner: '' });
  const migrations = await readMigrations();
  // With none of the settings that Keyrack gives a migration, as under `prisma migrate deploy`.
  const deploy = async (isDue: (name: string) => boolean) => {
    const client = new pg.Client(database.url);
    await client.connect();
    for (const migration of migrations.filter(({ name }) => isDue(name))) await applyMigration(client, migration);
    await client.end();
  };
  await deploy((name) => name < FIRST_NEW_MIGRATION);
  for (const [username, email] of USERS) {
    await database.sql(
      `INSERT INTO users (username, username_key, email, email_key, confirmed_email_key, password_hash)
       VALUES ($1, $1, $2, $2, $2, $3)`,
      [username, email, HASH],
    );
  }
  await database.sql(`
    INSERT INTO mail_tokens (user_id, purpose, token_hash, email_key, expires_at)
    SELECT id, 'reset_password', id::text, email_key, now() + interval '1 hour' FROM users;
    INSERT INTO users (username, username_key) SELECT 'zoë' || n, 'zoë' || n FROM generate_series(1, 1200) AS n;
    INSERT INTO hotels (name, slug) VALUES ('Hôtel Élysée', 'paris')`);
  await deploy((name) => name >= FIRST_NEW_MIGRATION);

  const [world] = await Promise.all([World.start({ database }), World.start({ database })]);

  const idOf = async (name: string) => (await world.signIn(name, PASSWORD)).userId;
  for (const [index, names] of USERS.entries()) for (const name of names) expect(await idOf(name)).toBe(index + 1);
  expect([await idOf("D'Arcy"), await idOf('darcy@example.com')]).toEqual([3, 3]);
  expect(await database.sql('SELECT key FROM login_names WHERE likeness IS NULL')).toEqual([]);
  expect(
    await database.sql(`
      SELECT email FROM users JOIN mail_tokens token ON token.user_id = id
      WHERE users.email_key = confirmed_email_key AND users.email_key = token.email_key ORDER BY id`),
  ).toEqual([{ email: USERS[0][1] }, { email: USERS[1][1] }, { email: 'darcy@example.com' }]);
  expect(await outcome(world.root.post('/platform/users', { username: 'zоë1200' }))).toBe('409 username_taken');
  expect((await ok(world.root.get('/hotels?search=elysee'))).count).toBe(1);
  expect((await ok(world.root.get("/platform/users?search=o'hara"))).count).toBe(2);
});
