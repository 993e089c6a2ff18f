import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import { setTimeout as sleep } from 'node:timers/promises';
import { ok, outcome } from '../support/client.js';
import { inHours, World, type Member, type TestHotel } from '../support/world.js';

let world: World;
let hotel: TestHotel;
let ann: Member;

beforeAll(async () => {
  world = await World.start();
});
beforeEach(async () => {
  hotel = await world.hotel();
  ann = await hotel.hire();
});

const entries = (action: string) =>
  world.server.sql('SELECT * FROM audit_entries WHERE hotel_id = $1 AND action = $2 ORDER BY id', [hotel.id, action]);
const undoPath = async (action = 'access.change') => `${hotel.path}/audit/${(await entries(action)).at(-1).id}/undo`;
const edit = (body: object, member = ann) => ok(hotel.gm.patch(`/staff/${member.id}/permissions`, body));
const grant = (body: object, member = ann, giver = hotel.gm) => ok(giver.post(`/staff/${member.id}/grants`, body));
const grants = async (member = ann) => (await ok(hotel.gm.get(`/staff/${member.id}/grants`))).results;

test('restores level, roles, navs and terms, after a preview that stores nothing', async () => {
  const terms = { expires_at: inHours(9), can_grant_to_others: true, reason: 'Cover' };
  await grant({ kind: 'nav', value: 'bookings', ...terms });
  const before = await ann.me();
  const home = (await grants()).find(({ value }: { value: string }) => value === 'home');
  await edit({ access_level: 'staff_admin', roles: ['viewer'], allowed_navs: ['home', 'stock_tracker'] });
  const changed = await ann.me();
  const path = await undoPath();

  const preview = await ok(hotel.gm.post(`${path}?dry_run=true`));
  expect(preview.changes).toMatchObject({
    gained: { navs: ['chat', 'bookings', 'attendance'] },
    lost: { navs: ['stock_tracker'] },
  });
  expect(await ann.me()).toEqual(changed);
  expect(await entries('access.undo')).toEqual([]);

  expect(await ok(hotel.gm.post(path))).toEqual(preview);
  expect(await ann.me()).toEqual(before);
  expect(await grants()).toEqual(
    expect.arrayContaining([home, expect.objectContaining({ value: 'bookings', ...terms })]),
  );
  expect((await entries('access.change')).at(-1).after.via).toBe('undo');

  expect(await ok(hotel.gm.post(path))).toMatchObject({ changed: false, restored: [], removed: [] });
  expect(await entries('access.undo')).toHaveLength(1);
});

test('later changes go too, and are counted', async () => {
  await edit({ allowed_navs: ['home'] });
  const path = await undoPath();
  await grant({ kind: 'permission', value: 'stock.reopen' });
  expect(await ok(hotel.gm.post(path))).toMatchObject({
    later_changes: 1,
    removed: [{ kind: 'permission', value: 'stock.reopen.assigned' }],
  });
});

test('what is gone, replaced, switched off or over is reported and not guessed at', async () => {
  const [deleted, replaced] = [await hotel.role(['stock.read']), await hotel.role(['stock.read'])];
  await edit({ roles: [deleted, replaced] });
  const end = Date.now() + 3000;
  await grant({ kind: 'nav', value: 'bookings', expires_at: new Date(end).toISOString() });
  await edit({ roles: [], allowed_navs: [] });
  const path = await undoPath();
  const [{ grants: dated }] = (await entries('access.change')).slice(-1).map(({ before }) => before);
  for (const slug of [deleted, replaced]) await ok(hotel.gm.delete(`${hotel.path}/roles/${slug}`));
  await hotel.role(['stock.reopen'], { slug: replaced });
  await ok(hotel.gm.patch(`${hotel.path}/navigation-items/chat`, { is_active: false }));
  await sleep(end - Date.now() + 50);

  const { skipped } = await ok(hotel.gm.post(path));
  expect(Object.fromEntries(skipped.map(({ value, reason }: Record<string, string>) => [value, reason]))).toEqual({
    chat: 'This module is switched off.',
    [deleted]: 'This role has been deleted.',
    [replaced]: expect.stringContaining('something else'),
    // On a very slow machine it had already ended when the snapshot was taken.
    ...(dated.length > 0 && { bookings: expect.stringContaining('It ended') }),
  });
  expect(await ann.me()).toMatchObject({ roles: [], allowed_navs: ['home', 'attendance'] });
});

test('a passed-on grant comes back only from its giver, and tied to theirs', async () => {
  const giver = await hotel.hire({ roles: ['admin'], allowed_navs: ['home', 'staff_management'] });
  const source = await grant({ kind: 'nav', value: 'bookings', can_grant_to_others: true }, giver);
  const passed = await grant({ kind: 'nav', value: 'bookings' }, ann, giver);
  await ok(hotel.gm.delete(`/staff/${ann.id}/grants/${passed.id}`));
  const path = await undoPath();

  expect(await ok(hotel.gm.post(path))).toMatchObject({ changed: false, skipped: [{ value: 'bookings' }] });
  await ok(giver.post(path));
  expect((await grants()).at(-1)).toMatchObject({ value: 'bookings', passed_on_from: source.id });
});

test('a grant that did not change is kept, with what was passed on from it', async () => {
  const bob = await hotel.hire();
  await grant({ kind: 'nav', value: 'bookings', can_grant_to_others: true });
  await grant({ kind: 'nav', value: 'bookings' }, bob, ann);
  for (const member of [ann, bob]) {
    await edit({ roles: ['viewer'] }, member);
    expect((await ok(hotel.gm.post(await undoPath()))).skipped).toEqual([]);
  }
  expect((await bob.me()).allowed_navs).toContain('bookings');
});

test('a deactivation is undone by someone who may edit staff', async () => {
  const roles = [await hotel.role(['permission.manage']), 'staff'];
  const accessManager = await hotel.hire({ roles });
  await ok(hotel.gm.patch(`/staff/${ann.id}`, { is_active: false }));
  const path = await undoPath('staff.deactivate');
  expect(await outcome(accessManager.post(path))).toBe('403 nav_required');
  expect(await ok(hotel.gm.post(path))).toMatchObject({ is_active: true });
  expect((await (await world.signIn(ann.username, ann.password)).me()).is_staff).toBe(true);
});

test('the usual rules hold, in the preview too', async () => {
  const accessManager = await hotel.hire({ roles: [await hotel.role(['permission.manage']), 'staff'] });
  await edit({ access_level: 'super_staff_admin' });
  await edit({ access_level: 'regular_staff' });
  const path = await undoPath();
  for (const url of [`${path}?dry_run=true`, path]) {
    expect(await outcome(accessManager.post(url))).toBe('403 permission_denied');
    expect(await outcome(ann.post(url))).toBe('403 permission_denied');
  }
  expect((await ann.me()).access_level).toBe('regular_staff');
});

test("other kinds of entry, other hotels' entries and deleted staff cannot be undone", async () => {
  await edit({ roles: [] });
  const other = await world.hotel();
  const path = await undoPath();
  expect(await outcome(hotel.gm.post(await undoPath('staff.create')))).toBe('400 not_undoable');
  expect(await outcome(other.gm.post(path))).toBe('403 wrong_hotel');
  expect(await outcome(other.gm.post(path.replace(hotel.path, other.path)))).toBe('404 not_found');
  await ok(hotel.gm.delete(`/staff/${ann.id}`));
  expect(await outcome(hotel.gm.post(path))).toBe('404 not_found');
});
