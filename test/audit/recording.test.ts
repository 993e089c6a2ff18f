import { beforeAll, expect, test } from '@jest/globals';
import type { Test } from 'supertest';
import { officeUser, userPath } from '../staff/head-office/people.js';
import { approve, issueCode, pendingUser, register } from '../staff/registration/steps.js';
import { Client, ok } from '../support/client.js';
import { startServer } from '../support/server.js';
import { newPassword, unique, World, type Member, type TestHotel } from '../support/world.js';

let world: World;
beforeAll(async () => {
  world = await World.start({ env: { KEYRACK_TRUST_PROXY: 'true' } });
});

const ADDRESS = '198.51.100.7';

/** Makes the call, and returns the entries that it wrote, oldest first. */
async function entriesOf(call: Test, status?: number) {
  const requestId = `${unique('request-')}-end`;
  const sent = call.set('x-request-id', requestId).set('x-forwarded-for', ADDRESS);
  await (status ? sent.expect(status) : ok(sent));
  const { results } = await ok(world.root.get(`/audit?search=${requestId}`));
  for (const entry of results) expect(entry).toMatchObject({ request_id: requestId, ip: ADDRESS });
  return results.reverse();
}

/** Returns a check that a call by this actor writes one entry, in that hotel's chain or else the platform's. */
const recordsOf = (actor: Member, hotel: TestHotel | null) => async (call: Test, entry: object) =>
  expect(await entriesOf(call)).toMatchObject([
    { actor_id: actor.userId, actor_name: actor.username, hotel: hotel && { id: hotel.id }, ...entry },
  ]);

test('signing in, failing to, changing a password and profile, and signing out', async () => {
  const hotel = await world.hotel();
  const user = await hotel.hire({ username: 'mia' });
  const records = recordsOf(user, hotel);
  const login = (password: string) => world.anonymous.post('/auth/login', { username: 'mia', password });

  await records(login(user.password), { action: 'auth.login', summary: 'mia signed in.' });
  expect(await entriesOf(login('not her password'), 401)).toMatchObject([
    { action: 'auth.login_fail', actor_id: null, target_id: user.id, summary: 'Someone failed to sign in as mia.' },
  ]);
  await records(user.patch('/me', { first_name: 'Mia' }), {
    action: 'profile.update',
    before: { first_name: '' },
    after: { first_name: 'Mia' },
    summary: 'Mia (mia) changed their profile: first name from none to "Mia".',
  });
  const passwords = { current_password: user.password, new_password: newPassword() };
  await records(user.post('/auth/password', passwords), { action: 'password.change', before: null, after: null });
  await records(user.post('/auth/logout'), { action: 'auth.logout' });
});

test('levels, navs, roles and grants, by their display names', async () => {
  const hotel = await world.hotel({ timezone: 'Asia/Tokyo' });
  const { gm } = hotel;
  const { id } = await hotel.hire({ username: 'leo', allowed_navs: ['chat'] });
  const records = recordsOf(gm, hotel);
  const change = (call: Test, before: object, after: object, words: string) =>
    records(call, {
      action: 'access.change',
      target_type: 'staff',
      target_id: id,
      before,
      after,
      summary: `${gm.username} changed the access of leo: ${words}.`,
    });
  const edit = (before: object, after: object, words: string) =>
    change(gm.patch(`/staff/${id}/permissions`, after), before, after, words);

  await edit(
    { access_level: 'regular_staff' },
    { access_level: 'staff_admin' },
    'level from Regular staff to Staff admin',
  );
  await edit({ allowed_navs: ['chat'] }, { allowed_navs: ['stock_tracker'] }, 'gave Stock Tracker; took away Chat');
  await edit({ roles: ['staff'] }, { roles: ['porter', 'staff'] }, 'gave the Porter role');
  const grant = { kind: 'permission', value: 'stock.reopen.assigned', expires_at: '2100-01-31T00:00:00.000Z' };
  await change(
    gm.post(`/staff/${id}/grants`, grant),
    { grants: [] },
    { grants: [grant] },
    'gave "Reopen closed periods" until 31 Jan 2100 09:00',
  );
});

