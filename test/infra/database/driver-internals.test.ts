// round-trips.ts, statements.ts and pools.ts lean on what pg and Prisma do inside. These tests fail if an upgrade changes that.
import 'reflect-metadata';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { Database } from '../../../src/infra/database/database.js';
import { openDatabase } from '../../../src/infra/database/open-database.js';
import { Pools } from '../../../src/infra/database/pools.js';
import { createDatabase } from '../../support/postgres.js';
import { scratchDir } from '../../support/server-process.js';

let pools: Pools;
let db: Database;
let appRole: string;

// With one connection, every statement goes over the same socket and into the same session.
beforeEach(async () => {
  const { url } = await createDatabase();
  const { connection } = await openDatabase({ databaseUrl: url, dataDir: scratchDir() });
  appRole = connection.appRole!;
  pools = new Pools({ databasePoolSize: 1, databaseTimeoutSeconds: 7 } as never, connection, {
    pino: console,
  } as never);
  db = new Database(connection, pools);
});

afterEach(() => pools.onApplicationShutdown());

async function borrow() {
  const client: any = await pools.main.connect();
  return { client, socket: client.connection.stream };
}

/** What the connection sends, packet by packet. */
async function watchPackets() {
  const { client, socket } = await borrow();
  const packets: string[] = [];
  const [write, writev] = [socket._write.bind(socket), socket._writev.bind(socket)];
  socket._write = (chunk, ...rest) => (packets.push(String(chunk)), write(chunk, ...rest));
  socket._writev = (chunks, done) => (packets.push(chunks.map(({ chunk }) => chunk).join('')), writev(chunks, done));
  client.release();
  return () => packets.map((packet) => packet.match(/\b(BEGIN|SELECT|INSERT|COMMIT|ROLLBACK)\b/g)?.join(' '));
}

const addRole = (slug: string) => db.client.platformRole.createMany({ data: { slug, name: slug } });

test('the role, the time-outs and the hotel are set in the same round trip as BEGIN', async () => {
  const sent = await watchPackets();
  await db.inHotel(7, async () => {
    expect(
      await db.client.$queryRaw`
        SELECT current_user::text AS role, current_setting('app.hotel', true) AS hotel,
          current_setting('statement_timeout') AS statement,
          current_setting('idle_in_transaction_session_timeout') AS idle`,
    ).toEqual([{ role: appRole, hotel: '7', statement: '7s', idle: '30s' }]);
  });
  expect(sent()).toEqual(['BEGIN', 'SELECT', 'COMMIT']);
});

test('a read travels with its BEGIN, and with the COMMIT of the read before it', async () => {
  const sent = await watchPackets();
  await Promise.all([
    db.inHotel(7, () => db.client.stockItem.findMany()),
    db.inHotel(8, () => db.client.stockItem.count()),
    db.inHotel(9, async () => 'no query'),
  ]);
  await nextTurn();
  expect(sent()).toEqual(['BEGIN SELECT', 'COMMIT BEGIN SELECT SELECT', 'COMMIT']);
});

test('behind a pooler each statement waits for the last', async () => {
  pools.isPooled = true;
  const sent = await watchPackets();
  await db.inHotel(7, () => db.client.stockItem.findMany());
  expect(sent()).toEqual(['BEGIN SELECT', 'SELECT', 'COMMIT']);
});

test('a transaction that has written fails if its COMMIT does', async () => {
  const work = db.outsideHotels(async () => {
    await db.client.platformRole.findMany();
    await db.client.$executeRaw`CREATE TEMP TABLE twice (n int UNIQUE DEFERRABLE INITIALLY DEFERRED)`;
    await db.client.$executeRaw`INSERT INTO twice VALUES (1), (1)`;
  });
  await expect(work).rejects.toThrow(/unique/i);
});

test('a write that is under way when the work fails is rolled back', async () => {
  const work = db.outsideHotels(() =>
    Promise.all([addRole('lost'), nextTurn().then(() => Promise.reject(new Error('No')))]),
  );
  await expect(work).rejects.toThrow('No');
  expect(await db.outsideHotels(() => db.client.platformRole.count({ where: { slug: 'lost' } }))).toBe(0);
});

test.each([
  ['read', () => db.client.platformRole.findMany()],
  ['write', () => addRole('unscoped')],
])('where the opening fails, a %s gives and stores nothing, and the connection is dropped', async (_, work) => {
  const sent = await watchPackets();
  // An error before BEGIN leaves the connection outside any transaction, where the next statement would succeed.
  Object.defineProperty(pools, 'begin', { value: 'BEGIN wrongly' });
  await expect(db.outsideHotels(work as () => Promise<unknown>)).rejects.toThrow(/wrongly/);
  expect(sent().join()).not.toContain('INSERT');
  expect(pools.main.totalCount).toBe(0);
});

test('a statement that recurs is prepared once, and one with a list of values never', async () => {
  const prepared = await db.outsideHotels(async () => {
    const { platformRole } = db.client;
    for (const slug of ['a', 'b']) await platformRole.findMany({ where: { slug } });
    await platformRole.findMany({ where: { id: { in: [1, 2, 3] } } });
    await platformRole.createMany({ data: ['a', 'b'].map((slug) => ({ slug, name: slug })) });
    return db.client
      .$queryRaw`SELECT statement, (generic_plans + custom_plans)::int AS runs FROM pg_prepared_statements`;
  });

  expect(prepared).toEqual([{ statement: expect.stringContaining('"slug" = $1'), runs: 2 }]);
});

test('a borrowed connection is timed by its socket, and a silent one is dropped with its query', async () => {
  const first = await borrow();
  expect(first.socket.timeout).toBeGreaterThan(7000);
  first.client.release();
  expect(first.socket.timeout).toBe(0);

  const { client, socket } = await borrow();
  client.on('error', () => undefined);
  socket.setTimeout(1);
  const outcome = await client.query({ text: 'SELECT pg_sleep(2)' }).catch((error) => error);
  client.release();
  expect(outcome).toMatchObject({ code: 'ETIMEDOUT' });
  expect(pools.main.totalCount).toBe(0);
});
