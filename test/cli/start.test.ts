import pg from 'pg';
import request from 'supertest';
import { createDatabase } from '../support/postgres.js';
import { startServer } from '../support/server.js';
import { printedPassword, signIn } from '../support/printed-logins.js';
import { waitUntil } from '../support/wait.js';

test('two instances that start together migrate once and make one superuser', async () => {
  const database = await createDatabase({ empty: true });
  const env = { KEYRACK_ADMIN_PASSWORD: undefined };
  const servers = await Promise.all([startServer({ database, env }), startServer({ database, env })]);
  const output = servers.map((server) => server.output()).join('\n');

  expect(output.match(/Applied the migration \d+_tables/g)).toHaveLength(1);
  expect(output.match(/The first superuser/g)).toHaveLength(1);
  for (const server of servers) await signIn(server, 'admin', printedPassword(output, 'admin')).expect(200);
});

test.each([
  ['a plain owner', ''],
  ['an owner who may create roles', 'CREATEROLE'],
])('as %s it serves the demo, and every printed login works', async (_, owner) => {
  const server = await startServer({ database: await createDatabase({ owner }), args: ['--demo'] });
  const staff = await server.sql('SELECT username, access_level, hotel_id FROM staff JOIN users ON users.id = user_id');

  expect(new Set(staff.map((row) => `${row.hotel_id} ${row.access_level}`)).size).toBe(6);
  for (const { username } of staff)
    await signIn(server, username, printedPassword(server.output(), username)).expect(200);
  expect(server.output()).not.toContain(server.adminPassword);
  expect(server.output()).not.toContain(new URL(server.database.url).password);
});

test('a busy port is one sentence', async () => {
  const server = await startServer();
  expect(await server.cli('start')).toEqual({
    code: 1,
    stdout: '',
    stderr: `Port ${server.env.PORT} is already in use: stop what holds it, or set PORT to another.\n`,
  });
});

test('it does not serve where row-level security is off', async () => {
  const database = await createDatabase();
  await database.sql('ALTER TABLE stock_items DISABLE ROW LEVEL SECURITY');
  await expect(startServer({ database })).rejects.toThrow('Row-level security is not in force on stock_items');
});

test('a request in flight is answered before it stops, and new ones are turned away', async () => {
  const server = await startServer();
  const blocker = new pg.Client(server.database.url);
  await blocker.connect();
  await blocker.query('BEGIN; LOCK sessions');
  const inFlight = signIn(server, 'admin', server.adminPassword).then((response) => response.status);
  await waitUntil(
    async () =>
      (await blocker.query(`SELECT FROM pg_locks WHERE relation = 'sessions'::regclass AND NOT granted`)).rowCount,
  );

  const stopped = server.stop();
  await waitUntil(() =>
    request(server.url)
      .get('/health/live')
      .then(
        (response) => !response.ok,
        () => true,
      ),
  );
  await blocker.end();

  expect(await inFlight).toBe(200);
  expect((await stopped).code).toBe(0);
});
