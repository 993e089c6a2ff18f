import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { ALL_NAVS, type Member, type TestHotel, unique, World } from '../support/world.js';
import { addNav, DENIED, deputy, edit, grant, headOffice, setActive } from '../permissions/calls.js';

let world: World;
let hotel: TestHotel;
let gm: Member;

beforeAll(async () => {
  world = await World.start();
});

beforeEach(async () => {
  hotel = await world.hotel({ governance: 'franchise' });
  gm = hotel.gm;
});

const hire = (by: Member, fields: object) => by.post(`${hotel.path}/staff`, { username: unique('new'), ...fields });

test('its admin runs regular staff as usual', async () => {
  const ann = await ok(hire(gm, { roles: ['manager'] }));
  expect((await ok(edit(gm, ann, { allowed_navs: ['staff_management'] }))).assigned_navs).toEqual(['staff_management']);
  expect(await outcome(grant(gm, ann, 'permission', 'staff.create'))).toBe('201');
});

test('only head office makes admins, by any path', async () => {
  const hq = await headOffice(world);
  const paths: ((by: Member, ann: Member) => ReturnType<typeof edit>)[] = [
    (by) => hire(by, { access_level: 'staff_admin' }),
    (by) => hire(by, { roles: ['admin'] }),
    (by, ann) => edit(by, ann, { access_level: 'staff_admin' }),
    (by, ann) => edit(by, ann, { roles: ['admin'] }),
    (by, ann) => grant(by, ann, 'permission', 'permission.manage'),
    (by, ann) => by.post(`${hotel.path}/staff/bulk`, { staff_ids: [ann.id], add_roles: ['admin'] }),
    (by) => by.post(`${hotel.path}/roles`, { name: 'All', slug: 'all', permissions: ['*.*'] }),
    (by) => by.patch(`${hotel.path}/roles/porter`, { permissions: ['permission.manage'] }),
  ];
  for (const path of paths) {
    const ann = await hotel.hire();
    expect((await path(gm, ann)).body.detail).toMatch(/franchise/);
    await ok(path(hq, ann));
  }
});

test('the right to manage access cannot be passed on', async () => {
  const [giver, ann] = [await hotel.hire(), await hotel.hire()];
  await ok(grant(world.root, giver, 'role', 'admin', { can_grant_to_others: true }));
  expect(await outcome(grant(giver, ann, 'role', 'admin'))).toBe(DENIED);
});

test('bringing back a deactivated admin is making one', async () => {
  for (const admin of [await deputy(hotel), await hotel.hire({ roles: ['admin'] })]) {
    await ok(setActive(gm, admin, false));
    expect(await outcome(setActive(gm, admin, true))).toBe(DENIED);
  }
});

test('admins edit their own details, but not their own access', async () => {
  expect(await outcome(gm.patch(`/staff/${gm.id}`, { first_name: 'Gail' }))).toBe('200');
  expect(await outcome(edit(gm, gm, { allowed_navs: [...ALL_NAVS, await addNav(gm, hotel)] }))).toBe(DENIED);
  expect(await outcome(edit(gm, gm, { roles: [] }))).toBe(DENIED);
  const role = await hotel.role(['role.manage', 'stock.read']);
  const author = await hotel.hire({ roles: [role], allowed_navs: ['staff_management'] });
  expect(await outcome(author.patch(`${hotel.path}/roles/${role}`, { permissions: ['role.manage'] }))).toBe(DENIED);
});

test('a change of governance is in force on the next request', async () => {
  expect(await outcome(hire(gm, { access_level: 'staff_admin' }))).toBe(DENIED);
  await ok(world.root.patch(hotel.path, { governance: 'hotel' }));
  expect(await outcome(hire(gm, { access_level: 'staff_admin' }))).toBe('201');
});
