import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { type Member, newPassword, type TestHotel, unique, World } from '../support/world.js';
import { addNav, DENIED, edit, grant, headOffice, navsOf, revoke } from './calls.js';

let world: World;
let hotel: TestHotel;
let gm: Member;

beforeAll(async () => {
  world = await World.start();
});

beforeEach(async () => {
  hotel = await world.hotel();
  gm = hotel.gm;
});

let vault: string;
const item = (slug: string) => `${hotel.path}/navigation-items/${slug}`;

beforeEach(async () => {
  vault = await addNav(world.root, hotel, { is_reserved: true });
});

test('only a superuser creates, changes or deletes a reserved module', async () => {
  for (const admin of [gm, await headOffice(world)]) {
    const spa = { name: 'Spa', slug: 'spa', path: '/spa', is_reserved: true };
    expect(await outcome(admin.post(`${hotel.path}/navigation-items`, spa))).toBe(DENIED);
    expect(await outcome(admin.patch(item('chat'), { is_reserved: true }))).toBe(DENIED);
    expect(await outcome(admin.patch(item(vault), { is_reserved: false }))).toBe(DENIED);
    expect(await outcome(admin.patch(item(vault), { name: 'Mine' }))).toBe(DENIED);
    expect(await outcome(admin.delete(item(vault)))).toBe(DENIED);
  }
  expect(await outcome(world.root.delete(item(vault)))).toBe('204');
});

test('nobody else gives it by any path, even if they hold it with the right to pass it on', async () => {
  const ann = await hotel.hire({ allowed_navs: [] });
  await ok(grant(world.root, gm, 'nav', vault, { can_grant_to_others: true }));
  for (const admin of [gm, await headOffice(world)]) {
    for (const call of [
      () => edit(admin, ann, { allowed_navs: [vault] }),
      () => grant(admin, ann, 'nav', vault),
      () => admin.post(`${hotel.path}/staff/bulk`, { staff_ids: [ann.id], add_navs: [vault] }),
      () => admin.post(`${hotel.path}/staff`, { username: unique('new'), allowed_navs: [vault] }),
      () => admin.patch(`${hotel.path}/roles/staff`, { default_navs: [vault] }),
    ]) {
      expect(await outcome(call())).toBe(DENIED);
    }
  }
  await ok(edit(world.root, ann, { allowed_navs: [vault] }));
  expect(await navsOf(ann)).toEqual([vault]);
});

test("a role's defaults hand it out only when a superuser hires", async () => {
  const roles = [await hotel.role([], { default_navs: ['home', vault] })];
  const hire = (by: Member) => ok(by.post(`${hotel.path}/staff`, { username: unique('new'), roles }));
  expect((await hire(gm)).allowed_navs).toEqual(['home']);
  expect((await hire(world.root)).allowed_navs).toEqual(['home', vault]);
});

test('nobody else takes it away: the editor leaves it alone, and asking by name is refused', async () => {
  const ann = await hotel.hire({ allowed_navs: ['chat'] });
  const given = await ok(grant(world.root, ann, 'nav', vault));
  expect((await ok(edit(gm, ann, { allowed_navs: [vault, 'home'] }))).assigned_navs).toEqual(['home', vault]);
  expect((await ok(edit(gm, ann, { allowed_navs: [] }))).assigned_navs).toEqual([vault]);
  expect(await outcome(revoke(gm, given))).toBe(DENIED);
  expect(await outcome(gm.post(`${hotel.path}/staff/bulk`, { staff_ids: [ann.id], remove_navs: [vault] }))).toBe(
    DENIED,
  );
  expect((await ok(edit(world.root, ann, { allowed_navs: [] }))).assigned_navs).toEqual([]);
});

test("its holder's account is not the hotel's to take over", async () => {
  const ann = await hotel.hire({ allowed_navs: [vault] });
  expect(await outcome(gm.patch(`/staff/${ann.id}`, { password: newPassword() }))).toBe(DENIED);
});
