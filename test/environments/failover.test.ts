import { beforeAll, expect, test } from '@jest/globals';
import { checkDatabase } from '../../src/infra/database/diagnose.js';
import { Desk, setPin } from '../auth/helpers.js';
import { type Client, ok, outcome } from '../support/client.js';
import type { TestDatabase } from '../support/postgres.js';
import { waitUntil } from '../support/wait.js';
import { type Member, type TestHotel, World } from '../support/world.js';
import { describeWith } from './installed.js';
import { runMainFlows } from './main-flows.js';
import { Postgres } from './programs.js';

const sessionIdOf = ({ token }: Client) => JSON.parse(Buffer.from(token!.split('.')[1], 'base64url').toString()).sid;

describeWith(['initdb', 'postgres', 'pg_basebackup'], 'across a failover to a replica that lagged', () => {
  let world: World;
  let hotel: TestHotel;
  let database: TestDatabase;
  let replica: Postgres;
  let [ann, bob, cat]: Member[] = [];
  let lostLogins: Member[];
  let lostChange: { id: number; version: string };
  let stock: string;

  const ready = () => outcome(world.anonymous.get('/health/ready'));
  const nextTransaction = 'SELECT pg_current_xact_id()::text::int AS id';
  const changeAnn = async (change: string) => {
    const text = `UPDATE staff SET ${change} WHERE id = ${ann.id};
      ${nextTransaction}, version FROM access_versions WHERE key = 'user:${ann.userId}'`;
    return (await database.sql(text))[0];
  };

  // The instance runs throughout, and the replica takes over the primary's address.
  beforeAll(async () => {
    const primary = await Postgres.create({ autovacuum: 'off' });
    database = await primary.createDatabase();
    world = await World.start({ database });
    hotel = await world.hotel();
    stock = `${hotel.path}/stock/items`;
    ann = await hotel.hire({ allowed_navs: ['stock_tracker'], roles: ['manager'] });
    [bob, cat] = [await hotel.hire(), await hotel.hire()];
    replica = await primary.laggingReplica();

    lostLogins = [await world.signIn(bob.username, bob.password), await world.signIn(bob.username, bob.password)];
    lostChange = await changeAnn(`first_name = 'Lost'`);
    await ok(ann.get(stock));
    for (const login of lostLogins) await login.me();

    await primary.crash();
    await replica.start(primary.port);
  });

  test('until it is promoted nothing is answered from it, and a start or a check says why', async () => {
    expect([await ready(), await outcome(hotel.gm.get(stock))]).toEqual(['503 unavailable', '503 unavailable']);
    expect(await world.server.cli('migrate')).toMatchObject({ code: 1, stderr: expect.stringContaining('replica') });
    expect(await checkDatabase({ databaseUrl: database.url, dataDir: '', databasePoolSize: 1 })).toContainEqual(
      expect.objectContaining({ check: 'Primary', status: 'fault' }),
    );
  });

  test('a change under the id of a lost transaction holds from the next request on', async () => {
    await replica.promote();
    await waitUntil(async () => (await ready()) === '200');
    await waitUntil(async () => (await database.sql(nextTransaction))[0].id >= lostChange.id - 1);

    const reused = await changeAnn('is_active = false');

    expect(reused.id).toBe(lostChange.id);
    expect((await ann.get(stock)).status).toBe(403);
    expect(reused.version).not.toBe(lostChange.version);
  });

  test("a lost login's token neither opens nor ends the login that gets its id, whoever's that is", async () => {
    await database.sql(`SELECT setval('sessions_id_seq', ${sessionIdOf(lostLogins[0])}, false)`);
    const heirs = [await world.signIn(bob.username, bob.password), await world.signIn(cat.username, cat.password)];
    expect(heirs.map(sessionIdOf)).toEqual(lostLogins.map(sessionIdOf));

    const desk = await Desk.enrol(hotel.gm, hotel.path);
    const atDesk = await setPin(await hotel.hire());
    for (const lost of lostLogins) {
      expect(await outcome(lost.get('/me'))).toBe('401 not_authenticated');
      // A PIN ends the login whose cookie the browser still holds.
      const browser = { 'x-keyrack-client': 'dashboard', cookie: `keyrack_session=${lost.token}` };
      await ok(desk.tryPin(atDesk).set(browser));
    }
    for (const heir of heirs) expect(await outcome(heir.get('/me'))).toBe('200');
  });

  test('the main flows work on the new primary', async () => {
    await runMainFlows(world.server);
  });
});