test("a hotel's definitions and settings", async () => {
  const hotel = await world.hotel();
  const { gm, path } = hotel;
  const records = recordsOf(gm, hotel);
  const update = (route: string, action: string, before: object, after: object, more: object = {}) =>
    records(gm.patch(path + route, after), { action, before, after, ...more });

  const role = { name: 'Night desk', slug: 'night', permissions: ['booking.read.assigned'] };
  await records(gm.post(`${path}/roles`, role), { action: 'role.create', after: role });
  await update(
    '/roles/night',
    'role.update',
    { permissions: role.permissions },
    { permissions: ['stock.read.assigned'] },
    {
      summary: `${gm.username} changed the role Night desk: permissions (added "See stock"; removed "See bookings").`,
    },
  );
  await records(gm.delete(`${path}/roles/night`), { action: 'role.delete', before: { slug: 'night' } });
  await update('/navigation-items/chat', 'navigation.update', { name: 'Chat' }, { name: 'Talk' });
  await update('', 'hotel.update', { timezone: 'UTC' }, { timezone: 'Europe/Dublin' });
  await update('/settings', 'settings.update', { address: '' }, { address: '1 Quay Street' });
  await update('/access-config', 'access_config.update', { code_lifetime_days: 7 }, { code_lifetime_days: 3 });
});

test('codes, joining and leaving', async () => {
  const hotel = await world.hotel();
  const { gm, path } = hotel;
  const records = recordsOf(gm, hotel);
  const expires_at = '2100-01-01T00:00:00.000Z';
  await records(gm.post(`${path}/registration-codes`, { expires_at }), {
    action: 'registration_code.create',
    after: { expires_at },
  });
  const [spare, code] = (await issueCode(hotel, { count: 2 })).codes;
  await records(gm.delete(`${path}/registration-codes/${spare.id}`), {
    action: 'registration_code.revoke',
    target_id: spare.id,
  });
  expect(await entriesOf(register(world.anonymous, code.registration_code, { username: 'noor' }))).toMatchObject([
    { action: 'registration.create', actor_name: 'noor', hotel: { id: hotel.id }, after: { code_id: code.id } },
  ]);

  const [unwanted, wanted] = [await pendingUser(world, hotel), await pendingUser(world, hotel)];
  await records(gm.post(`${path}/registrations/${unwanted.userId}/reject`), {
    action: 'registration.reject',
    target_id: unwanted.userId,
  });
  expect(await entriesOf(approve(hotel, wanted))).toMatchObject([
    { action: 'registration.approve', actor_id: gm.userId, target_id: wanted.userId },
    { action: 'staff.create', before: null, after: { roles: ['staff'], via: 'registration' } },
  ]);
  const staff = `/staff/${(await wanted.me()).staff_id}`;
  await records(gm.patch(staff, { is_active: false }), {
    action: 'staff.deactivate',
    before: { is_active: true },
    after: { is_active: false },
  });
  await records(gm.delete(staff), { action: 'staff.delete', before: { roles: ['staff'] } });
});

test("head office's changes, in the platform's chain unless they touch a hotel's staff", async () => {
  const { root } = world;
  const records = recordsOf(root, null);
  const role = { name: 'Revenue desk', slug: 'revenue', permissions: ['booking.read.all'] };
  await records(root.post('/platform/roles', role), { action: 'platform_role.create', after: role });
  await records(root.post('/platform/users', { username: 'omar' }), {
    action: 'user.create',
    summary: 'admin created the user omar.',
  });
  await records(
    root.patch(userPath(await officeUser(world, { username: 'pia' })), {
      platform_roles: ['revenue'],
      is_superuser: true,
    }),
    {
      action: 'platform_access.change',
      before: { platform_roles: [], is_superuser: false },
      after: { platform_roles: ['revenue'], is_superuser: true },
      summary: 'admin changed the head-office access of pia: gave superuser access and the platform role Revenue desk.',
    },
  );
  const hotel = await world.hotel();
  await recordsOf(root, hotel)(root.patch(userPath(hotel.gm), { is_active: false }), {
    action: 'user.deactivate',
    target_id: hotel.gm.id,
  });
});

