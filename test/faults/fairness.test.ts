import { afterEach, beforeAll, expect, test } from '@jest/globals';
import pg from 'pg';
import { Directory } from '../integrations/scim/directory.js';
import { ok, outcome } from '../support/client.js';
import { waitUntil } from '../support/wait.js';
import { type TestHotel, unique, World } from '../support/world.js';

const POOL_SIZE = 5;
const SHARE = 4;

let world: World;
let busy: TestHotel;
let other: TestHotel;
let holder: pg.Client;

beforeAll(async () => {
  world = await World.start({ env: { KEYRACK_DB_POOL_SIZE: String(POOL_SIZE) } });
  [busy, other] = [await world.hotel(), await world.hotel()];
});

afterEach(() => holder.end());

async function hold(statement: string) {
  holder = new pg.Client(world.server.database.url);
  await holder.connect();
  await holder.query(`BEGIN; ${statement}`);
}

/** As a long change in the busy hotel would hold them. */
const holdHotel = () =>
  hold(
    `SELECT pg_advisory_xact_lock_shared(2, 0), pg_advisory_xact_lock_shared(2, -1), pg_advisory_xact_lock(2, ${busy.id})`,
  );

const blocked = async () =>
  (
    await world.server.sql(
      `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`,
    )
  ).length;

const twelve = (call: () => Parameters<typeof outcome>[0]) =>
  Promise.all(Array.from({ length: 12 }, () => outcome(call())));

const addRole = ({ gm, path }: TestHotel) =>
  gm.post(`${path}/roles`, { name: unique('Role'), slug: unique('role'), permissions: [] });

test('changes that wait for a hotel keep one connection, and all go through afterwards', async () => {
  await holdHotel();
  const edits = twelve(() => addRole(busy));
  await waitUntil(blocked);
  await ok(addRole(other));
  await ok(busy.gm.get(`${busy.path}/stock/items`));
  await waitUntil(async () => (await blocked()) === 1);
  await holder.query('COMMIT');
  expect(await edits).toEqual(Array(12).fill('201'));
});

test("so do head office's, and a hotel is created without waiting", async () => {
  await holdHotel();
  const changes = twelve(() =>
    world.root.post('/platform/roles', { name: unique('Role'), slug: unique('role'), permissions: [] }),
  );
  await waitUntil(async () => (await holder.query(`SELECT FROM pg_locks WHERE classid = 102`)).rowCount);
  await ok((await world.hotel()).gm.get('/me'));
  await holder.query('COMMIT');
  expect(await changes).toEqual(Array(12).fill('201'));
});

test("so do sign-ins that wait for their hotel's trail, and each is recorded once", async () => {
  const staff = await Promise.all(Array.from({ length: 12 }, () => busy.hire()));
  const recorded = async () =>
    (await world.server.sql(`SELECT FROM audit_entries WHERE hotel_id = $1 AND action = 'auth.login'`, [busy.id]))
      .length;
  const before = await recorded();
  await hold(`SELECT pg_advisory_xact_lock(4, ${busy.id})`);
  const signIns = Promise.all(staff.map(({ username, password }) => world.signIn(username, password)));
  await waitUntil(async () => (await blocked()) > 1);
  await waitUntil(async () => (await blocked()) === 1);
  await ok(addRole(other));
  await holder.query('COMMIT');
  await Promise.all((await signIns).map((member) => member.me()));
  expect(await recorded()).toBe(before + 12);
});

test("so do a directory's, which wait for each other as well", async () => {
  const directory = await Directory.connect(world.root, [busy]);
  await directory.map([{ group: 'Everyone', hotel: busy.slug, roles: ['staff'] }]);
  const [ann, everyone] = [await directory.user(), await directory.group('Everyone')];
  await holdHotel();
  const first = directory.add(everyone, ann);
  await waitUntil(blocked);
  const rest = twelve(() => directory.post('/Groups', { displayName: unique('Group') }));
  await waitUntil(async () => (await blocked()) > 2);
  await waitUntil(async () => (await blocked()) === 2);
  await ok(addRole(other));
  await holder.query('COMMIT');
  await first;
  expect(await rest).toEqual(Array(12).fill('201'));
});

test('a directory is let in while its row is locked', async () => {
  const directory = await Directory.connect(world.root, [busy]);
  await hold(`SELECT FROM directories WHERE id = ${directory.id} FOR NO KEY UPDATE`);
  expect(await outcome(directory.get('/Users'))).toBe('200');
});

test("one hotel's slow requests leave connections for the others", async () => {
  await hold('LOCK stock_items');
  const lists = twelve(() => busy.gm.get(`${busy.path}/stock/items`));
  await waitUntil(async () => (await blocked()) >= SHARE);
  await ok(addRole(other));
  expect(await blocked()).toBe(SHARE);
  await holder.query('COMMIT');
  expect(await lists).toEqual(Array(12).fill('200'));
});
