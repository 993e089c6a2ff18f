import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import { ok } from '../support/client.js';
import { World, type Member, type TestHotel } from '../support/world.js';

let world: World;
let hotel: TestHotel;
let priya: Member;

beforeAll(async () => {
  world = await World.start();
});
beforeEach(async () => {
  hotel = await world.hotel();
  priya = await hotel.hire({ first_name: 'Priya', last_name: 'Núñez' });
});

const page = (query: object, path = hotel.path) => ok(world.root.get(`${path}/audit`).query(query));
const found = async (search: string, path = hotel.path): Promise<string[]> =>
  (await page({ search }, path)).results.map(({ action }: any) => action);
const setAccess = (access: object) => ok(hotel.gm.patch(`/staff/${priya.id}/permissions`, access));

test('a summary names people, whose usernames stay in their fields, and a search finds them', async () => {
  expect((await page({})).results[0]).toMatchObject({
    summary: `Priya Núñez (${priya.username}) signed in.`,
    actor_name: priya.username,
    target_name: priya.username,
  });
  expect(await found('NUNEZ priya')).toEqual(['auth.login', 'staff.create']);
  expect(await found('priya signed')).toEqual(['auth.login']);
  const { text } = await hotel.gm.get(`${hotel.path}/audit/export?search=priya`).expect(200);
  expect(parse(text, { bom: true, columns: true })).toMatchObject([
    { Action: 'staff.create' },
    { Action: 'auth.login' },
  ]);
});

test('a module is found where the summary names it, not wherever it is stored', async () => {
  await setAccess({ allowed_navs: ['home', 'chat'] });
  await setAccess({ allowed_navs: ['home'] });
  expect((await page({ search: 'Chat', action: 'access' })).results).toMatchObject([
    { summary: expect.stringContaining('took away Chat') },
  ]);
});

test("a search goes by today's names, and the chain still verifies", async () => {
  await setAccess({ roles: ['staff', 'porter'] });
  await ok(hotel.gm.patch(`${hotel.path}/roles/porter`, { name: 'Concièrge' }));
  await ok(hotel.gm.patch(`/staff/${priya.id}`, { first_name: 'Pia' }));
  expect(await found('pia concierge')).toEqual(['access.change']);
  expect(await found('priya')).toEqual(['staff.update']);
  expect(await ok(hotel.gm.get(`${hotel.path}/audit/verify`))).toMatchObject({ valid: true });
});

test('every entry is found by its own summary, in a hotel, the platform and the group', async () => {
  const { slug } = await ok(hotel.gm.post(`${hotel.path}/departments`, { name: 'Crèche', slug: 'kids' }));
  await ok(hotel.gm.patch(`/staff/${priya.id}`, { department: slug }));
  await setAccess({ access_level: 'staff_admin' });
  await ok(hotel.gm.post(`/staff/${priya.id}/grants`, { kind: 'permission', value: 'stock.reopen' }));
  await priya.get(`${hotel.path}/audit`).expect(403);
  await ok(hotel.gm.delete(`/staff/${priya.id}`));
  await ok(world.root.patch('/me', { first_name: 'Ōta' }));
  expect(await found('ota profile', '/platform')).toEqual(['profile.update']);

  for (const path of [hotel.path, '/platform', '']) {
    for (const { id, summary } of (await page({ page_size: 12 }, path)).results) {
      const { results } = await page({ search: summary.slice(0, 200) }, path);
      expect([summary, results.some((entry: any) => entry.id === id)]).toEqual([summary, true]);
    }
  }
});

test('a hotel neither sees nor finds the name that someone has in another', async () => {
  const other = await world.hotel();
  await ok(world.root.post(`/staff/${priya.id}/transfer`, { hotel_slug: other.slug }));
  await ok(other.gm.patch(`/staff/${priya.id}`, { first_name: 'Zelda', last_name: 'Quist' }));
  expect(JSON.stringify(await page({}))).not.toContain('Zelda');
  expect(await found('zelda')).toEqual([]);
  expect(await found('priya')).toEqual(['staff.delete', 'auth.login', 'staff.create']);
  expect((await page({})).results[0].summary).toContain('transferred Priya Núñez');
  expect(await found('zelda', other.path)).toEqual(['staff.update', 'staff.create']);
  expect(await found('zelda', '')).toEqual(['staff.update', 'staff.create']);
});

test('a long trail is paged and counted', async () => {
  await world.server.sql(
    `INSERT INTO audit_entries (hotel_id, sequence, at, action, actor_id, actor_name, before, after, key_version, hash)
     SELECT $1, 100 + n, now(), 'spa.update', $2, 'kim', jsonb_build_object('heat', n),
       jsonb_build_object('heat', CASE WHEN n % 2 = 0 THEN 'sauna' ELSE 'plunge' END), 1, ''
     FROM generate_series(1, 1200) n`,
    [hotel.id, priya.userId],
  );
  const { count, results } = await page({ search: 'priya sauna', page: 200, page_size: 2 });
  expect([count, results.map(({ sequence }: any) => sequence)]).toEqual([600, [504, 502]]);
});
