import 'reflect-metadata';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { Database } from '../../../src/infra/database/database.js';
import { PoolShares } from '../../../src/infra/database/pool-shares.js';
import { PrismaClient, type Prisma } from '../../../src/generated/prisma/client.js';
import { ok } from '../../support/client.js';
import { World, type TestHotel } from '../../support/world.js';

let world: World;
let mine: TestHotel;
let theirs: TestHotel;
let theirRoleId: number;
const pools: pg.Pool[] = [];
let appRole: string;

beforeAll(async () => {
  world = await World.start();
  [mine, theirs] = [await world.hotel(), await world.hotel()];
  for (const { gm, path, slug } of [mine, theirs]) await ok(gm.post(`${path}/stock/items`, { sku: slug, name: slug }));
  await world.addJob(mine.gm, theirs);
  theirRoleId = (await ok(theirs.gm.get(`${theirs.path}/roles/admin`))).id;
  [{ grantee: appRole }] = await world.server.sql(
    `SELECT grantee FROM information_schema.role_table_grants WHERE table_name = 'staff' AND grantee <> current_user LIMIT 1`,
  );
});

afterAll(() => Promise.all(pools.map((pool) => pool.end())));

function newPool() {
  const pool = new pg.Pool({ connectionString: world.server.database.url, max: 4 });
  pools.push(pool);
  return pool;
}

const databaseAs = (role: string | null) =>
  new Database({ url: '', appRole: role }, {
    main: newPool(),
    begin: 'BEGIN',
    timeouts: {},
    shares: new PoolShares(4, 10_000),
    revealsPooler: () => false,
  } as never);
const skusOf = (items: { sku: string }[]) => items.map(({ sku }) => sku);

describe('the extension alone, on a connection that bypasses row-level security', () => {
  let db: Database;
  const inMine = <T>(work: (client: Prisma.TransactionClient) => PromiseLike<T>) =>
    db.inHotel(mine.id, () => work(db.client));
  beforeAll(() => void (db = databaseAs(null)));

  test('is really alone', async () => {
    expect(await inMine((client) => client.$queryRaw`SELECT sku FROM stock_items`)).toHaveLength(2);
  });

  test('confines reads, whatever the filter says', async () => {
    for (const where of [{}, { hotelId: undefined }, { OR: [{ hotelId: theirs.id }, { hotelId: mine.id }] }]) {
      expect(skusOf(await inMine(({ stockItem }) => stockItem.findMany({ where })))).toEqual([mine.slug]);
    }
    expect(await inMine(({ role }) => role.findUnique({ where: { id: theirRoleId } }))).toBeNull();
    expect(await inMine(({ hotel }) => hotel.count())).toBe(1);
  });

  test('confines writes', async () => {
    expect(await inMine(({ role }) => role.updateMany({ where: { id: theirRoleId }, data: { name: 'x' } }))).toEqual({
      count: 0,
    });
    expect(await inMine(({ role }) => role.deleteMany({ where: { id: theirRoleId } }))).toEqual({ count: 0 });
    const elsewhere = { hotelId: theirs.id, sku: 'x', name: 'x' };
    await expect(inMine(({ stockItem }) => stockItem.create({ data: elsewhere }))).rejects.toThrow('outside its scope');
    await expect(inMine(({ stockItem }) => stockItem.updateMany({ data: elsewhere }))).rejects.toThrow(
      'outside its scope',
    );
  });

  test('throws with no hotel in context, and with no transaction', async () => {
    await expect(db.outsideHotels(() => db.client.stockItem.findMany())).rejects.toThrow('none in context');
    expect(() => db.client).toThrow('No transaction is open');
  });
});

describe('the database alone, with the extension off', () => {
  let prisma: PrismaClient;
  const withHotel = <T>(hotelId: number | '', work: (client: Prisma.TransactionClient) => PromiseLike<T>) =>
    prisma.$transaction(async (client) => {
      await client.$executeRaw`SELECT set_config('app.hotel', ${String(hotelId)}, true), set_config('role', ${appRole}, true)`;
      return work(client);
    });
  beforeAll(() => void (prisma = new PrismaClient({ adapter: new PrismaPg(newPool()) })));

  test("shows one hotel's rows, and none when no hotel is set", async () => {
    expect(skusOf(await withHotel(mine.id, ({ stockItem }) => stockItem.findMany()))).toEqual([mine.slug]);
    expect(await withHotel(mine.id, (client) => client.$queryRaw`SELECT sku FROM stock_items`)).toEqual([
      { sku: mine.slug },
    ]);
    expect(await withHotel('', ({ stockItem }) => stockItem.count())).toBe(0);
  });

  test('hides what an include, a count or a relation filter reaches for', async () => {
    const where = { id: mine.gm.userId };
    const include = { jobs: true, _count: { select: { jobs: true } } };
    expect(await withHotel(mine.id, ({ user }) => user.findUnique({ where, include }))).toMatchObject({
      jobs: [{ hotelId: mine.id }],
      _count: { jobs: 1 },
    });
    expect(
      await withHotel(mine.id, ({ user }) => user.count({ where: { jobs: { some: { hotelId: theirs.id } } } })),
    ).toBe(0);
  });

  test('refuses to write a row into another hotel, nested or moved', async () => {
    const nested = { where: { id: world.root.userId }, data: { jobs: { create: { hotelId: theirs.id } } } };
    await expect(withHotel(mine.id, ({ user }) => user.update(nested))).rejects.toThrow('row-level security');
    const moved = { data: { hotelId: theirs.id } };
    await expect(withHotel(mine.id, ({ stockItem }) => stockItem.updateMany(moved))).rejects.toThrow(
      'row-level security',
    );
  });

  test("refuses to link to another hotel's row", async () => {
    const data = { staffId: mine.gm.id, kind: 'role', roleId: theirRoleId } as const;
    await expect(withHotel(mine.id, ({ grant }) => grant.create({ data }))).rejects.toThrow('Foreign key constraint');
  });
});

describe('both together', () => {
  const rawSkus = (db: Database) =>
    db.client.$queryRaw<{ sku: string }[]>`SELECT sku FROM stock_items ORDER BY id`.then(skusOf);

  test('keep many transactions on few connections apart', async () => {
    const db = databaseAs(appRole);
    const hotels = Array.from({ length: 100 }, (_, index) => (index % 2 ? mine : theirs));
    expect(await Promise.all(hotels.map(({ id }) => db.inHotel(id, () => rawSkus(db))))).toEqual(
      hotels.map(({ slug }) => [slug]),
    );
  });

  test('close the escape again when it ends, even by an error', async () => {
    const db = databaseAs(appRole);
    await db.inHotel(mine.id, async () => {
      expect(await db.acrossHotels(() => rawSkus(db))).toEqual([mine.slug, theirs.slug]);
      expect(await rawSkus(db)).toEqual([mine.slug]);
      await expect(db.acrossHotels(() => Promise.reject(new Error('caught')))).rejects.toThrow('caught');
      expect(await rawSkus(db)).toEqual([mine.slug]);
    });
  });
});
