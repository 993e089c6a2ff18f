import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { ALL_NAVS, type Member, newPassword, type TestHotel, unique, World } from '../support/world.js';
import { DENIED, deputy } from '../permissions/calls.js';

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

const hire = (by: Member, fields: object = {}) =>
  by.post(`${hotel.path}/staff`, { username: unique('new'), ...fields });
const headcount = async () => (await ok(gm.get('/staff'))).count;

test('a new staff member gets the staff role and its navs, and must change a password that was set for them', async () => {
  const password = newPassword();
  const { status, body } = await hire(await deputy(hotel), { password, first_name: 'Ann' });
  expect(status).toBe(201);
  expect(await (await world.signIn(body.username, password)).me()).toMatchObject({
    staff_id: body.id,
    first_name: 'Ann',
    access_level: 'regular_staff',
    roles: ['staff'],
    allowed_navs: ['home', 'chat', 'attendance'],
    must_change_password: true,
  });
});

test("the roles' defaults apply only where no navs are named, and [] means none", async () => {
  const navs = async (fields: object) => (await ok(hire(gm, { roles: ['kitchen', 'porter'], ...fields }))).allowed_navs;
  expect(await navs({})).toEqual(['home', 'chat', 'stock_tracker', 'bookings', 'attendance']);
  expect(await navs({ allowed_navs: ['chat'] })).toEqual(['chat']);
  expect(await navs({ allowed_navs: [] })).toEqual([]);
  expect(await navs({ roles: [] })).toEqual([]);
});

test('a staff admin names roles that they could give, but no navs and no level of their own', async () => {
  const dee = await deputy(hotel);
  for (const fields of [
    { allowed_navs: ['chat'] },
    { roles: ['admin'] },
    { access_level: 'staff_admin' },
    { access_level: 'super_staff_admin' },
  ]) {
    expect([fields, await outcome(hire(dee, fields))]).toEqual([fields, DENIED]);
  }
  expect(await headcount()).toBe(2);
  expect((await ok(hire(dee, { roles: ['reception'] }))).allowed_navs).toContain('bookings');
});

test('hiring needs both the permission and the Staff Management module', async () => {
  expect(await outcome(hire(await hotel.hire({ access_level: 'staff_admin' })))).toBe('403 nav_required');
  expect(await outcome(hire(await hotel.hire({ allowed_navs: ALL_NAVS })))).toBe(DENIED);
});

test("fields that are not the caller's to set are refused, on hiring, editing and the own profile", async () => {
  const [ann, other] = [await hotel.hire(), await world.hotel()];
  const before = await ann.me();
  for (const fields of [{ is_superuser: true }, { hotel: other.id }, { hotel_slug: other.slug }, { user_id: 1 }]) {
    expect((await hire(gm, fields)).status).toBe(400);
  }
  for (const fields of [{ is_superuser: true }, { hotel: other.id }, { access_level: 'super_staff_admin' }]) {
    expect((await gm.patch(`/staff/${ann.id}`, { first_name: 'Changed', ...fields })).status).toBe(400);
    expect((await ann.patch('/me', { first_name: 'Changed', ...fields })).status).toBe(400);
  }
  expect(await ann.me()).toEqual(before);
  expect(await headcount()).toBe(2);
});

test("another hotel's user cannot be attached by their name or email", async () => {
  const email = `${unique('ann')}@example.test`;
  const stranger = await (await world.hotel()).hire({ email });
  expect(await outcome(hire(gm, { username: stranger.username.toUpperCase() }))).toBe('409 username_taken');
  expect(await outcome(hire(gm, { username: email }))).toBe('409 username_taken');
  expect(await outcome(hire(gm, { email: email.toUpperCase() }))).toBe('409 email_taken');
  expect(await headcount()).toBe(1);
});

test('a refused hire leaves the username free', async () => {
  const username = unique('ann');
  expect((await hire(gm, { username, department: 'nowhere' })).status).toBe(400);
  expect(await outcome(hire(gm, { username, allowed_navs: ['stock-tracker'] }))).toBe('400 invalid_navs');
  expect(await outcome(hire(gm, { username }))).toBe('201');
});

test('two hotels that hire the same username at once make one user', async () => {
  const [other, username] = [await world.hotel(), unique('twin')];
  const answers = await Promise.all([hire(gm, { username }), other.gm.post(`${other.path}/staff`, { username })]);
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 409]);
});