test('a change that fails halfway leaves no entry, and a forbidden one only its refusal', async () => {
  const hotel = await world.hotel();
  const email = `${unique('taken')}@example.test`;
  const regular = await hotel.hire({ email });
  expect(await entriesOf(approve(hotel, await pendingUser(world, hotel), { email }), 409)).toEqual([]);
  expect(
    await entriesOf(regular.patch(`/staff/${regular.id}/permissions`, { access_level: 'staff_admin' }), 403),
  ).toMatchObject([
    { action: 'request.refuse', actor_id: regular.userId, after: { method: 'PATCH', error_code: 'permission_denied' } },
  ]);
});

test('asking for a preview hides no refusal by the guard', async () => {
  const hotel = await world.hotel();
  const [regular, outsider] = [await hotel.hire(), (await world.hotel()).gm];
  const editor = `/staff/${regular.id}/permissions?dry_run=true`;
  for (const call of [
    () => regular.get(`${hotel.path}/audit?dry_run=true`),
    () => regular.patch(editor, { access_level: 'staff_admin' }),
    () => outsider.patch(editor, { access_level: 'staff_admin' }),
  ]) {
    expect(await entriesOf(call(), 403)).toMatchObject([{ action: 'request.refuse' }]);
  }
  const stepDown = hotel.gm.patch(`/staff/${hotel.gm.id}/permissions?dry_run=true`, { access_level: 'regular_staff' });
  expect(await entriesOf(stepDown, 400)).toEqual([]);
});

test('failed sign-ins at two hotels show in the trail of each', async () => {
  const hotels = [await world.hotel(), await world.hotel()] as const;
  const user = await hotels[0].hire();
  await world.addJob(user, hotels[1]);
  for (const { id, slug } of hotels) {
    const guess = world.anonymous.post('/auth/login', { username: user.username, password: 'wrong', hotel_slug: slug });
    expect(await entriesOf(guess, 401)).toMatchObject([{ action: 'auth.login_fail', hotel: { id } }]);
  }
});

test('a flood of refusals becomes two entries and two log lines', async () => {
  const hotel = await world.hotel();
  const regular = await hotel.hire();
  const second = await startServer({ database: world.server.database });
  const flooder = new Client(second.url, regular.token);
  await Promise.all(
    Array.from({ length: 100 }, (_, id) => flooder.delete(`${hotel.path}/registration-codes/${id + 1}`).expect(403)),
  );
  // Stopping reports the repeats that have been counted so far.
  await second.stop();

  const { results } = await ok(hotel.gm.get(`${hotel.path}/audit?action=request.refuse`));
  expect(results.map(({ after }: any) => after.repeats)).toEqual([99, undefined]);
  expect(results[0].summary).toContain('(99 more times)');
  expect(second.output().match(/request\.refuse/g)).toHaveLength(2);
});

test('no password, token or code reaches the trail or the log', async () => {
  const hotel = await world.hotel();
  const [chosen, set, linked, mistyped] = [newPassword(), newPassword(), newPassword(), newPassword()];
  const { registration_code, qr_token } = await issueCode(hotel);
  const { username } = await ok(register(world.anonymous, registration_code, { password: chosen, qr_token }));
  await register(world.anonymous, registration_code).expect(400);
  await world.anonymous.post('/auth/login', { username: mistyped, password: mistyped }).expect(401);
  const user = await world.signIn(username, chosen);
  const { id } = await ok(approve(hotel, user));
  await ok(world.root.patch(userPath(user), { password: set }));
  const link = await ok(hotel.gm.post(`/staff/${id}/password-link`));
  await ok(world.anonymous.post('/auth/set-password', { token: link.token, new_password: linked }));

  const written = JSON.stringify(await world.server.sql('SELECT * FROM audit_entries')) + world.server.output();
  expect(written).toContain('password.link_redeem');
  const secrets = [chosen, set, linked, mistyped, registration_code, qr_token, link.token, user.token, '$2b$'];
  expect(secrets.filter((secret) => written.includes(secret))).toEqual([]);
});
