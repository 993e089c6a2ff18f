import { beforeAll, describe, expect, test } from '@jest/globals';
import { ok, outcome } from '../../support/client.js';
import { RACE_ROUNDS } from '../../support/soak.js';
import { newPassword, unique, World, type Member } from '../../support/world.js';
import { holderOf, officeUser, platformRole, userPath } from './people.js';

let world: World;
/** Holds everything but the superuser flag. */
let chief: Member;
/** Manages users, and holds only what Support does. */
let clerk: Member;
let clerkRole: string;

beforeAll(async () => {
  world = await World.start();
  clerkRole = await platformRole(world, ['user.manage']);
  chief = await holderOf(world, 'platform_admin');
  clerk = await holderOf(world, clerkRole, 'support');
});

const change = (actor: Member, target: Member, body: object) => outcome(actor.patch(userPath(target), body));
const DENIED = '403 permission_denied';

test('only those who manage users get in', async () => {
  const { gm } = await world.hotel();
  for (const caller of [gm, await holderOf(world, 'operations')]) {
    await caller.get('/platform/users').expect(403);
    await caller.post('/platform/roles', {}).expect(403);
    await caller.patch(userPath(caller), { is_superuser: true }).expect(403);
  }
  expect(await outcome(chief.get('/platform/users/999999'))).toBe('404 not_found');
  expect(await outcome(chief.post('/platform/users/999999/password-link'))).toBe('404 not_found');
});

test('a search spans every hotel, and those who work in none', async () => {
  const [quay, hill] = [await world.hotel(), await world.hotel()];
  const cook = await quay.hire({ first_name: 'Renée', last_name: 'Okafor' });
  const secondJob = await world.addJob(cook, hill);
  const auditor = await officeUser(world, { last_name: 'Okafor', platform_roles: ['support'] });
  const find = async (query: string) => (await ok(chief.get(`/platform/users?${query}`))).results;
  const ids = async (query: string) => (await find(query)).map(({ id }: any) => id);

  expect(await find('search=RENEE+oka')).toMatchObject([
    { id: cook.userId, jobs: [{ hotel_slug: quay.slug }, { staff_id: secondJob }] },
  ]);
  expect(await ids('search=okafor')).toEqual([auditor.userId, cook.userId]);
  expect(await ids('search=okafor&head_office=false')).toEqual([cook.userId]);
  expect(await ids('search=okafor&platform_role=support')).toEqual([auditor.userId]);
  expect(await ids(`search=okafor&hotel=${hill.slug}`)).toEqual([cook.userId]);
  expect(await ids('search=%25')).toEqual([]);
});

describe('platform roles', () => {
  test('work in every hotel from the next request, until taken away', async () => {
    const { path } = await world.hotel();
    const user = await officeUser(world);
    await user.get(`${path}/staff`).expect(403);
    expect(await change(clerk, user, { platform_roles: ['support'] })).toBe('200');
    await user.get(`${path}/staff`).expect(200);
    expect(await change(clerk, user, { first_name: 'Kept' })).toBe('200');
    await user.get(`${path}/staff`).expect(200);
    expect(await change(clerk, user, { platform_roles: [] })).toBe('200');
    await user.get(`${path}/staff`).expect(403);
  });

  test('are given only by those who hold all that is in them', async () => {
    const user = await officeUser(world);
    expect(await change(clerk, user, { platform_roles: ['operations'], first_name: 'Lost' })).toBe(DENIED);
    expect(
      await outcome(clerk.post('/platform/users', { username: 'puppet', platform_roles: ['platform_admin'] })),
    ).toBe(DENIED);
    expect(await change(clerk, user, { platform_roles: ['support', 'wizard'] })).toBe('400 invalid_roles');
    expect(await user.me()).toMatchObject({ platform_roles: [], first_name: '' });
  });

  test('cannot be given on the strength of a job in one hotel', async () => {
    const gm = await world.ownPassword((await world.hotel()).gm);
    await ok(world.root.patch(userPath(gm), { platform_roles: [clerkRole] }));
    const stock = await platformRole(world, ['stock.manage.assigned']);
    expect(await change(gm, await officeUser(world), { platform_roles: [stock] })).toBe(DENIED);
  });

  test('and the superuser flag wait for a password that nobody else knows', async () => {
    const user = await (await world.hotel()).hire();
    const waits = '403 password_change_required';
    expect(await change(world.root, user, { platform_roles: ['support'] })).toBe(waits);
    expect(await change(world.root, user, { is_superuser: true })).toBe(waits);
    await world.ownPassword(user);
    expect(await change(world.root, user, { platform_roles: ['support'], password: newPassword() })).toBe(waits);
    const newcomer = { username: unique('office'), password: newPassword(), platform_roles: ['support'] };
    expect(await outcome(world.root.post('/platform/users', newcomer))).toBe(waits);
    expect(await change(world.root, user, { platform_roles: ['support'] })).toBe('200');
  });

  test("end a link that a hotel's admin issued before", async () => {
    const hotel = await world.hotel();
    const user = await world.ownPassword(await hotel.hire());
    const { token } = await ok(hotel.gm.post(`/staff/${user.id}/password-link`));
    await ok(chief.patch(userPath(user), { platform_roles: ['support'] }));
    expect(await outcome(world.anonymous.post('/auth/set-password', { token, new_password: newPassword() }))).toBe(
      '400 invalid_link',
    );
  });
});

