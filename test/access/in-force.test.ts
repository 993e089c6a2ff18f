import 'reflect-metadata';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import pg from 'pg';
import type { GrantFacts, HotelFacts } from '../../src/access/facts/facts.js';
import { FactsReader } from '../../src/access/facts/facts-reader.js';
import { isInForce, spanOf, whereInForce, whereNotEnded } from '../../src/access/facts/in-force.js';
import { Database } from '../../src/infra/database/database.js';
import { PoolShares } from '../../src/infra/database/pool-shares.js';
import { World } from '../support/world.js';

const now = new Date();
const MOMENTS = [null, ...[-1, 0, 1].map((ms) => new Date(now.getTime() + ms))];
const DATES = MOMENTS.flatMap((startsAt) => MOMENTS.map((expiresAt) => ({ startsAt, expiresAt })));

let pool: pg.Pool;
let db: Database;
let hotel: HotelFacts;
let grants: GrantFacts[];

// One receiver gets each subject with every pair of dates: outright, and passed on from every such grant of each giver.
beforeAll(async () => {
  const world = await World.start();
  const { id: hotelId, hire } = await world.hotel();
  const [receiver, ...givers] = await Promise.all([1, 2, 3, 4].map(() => hire({ roles: [], allowed_navs: [] })));
  pool = new pg.Pool({ connectionString: world.server.database.url });
  db = new Database({ url: '', appRole: null }, {
    main: pool,
    shares: new PoolShares(10, 5000),
    begin: 'BEGIN',
    timeouts: {},
    revealsPooler: () => false,
  } as never);
  const reader = new FactsReader(db);

  await db.inHotel(hotelId, async () => {
    const { grant, navigationItem, staff, user } = db.client;
    const [on, off] = await navigationItem.findMany();
    await navigationItem.update({ where: { id: off.id }, data: { isActive: false } });
    await staff.update({ where: { id: givers[1].id }, data: { isActive: false } });
    await user.update({ where: { id: givers[2].userId }, data: { isActive: false } });

    for (const subject of [
      { kind: 'nav', navId: on.id },
      { kind: 'nav', navId: off.id },
      { kind: 'permission', permission: 'stock.read.assigned' },
    ] as const) {
      const withAllDates = (staffId: number, more: object) =>
        DATES.map((dates) => ({ staffId, ...subject, ...dates, ...more }));
      const sources = await grant.createManyAndReturn({
        data: givers.flatMap(({ id }) => withAllDates(id, { canGrantToOthers: true })),
      });
      const parentIds = [null, ...sources.map(({ id }) => id)];
      await grant.createMany({ data: parentIds.flatMap((parentId) => withAllDates(receiver.id, { parentId })) });
    }
    hotel = (await reader.hotel(hotelId))!;
    ({ grants } = (await reader.employee(receiver.id)).job);
  });
});

afterAll(() => pool.end());

test.each([
  ['in force', whereInForce, (grant: GrantFacts) => isInForce(hotel, grant, now.getTime())],
  ['not ended', whereNotEnded, (grant: GrantFacts) => spanOf(grant).until > now.getTime()],
])('the database and the rules agree on which grants are %s', async (_, where, holds) => {
  const rows = await db.inHotel(hotel.id, () => db.client.grant.findMany({ where: where(now), select: { id: true } }));
  const found = new Set(rows.map(({ id }) => id));

  expect(grants).toHaveLength(3 * DATES.length * (1 + 3 * DATES.length));
  expect(new Set(grants.map(holds))).toEqual(new Set([true, false]));
  expect(grants.filter((grant) => found.has(grant.id!) !== holds(grant)).slice(0, 3)).toEqual([]);
});
