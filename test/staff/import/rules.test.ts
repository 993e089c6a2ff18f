import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import { ok, outcome } from '../../support/client.js';
import { ALL_NAVS, newPassword, unique, World, type TestHotel } from '../../support/world.js';
import { csv, fault, staffNamed, upload } from './files.js';

let world: World;
let hotel: TestHotel;
let ann: string;

beforeAll(async () => {
  world = await World.start();
});

beforeEach(async () => {
  hotel = await world.hotel();
  ann = unique('ann');
});

const staffAdmin = (allowed_navs = ALL_NAVS) => hotel.hire({ access_level: 'staff_admin', allowed_navs });
const holderOf = async (permission: string) =>
  hotel.hire({ roles: ['staff', await hotel.role([permission])], allowed_navs: ALL_NAVS });

test('strangers, other hotels and regular staff can neither import nor export', async () => {
  const callers = [world.anonymous, (await world.hotel()).gm, await hotel.hire({ allowed_navs: ALL_NAVS })];
  const refusals = ['401 not_authenticated', '403 wrong_hotel', '403 permission_denied'];

  expect(await Promise.all(callers.map((caller) => outcome(upload(caller, hotel, 'not a staff list'))))).toEqual(
    refusals,
  );
  expect(await Promise.all(callers.map((caller) => outcome(caller.get(`${hotel.path}/staff/export`))))).toEqual(
    refusals,
  );
});

test('each row is held to the usual rules, and the refusal names its cell and reaches the audit trail', async () => {
  const file = csv(
    'username,last name,level,roles,navs',
    `${ann},,,,`,
    `${ann}a,,Super staff admin,,`,
    `${ann}b,,,Admin,`,
    `${ann}c,,,,Home`,
    `${hotel.gm.username},Renamed,,,`,
  );

  const { status, body } = await upload(await staffAdmin(), hotel, file);

  expect([status, body.error_code]).toEqual([403, 'permission_denied']);
  expect(body.errors).toEqual([
    fault(3, 'access_level', 'only a level below your own', 'level_not_below_yours'),
    fault(4, 'roles', 'You cannot give', 'not_held'),
    fault(5, 'navs', 'permission.manage', 'permission_required'),
    fault(6, 'last_name', 'level is above yours', 'level_above_yours'),
  ]);
  expect(await staffNamed(hotel, ann)).toBeUndefined();
  const refused = await world.server.sql(
    "SELECT FROM audit_entries WHERE hotel_id = $1 AND action = 'request.refuse'",
    [hotel.id],
  );
  expect(refused).toHaveLength(1);
});

test('creating needs staff.create, and changing needs staff.update', async () => {
  const old = await hotel.hire();
  const file = csv('username,phone', `${ann},1`, `${old.username},2`);

  expect((await upload(await holderOf('staff.create'), hotel, file)).body.errors).toEqual([
    fault(3, 'phone', 'staff.update', 'permission_required'),
  ]);
  expect((await upload(await holderOf('staff.update'), hotel, file)).body.errors).toEqual([
    fault(2, null, 'staff.create', 'permission_required'),
  ]);
});

test('a link that could not be redeemed is not handed out', async () => {
  const lacksChat = await staffAdmin(['home', 'staff_management', 'attendance']);

  const result = await ok(upload(lacksChat, hotel, csv('username,roles', `${ann},staff`, `${ann}a,(none)`)));

  expect(result.rows.map(({ link_refusal }) => link_refusal)).toEqual([expect.stringContaining('Chat'), null]);
  expect(result.links).toMatchObject([{ row: 3 }]);
  await ok(world.anonymous.post('/auth/set-password', { token: result.links[0].token, new_password: newPassword() }));
});

test('an email is changed only by someone who could take over the whole account', async () => {
  const [plain, alsoElsewhere, narrow] = [
    await hotel.hire(),
    await hotel.hire(),
    await staffAdmin(['staff_management']),
  ];
  await world.addJob(alsoElsewhere, await world.hotel());
  const change = (caller, { username }) =>
    upload(caller, hotel, csv('username,email', `${username},${username}@example.com`));

  expect((await change(narrow, plain)).body.errors).toEqual([
    fault(2, 'email', 'cannot change the credentials', 'credentials_here'),
  ]);
  expect((await change(hotel.gm, alsoElsewhere)).body.errors).toEqual([
    fault(2, 'email', 'access elsewhere', 'credentials_elsewhere'),
  ]);
  expect((await change(hotel.gm, hotel.gm)).body.errors).toEqual([
    fault(2, 'email', 'your own credentials', 'own_credentials'),
  ]);
  expect((await ok(change(hotel.gm, plain))).rows).toMatchObject([
    { before: { email: '' }, after: { email: `${plain.username}@example.com` } },
  ]);

  await world.signIn(`${plain.username}@EXAMPLE.com`, plain.password);
  expect((await ok(hotel.gm.get(`${hotel.path}/staff?search=example.com`))).results).toMatchObject([{ id: plain.id }]);
  const changes = await world.server.sql(
    "SELECT target_id FROM audit_entries WHERE hotel_id = $1 AND action = 'email.change'",
    [hotel.id],
  );
  expect(changes).toEqual([{ target_id: plain.id }]);
});

test('a file cannot lock its sender out', async () => {
  const file = csv('username,active', `${hotel.gm.username},no`);

  expect(await outcome(upload(hotel.gm, hotel, file))).toBe('400 self_lockout');
});

test('a hotel keeps an admin, whom the same file may bring', async () => {
  const { gm } = hotel;
  await ok(world.root.patch(`/staff/${gm.id}/permissions`, { roles: ['admin'] }));
  const heir = await hotel.hire();
  const stepDown = ['username,level', `${gm.username},Staff admin`];

  expect((await upload(gm, hotel, csv(...stepDown))).body.errors).toEqual([
    fault(2, null, 'must keep an active super staff admin', 'you_are_last_admin'),
  ]);
  expect(await ok(upload(gm, hotel, csv(...stepDown, `${heir.username},Super staff admin`)))).toMatchObject({
    updated: 2,
  });
});
