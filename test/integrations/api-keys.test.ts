import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import pg from 'pg';
import { ok, outcome } from '../support/client.js';
import { startServer } from '../support/server.js';
import { World, type TestHotel } from '../support/world.js';
import { Pep, question, user } from './authzen/pep.js';

let world: World;
let hotel: TestHotel;
let pep: Pep;

beforeAll(async () => {
  world = await World.start();
});
beforeEach(async () => {
  hotel = await world.hotel();
  pep = await Pep.of(hotel);
});

const evaluation = (caller: Pep) => outcome(caller.ask('evaluation', question(hotel.gm.username, 'stock.read')));
const record = () => ok(hotel.gm.get(`${hotel.path}/api-keys/${pep.id}`));

test('a key is shown once, and is in no table, list or log', async () => {
  await evaluation(pep);
  const list = await ok(hotel.gm.get(`${hotel.path}/api-keys`));
  expect(list.results).toMatchObject([{ id: pep.id, name: 'Spa desk', prefix: pep.token!.slice(0, 10) }]);
  const audit = await world.server.sql(
    "SELECT * FROM audit_entries WHERE action = 'api_key.create' AND hotel_id = $1",
    [hotel.id],
  );
  expect(audit).toMatchObject([{ target_id: pep.id }]);
  const kept = [list, audit, await world.server.sql('SELECT * FROM api_keys'), world.server.output()];
  expect(JSON.stringify(kept)).not.toContain(pep.token!.slice(10));
});

test('the first use shows at once, and the next ones write nothing', async () => {
  expect((await record()).last_used_at).toBeNull();
  await evaluation(pep);
  const { last_used_at } = await record();
  expect(last_used_at).toEqual(expect.any(String));
  await evaluation(pep);
  expect(await record()).toMatchObject({ last_used_at });
});

test('a repeated decision reads nothing but versions', async () => {
  await evaluation(pep);
  const locker = new pg.Client(world.server.database.url);
  await locker.connect();
  try {
    await locker.query('BEGIN; LOCK api_keys, hotels, users, login_names, staff, grants');
    expect(await pep.may(hotel.gm.username, 'stock.manage')).toBe(true);
  } finally {
    await locker.end();
  }
});

test("a key opens only the AuthZEN routes, and a user's token does not open those", async () => {
  for (const path of ['/me', `${hotel.path}/staff`, `${hotel.path}/api-keys`]) {
    expect(await outcome(pep.get(path))).toBe('401 not_authenticated');
  }
  for (const token of [undefined, world.root.token, hotel.gm.token, `krk_${'a'.repeat(43)}`]) {
    for (const endpoint of ['evaluation', 'evaluations', 'search/subject', 'search/resource', 'search/action']) {
      expect(await outcome(new Pep(pep.url, token).ask(endpoint, {}))).toBe('401 not_authenticated');
    }
  }
});

test('only those with api_key.manage in that hotel deal in its keys', async () => {
  const other = await world.hotel();
  const boss = await hotel.hire({ access_level: 'staff_admin', allowed_navs: ['admin_settings'] });
  expect(await outcome(boss.post(`${hotel.path}/api-keys`, { name: 'Mine' }))).toBe('403 permission_denied');
  expect(await outcome(other.gm.delete(`${hotel.path}/api-keys/${pep.id}`))).toBe('403 wrong_hotel');
  expect(await outcome(other.gm.delete(`${other.path}/api-keys/${pep.id}`))).toBe('404 not_found');
  expect(await evaluation(pep)).toBe('200');
});

test('a change of access, a suspension and a revocation hold from the next request on another instance', async () => {
  const second = await startServer({ database: world.server.database });
  const there = new Pep(second.url, pep.token);
  const ann = await hotel.hire();
  expect(await there.may(ann.username, 'chat.participate')).toBe(true);
  await ok(hotel.gm.patch(`/staff/${ann.id}/permissions`, { allowed_navs: [] }));
  expect(await there.may(ann.username, 'chat.participate')).toBe(false);

  await ok(world.root.patch(hotel.path, { is_active: false }));
  expect(await evaluation(there)).toBe('403 hotel_suspended');
  await ok(world.root.patch(hotel.path, { is_active: true }));
  expect(await evaluation(there)).toBe('200');

  expect(await outcome(hotel.gm.delete(`${hotel.path}/api-keys/${pep.id}`))).toBe('204');
  expect(await evaluation(there)).toBe('401 not_authenticated');
  expect((await record()).revoked_at).toEqual(expect.any(String));
  await second.stop();
});

test("another hotel's staff look exactly like nobody", async () => {
  const other = await world.hotel();
  const answers = (name: string) =>
    Promise.all([
      ok(pep.ask('evaluation', question(name, 'stock.read')).set('x-hotel-slug', other.slug)),
      ok(pep.ask('search/action', question(name, 'stock.read'))),
      ok(pep.ask('search/resource', { subject: user(name), action: { name: 'read' }, resource: { type: 'hotel' } })),
      ok(pep.ask('search/subject', question('', 'attendance.read', { properties: { owner: name } }))),
    ]);
  const forNobody = await answers('nobody');
  expect(forNobody[0].decision).toBe(false);
  expect(await answers(other.gm.username)).toEqual(forNobody);
});

test('a username that passes to someone else is answered for its new holder', async () => {
  const [ann, bob] = [await hotel.hire({ roles: ['manager'] }), await hotel.hire()];
  const rename = (id: number, name: string) =>
    world.server.sql('UPDATE users SET username = $2, username_key = $2 WHERE id = $1', [id, name]);
  expect(await pep.may(ann.username, 'stock.manage')).toBe(true);
  await rename(ann.userId, `former-${ann.username}`);
  expect(await pep.may(ann.username, 'chat.participate')).toBe(false);
  await rename(bob.userId, ann.username);
  expect(await pep.may(ann.username, 'chat.participate')).toBe(true);
  expect(await pep.may(ann.username, 'stock.manage')).toBe(false);
});