test.each(
  [
    { platform_roles: [] },
    { is_active: false },
    { first_name: 'X' },
    { email: 'x@example.test' },
    { password: newPassword() },
  ].map((body) => [Object.keys(body)[0], body] as const),
)('nobody changes the %s of someone above them', async (_, body) => {
  expect(await change(clerk, chief, body)).toBe(DENIED);
  expect(await change(chief, world.root, body)).toBe(DENIED);
});

test('the record says beforehand what would be refused', async () => {
  const { refusals, refusals_info } = await ok(clerk.get(userPath(chief)));
  expect(refusals_info.credentials).toEqual((await clerk.post(`${userPath(chief)}/password-link`)).body.refusal_info);
  expect(refusals.switch_active).toBe((await clerk.patch(userPath(chief), { is_active: false })).body.detail);
  expect(refusals.credentials).toBe((await clerk.post(`${userPath(chief)}/password-link`)).body.detail);
  expect((await ok(chief.get(userPath(clerk)))).refusals).toEqual({
    edit: null,
    give_role: null,
    switch_active: null,
    credentials: null,
    switch_superuser: 'Only a superuser makes or unmakes a superuser.',
  });
});

test('nobody adds to their own access or locks themselves out', async () => {
  const user = await holderOf(world, 'platform_admin', 'support');
  expect(await change(user, user, { platform_roles: ['platform_admin', 'operations'] })).toBe(DENIED);
  expect(await change(user, user, { password: newPassword() })).toBe(DENIED);
  expect(await change(user, user, { platform_roles: ['support'] })).toBe('400 self_lockout');
  expect(await change(user, user, { is_active: false })).toBe('400 self_lockout');
  expect(await change(user, user, { platform_roles: ['platform_admin'] })).toBe('200');
});

describe('deactivating a login', () => {
  test('ends it everywhere, and reactivating revives no old token or link', async () => {
    const user = await (await world.hotel()).hire();
    const { token } = await ok(chief.post(`${userPath(user)}/password-link`));
    expect(await change(chief, user, { is_active: false })).toBe('200');
    await user.get('/me').expect(401);
    await world.anonymous.post('/auth/login', { username: user.username, password: user.password }).expect(401);

    expect(await change(chief, user, { is_active: true })).toBe('200');
    await user.get('/me').expect(401);
    await world.anonymous.post('/auth/set-password', { token, new_password: newPassword() }).expect(400);
    expect((await (await world.signIn(user.username, user.password)).me()).is_staff).toBe(true);
  });

  test('is judged by their jobs too, as are reactivating and a new password', async () => {
    const { gm, slug } = await world.hotel();
    expect((await clerk.patch(userPath(gm), { is_active: false }).expect(403)).body.detail).toContain(slug);
    expect(await change(clerk, gm, { password: newPassword() })).toBe(DENIED);
    expect(await change(chief, gm, { is_active: false })).toBe('200');
    expect(await change(clerk, gm, { is_active: true })).toBe(DENIED);
  });
});

test('a password set by head office ends their logins and must be changed', async () => {
  const user = await officeUser(world);
  const password = newPassword();
  expect(await change(clerk, user, { password })).toBe('200');
  await user.get('/me').expect(401);
  expect((await (await world.signIn(user.username, password)).me()).must_change_password).toBe(true);
});

test('only a superuser makes a superuser', async () => {
  const user = await officeUser(world);
  expect(await change(chief, user, { is_superuser: true })).toBe(DENIED);
  expect(await change(chief, chief, { is_superuser: true })).toBe(DENIED);
  expect(await outcome(chief.post('/platform/users', { username: 'puppet', is_superuser: true }))).toBe(DENIED);
  expect(await change(world.root, user, { is_superuser: true })).toBe('200');
  expect((await user.me()).permissions).toContain('*');
});

test('a sign-in that races a deactivation leaves no login for reactivating to revive', async () => {
  const user = await (await world.hotel()).hire();
  const { username, password } = user;
  for (let round = 0; round < RACE_ROUNDS; round++) {
    const [{ body }] = await Promise.all([
      world.anonymous.post('/auth/login', { username, password }),
      ok(world.root.patch(userPath(user), { is_active: false })),
    ]);
    await ok(world.root.patch(userPath(user), { is_active: true }));
    user.token = body.token;
    expect(await outcome(user.get('/me'))).toBe('401 not_authenticated');
  }
});

test("head office's routes pay no heed to a hotel that the request names", async () => {
  for (const path of ['/platform/users', '/platform/sign-in', `${userPath(world.root)}/totp`]) {
    expect(await outcome(world.root.get(path).set('x-hotel-slug', 'since-renamed'))).toBe('200');
  }
});
