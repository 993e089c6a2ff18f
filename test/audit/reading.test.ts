import { beforeAll, expect, test } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import { holderOf } from '../staff/head-office/people.js';
import { ok, outcome } from '../support/client.js';
import { World, type TestHotel } from '../support/world.js';

let world: World;
beforeAll(async () => {
  world = await World.start();
});

const entriesOf = async ({ gm, path }: TestHotel, query: Record<string, string | number> = {}) =>
  (await ok(gm.get(`${path}/audit`).query(query))).results;

/** Entries that no route would write. They are not part of a valid chain. */
function plant(
  { id }: TestHotel,
  count: number,
  action: string,
  before: object | null = null,
  after: object | null = null,
) {
  return world.server.sql(
    `INSERT INTO audit_entries (hotel_id, sequence, at, action, actor_name, target_name, before, after, key_version, hash)
     SELECT $1, n + (SELECT max(sequence) FROM audit_entries WHERE hotel_id = $1), now(), $2, 'kim', 'Sauna', $3, $4, 1, ''
     FROM generate_series(1, $5) n`,
    [id, action, before, after, count],
  );
}

test("a hotel's trail is for its own top admins and for head office", async () => {
  const from = new Date().toISOString();
  const [hotel, other] = [await world.hotel(), await world.hotel()];
  const staffAdmin = await hotel.hire({ access_level: 'staff_admin', allowed_navs: ['admin_settings'] });
  const support = await holderOf(world, 'support');
  for (const route of ['', '/verify', '/export']) {
    expect(await outcome(staffAdmin.get(`${hotel.path}/audit${route}`))).toBe('403 permission_denied');
    expect(await outcome(other.gm.get(`${hotel.path}/audit${route}`))).toBe('403 wrong_hotel');
    expect(await outcome(support.get(`${hotel.path}/audit${route}`))).toBe('200');
  }
  for (const route of [
    '/audit',
    '/audit/export',
    '/platform/audit',
    '/platform/audit/verify',
    '/platform/audit/export',
  ]) {
    expect(await outcome(hotel.gm.get(route))).toBe('403 permission_denied');
    expect(await outcome(support.get(route))).toBe('200');
  }

  const hotelsIn = async (route: string) =>
    new Set((await ok(support.get(route))).results.map((entry: any) => entry.hotel?.slug));
  expect(await hotelsIn(`/audit?from=${from}`)).toEqual(new Set([hotel.slug, other.slug, undefined]));
  expect(await hotelsIn(`/audit?hotel=${other.slug}`)).toEqual(new Set([other.slug]));
  expect(await hotelsIn(`${hotel.path}/audit?hotel=${other.slug}`)).toEqual(new Set([hotel.slug]));
  expect(await hotelsIn('/platform/audit')).toEqual(new Set([undefined]));
});

test('filters narrow the list, which is newest first', async () => {
  const hotel = await world.hotel();
  const user = await hotel.hire({ username: 'Émile_R' });
  await ok(hotel.gm.patch(`/staff/${user.id}`, { is_active: false }));
  const sequences = async (query: Record<string, string | number>) =>
    (await entriesOf(hotel, query)).map((entry: any) => entry.sequence);
  const { at } = (await entriesOf(hotel))[1];

  expect(await sequences({})).toEqual([6, 5, 4, 3, 2, 1]);
  expect(await sequences({ page: 2, page_size: 4 })).toEqual([2, 1]);
  expect(await sequences({ action: 'staff.create' })).toEqual([4, 2]);
  expect(await sequences({ action: 'staff' })).toEqual([6, 4, 2]);
  expect(await sequences({ actor: 'émile_r' })).toEqual([5]);
  expect(await sequences({ actor: 'adm_n' })).toEqual([]);
  expect(await sequences({ actor_id: hotel.gm.userId })).toEqual([6, 3]);
  expect(await sequences({ target_type: 'staff', target_id: user.id })).toEqual([6, 5, 4]);
  expect(await sequences({ from: at })).toEqual([6, 5]);
  expect(await sequences({ to: at, action: 'auth' })).toEqual([3]);
  expect(await sequences({ search: 'émile DEACTIVATE' })).toEqual([6]);
  expect(await sequences({ search: '%' })).toEqual([]);
});

test.each([
  'from=yesterday',
  'target_id=x',
  'actor_id=99999999999',
  'search=a&search=b',
  'search=%00',
  'from=2030-01-02T00:00Z&to=2030-01-01T00:00Z',
])('the filter %s is refused', async (query) => {
  for (const route of ['/audit', '/audit/export']) await world.root.get(`${route}?${query}`).expect(400);
});

test('an action from another module still reads as a sentence', async () => {
  const hotel = await world.hotel();
  await plant(hotel, 1, 'spa_room.close', { is_open: true }, { is_open: false });
  await plant(hotel, 1, 'spa.deep_clean');
  expect((await entriesOf(hotel, { actor: 'kim' })).map((entry: any) => entry.summary)).toEqual([
    'kim did "spa deep clean" on Sauna.',
    'kim closed the spa room Sauna: open from yes to no.',
  ]);
});

test("the list of all hotels counts only a little past its page, and one hotel's counts all", async () => {
  const hotel = await world.hotel();
  await plant(hotel, 1500, 'spa.open');
  const count = async (query: string) => (await ok(world.root.get(`/audit?action=spa.open&${query}`))).count;
  expect(await count('page=1')).toBe(1050);
  expect(await count('page=20')).toBe(1500);
  expect(await count(`hotel=${hotel.slug}`)).toBe(1500);
});

test('the export follows the filters, holds no formula, and is itself recorded', async () => {
  const hotel = await world.hotel();
  const names = ['=1+1', '+SUM(A1)', '-2+3', '@now', 'a,"b";=c'];
  for (const username of names) await hotel.hire({ username });

  const { text, headers } = await hotel.gm.get(`${hotel.path}/audit/export?action=auth.login`).expect(200);
  expect(headers).toMatchObject({
    'content-type': 'text/csv; charset=utf-8',
    'content-disposition': `attachment; filename="audit-${hotel.slug}.csv"`,
  });
  const rows = parse<Record<string, string>>(text, { bom: true, columns: true });
  expect(rows.map((row) => row.Actor!.replaceAll("'", ''))).toEqual([hotel.gm.username, ...names]);
  expect(rows.flatMap((row) => Object.values(row)).filter((cell) => /(^|;)[=+\-@]/.test(cell))).toEqual([]);
  expect((await entriesOf(hotel))[0]).toMatchObject({
    action: 'audit.export',
    after: { filters: { action: 'auth.login' } },
  });
});

test('an entry is marked undoable exactly when undo takes it', async () => {
  const hotel = await world.hotel();
  const { gm, path } = hotel;
  const { id } = await hotel.hire();
  await ok(gm.patch(`/staff/${id}/permissions`, { allowed_navs: ['bookings'] }));
  await ok(gm.patch(`/staff/${id}`, { first_name: 'Ann' }));
  await ok(gm.patch(`/staff/${id}`, { is_active: false }));

  const marked = [];
  for (const entry of await entriesOf(hotel)) {
    const answer = await outcome(gm.post(`${path}/audit/${entry.id}/undo`).query({ dry_run: true }));
    expect(answer).toBe(entry.undoable ? '200' : '400 not_undoable');
    if (entry.undoable) marked.push(entry.action);
  }
  expect(marked).toEqual(['staff.deactivate', 'access.change']);
});
