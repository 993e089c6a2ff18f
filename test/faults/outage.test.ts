import { afterAll, beforeAll, expect, test } from '@jest/globals';
import pg from 'pg';
import { waitUntil } from '../support/wait.js';
import { ok, outcome } from '../support/client.js';
import { createDatabase } from '../support/postgres.js';
import { World, type TestHotel } from '../support/world.js';
import { relayTo } from './relay.js';

const UNAVAILABLE = '503 unavailable';

let relay: Awaited<ReturnType<typeof relayTo>>;
let world: World;
let hotel: TestHotel;

beforeAll(async () => {
  const database = await createDatabase();
  relay = await relayTo(database.url);
  const limits = { KEYRACK_DB_POOL_SIZE: '3', KEYRACK_DB_TIMEOUT_SECONDS: '4' };
  world = await World.start({ database, env: { DATABASE_URL: relay.url, ...limits } });
  hotel = await world.hotel();
});

afterAll(() => relay.close());

const recovery = () => waitUntil(async () => (await hotel.gm.get(`${hotel.path}/stock/items`)).ok);

/** Holds a table's lock from outside while `work` runs, which makes any query on it slow. */
const whileLocked = <T>(table: string, work: () => Promise<T>) => whileHolding(`LOCK ${table}`, work);

async function whileHolding<T>(lock: string, work: () => Promise<T>): Promise<T> {
  const blocker = new pg.Client(world.server.database.url);
  await blocker.connect();
  await blocker.query(`BEGIN; ${lock}`);
  return work().finally(() => blocker.end());
}

const blockedQueries = async () =>
  (
    await world.server.sql(
      `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`,
    )
  ).length;

test.each(['goDown', 'goSilent'] as const)(
  'when the database does %s, even cached access fails closed, and then recovers',
  async (fail) => {
    const { gm, path } = hotel;
    await gm.me();
    relay[fail]();
    const calls = [
      gm.get('/me'),
      gm.get(`${path}/stock/items`),
      world.anonymous.post('/auth/login', { username: gm.username, password: gm.password }),
      world.anonymous.get('/health/ready'),
    ];
    expect(await Promise.all(calls.map(outcome))).toEqual(calls.map(() => UNAVAILABLE));
    expect(await outcome(world.anonymous.get('/health/live'))).toBe('200');

    relay.comeBack();
    await recovery();
    expect(await outcome(world.anonymous.get('/health/ready'))).toBe('200');
  },
);

test('slow queries that fill the pool are given up, while /me and readiness go on answering', async () => {
  const { gm, path } = hotel;
  const other = await world.hotel();
  await Promise.all([gm.me(), other.gm.me()]);
  await whileLocked('stock_items', async () => {
    const list = (n: number) => (n % 2 ? gm.get(`${path}/stock/items`) : other.gm.get(`${other.path}/stock/items`));
    const slow = Promise.all(Array.from({ length: 8 }, (_, n) => outcome(list(n))));
    await waitUntil(async () => (await blockedQueries()) === 3);
    expect([await outcome(gm.get('/me')), await outcome(world.anonymous.get('/health/ready'))]).toEqual(['200', '200']);
    expect(await slow).toEqual(Array(8).fill(UNAVAILABLE));
  });
  await recovery();
});

test('while a long change in one hotel keeps head office waiting, other hotels go on changing access', async () => {
  const other = await world.hotel();
  const ann = await other.hire();
  await ok(hotel.gm.post(`${hotel.path}/departments`, { name: 'Slow', slug: 'slow' }));
  const { waiting } = await whileLocked('departments IN SHARE MODE', async () => {
    const slow = outcome(hotel.gm.patch(`${hotel.path}/departments/slow`, { name: 'Slower' }));
    await waitUntil(async () => (await blockedQueries()) === 1);
    const headOffice = outcome(world.root.post('/platform/roles', { name: 'Night', slug: 'night', permissions: [] }));
    const isAsking = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'SELECT%advisory_xact_lock(%' AND pid <> pg_backend_pid()`;
    await waitUntil(async () => (await world.server.sql(isAsking)).length > 0);
    await ok(other.gm.patch(`/staff/${ann.id}/permissions`, { allowed_navs: [] }));
    return { waiting: Promise.all([slow, headOffice]) };
  });
  expect(await waiting).toEqual(['200', '201']);
});

test('changes that wait for a hotel in vain are given up, and told why', async () => {
  const { gm, path, id } = hotel;
  const answers = await whileHolding(`SELECT pg_advisory_xact_lock(2, ${id})`, () =>
    Promise.all(['x', 'y', 'z'].map((slug) => gm.post(`${path}/roles`, { name: slug, slug, permissions: [] }))),
  );
  const refusal = { status: 503, detail: expect.stringContaining('A long change') };
  expect(answers.map(({ body }) => body)).toMatchObject([refusal, refusal, refusal]);
});

test('a transaction whose connection went silent half way is never committed by a later one', async () => {
  const { gm, path } = hotel;
  // A hire has stored the user by the time it needs this table.
  const { hiring } = await whileLocked('grants IN SHARE MODE', async () => {
    const hiring = outcome(gm.post(`${path}/staff`, { username: 'half' }));
    await waitUntil(async () => (await blockedQueries()) === 1);
    relay.goSilent();
    return { hiring };
  });
  expect(await hiring).toBe(UNAVAILABLE);
  relay.comeBack();
  await recovery();
  await Promise.all(['a', 'b', 'c', 'd'].map((slug) => ok(gm.post(`${path}/departments`, { name: slug, slug }))));
  expect(await world.server.sql(`SELECT FROM users WHERE username = 'half'`)).toEqual([]);
});
