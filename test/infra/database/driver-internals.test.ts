// statements.ts and pools.ts lean on what pg and Prisma do inside. These tests fail if an upgrade changes that.
import 'reflect-metadata';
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

test('the role, the time-outs and the hotel are set in the same round trip as BEGIN', async () => {
  const { client } = await borrow();
  let roundTrips = 0;
  client.connection.on('readyForQuery', () => (roundTrips += 1));
  client.release();

  await db.inHotel(7, async () => {
    expect(roundTrips).toBe(1);
    expect(
      await db.client.$queryRaw`
        SELECT current_user::text AS role, current_setting('app.hotel', true) AS hotel,
          current_setting('statement_timeout') AS statement,
          current_setting('idle_in_transaction_session_timeout') AS idle`,
    ).toEqual([{ role: appRole, hotel: '7', statement: '7s', idle: '30s' }]);
  });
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
