import { beforeAll, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { newPassword, unique, World } from '../support/world.js';
import { audited } from './helpers.js';

let world: World;
beforeAll(async () => {
  world = await World.start();
});

test('an admin edits the details, and a key left out stays', async () => {
  const { gm, path } = await world.hotel();
  await ok(gm.patch(`${path}/settings`, { name: 'The Quay', address: '1 Quay Street', email: 'desk@quay.example' }));
  await ok(gm.patch(`${path}/settings`, { timezone: 'Europe/Dublin', email: null }));

  const expected = { name: 'The Quay', timezone: 'Europe/Dublin', address: '1 Quay Street', email: null };
  expect(await ok(gm.get(`${path}/settings`))).toMatchObject(expected);
  expect((await gm.me()).hotel_name).toBe('The Quay');
});

test.each([
  ['settings', { slug: 'other' }],
  ['settings', { governance: 'hotel' }],
  ['settings', { name: null }],
  ['settings', { timezone: 'Mars/Olympus' }],
  ['settings', { email: 'nobody' }],
  ['access-config', { login_lifetime_hours: 721 }],
  ['access-config', { code_lifetime_days: 0 }],
  ['access-config', { otp_required_from: 'owner' }],
  ['access-config', { registration_open: 'no' }],
])('%s refuses %j', async (route, body) => {
  const { gm, path } = await world.hotel();
  const answer = await gm.patch(`${path}/${route}`, body);
  expect([answer.status, Object.keys(answer.body.fields)]).toEqual([400, Object.keys(body)]);
});

test('a shorter login lifetime ends the logins that are already older', async () => {
  const { gm, path, hire } = await world.hotel();
  const porter = await hire();
  await world.server.sql(`UPDATE sessions SET created_at = now() - interval '3 hours' WHERE user_id = $1`, [
    porter.userId,
  ]);
  expect(await outcome(porter.get('/me'))).toBe('200');

  await ok(gm.patch(`${path}/access-config`, { login_lifetime_hours: 2 }));

  expect(await outcome(porter.get('/me'))).toBe('401 not_authenticated');
  const login = await ok(world.anonymous.post('/auth/login', { username: porter.username, password: porter.password }));
  expect(Date.parse(login.expires_at)).toBeLessThanOrEqual(Date.now() + 2 * 3_600_000);
});

test('closing registration stops codes that were already issued, until it opens again', async () => {
  const { gm, path } = await world.hotel();
  const { registration_code } = await ok(gm.post(`${path}/registration-codes`, {}));
  const register = () =>
    world.anonymous.post('/auth/register', { username: unique('new'), password: newPassword(), registration_code });

  await ok(gm.patch(`${path}/access-config`, { registration_open: false }));
  expect(await outcome(register())).toBe('403 registration_closed');
  await ok(gm.patch(`${path}/access-config`, { registration_open: true }));
  expect(await outcome(register())).toBe('201');
});

test('a new code lasts as long as the hotel says', async () => {
  const { gm, path } = await world.hotel();
  await ok(gm.patch(`${path}/access-config`, { code_lifetime_days: 2 }));
  const { expires_at } = await ok(gm.post(`${path}/registration-codes`, {}));
  expect((Date.parse(expires_at) - Date.now()) / 86_400_000).toBeCloseTo(2, 1);
});

test('what changed is audited, and a refused change stores nothing', async () => {
  const hotel = await world.hotel();
  const { gm, path } = hotel;
  const taken = { subdomain: (await world.hotel()).slug, address: 'Lost' };
  expect(await outcome(gm.patch(`${path}/settings`, taken))).toBe('409 subdomain_taken');
  for (let sent = 0; sent < 2; sent++) {
    await ok(gm.patch(`${path}/settings`, { address: '1 Quay Street' }));
    await ok(gm.patch(`${path}/access-config`, { code_lifetime_days: 2, registration_open: true }));
  }

  const entry = (action: string, before: object, after: object) => [{ action, actor_name: gm.username, before, after }];
  expect(await audited(world, hotel, 'settings')).toEqual(
    entry('settings.update', { address: '' }, { address: '1 Quay Street' }),
  );
  expect(await audited(world, hotel, 'access_config')).toEqual(
    entry('access_config.update', { code_lifetime_days: 7 }, { code_lifetime_days: 2 }),
  );
});

test('a second factor is demanded from the chosen level up, until the demand is lifted', async () => {
  const { path, hire } = await world.hotel();
  const [porter, manager] = [await hire(), await hire({ access_level: 'staff_admin' })];

  await ok(world.root.patch(`${path}/access-config`, { otp_required_from: 'staff_admin' }));
  expect(await outcome(manager.get(path))).toBe('403 otp_enrolment_required');
  expect(await outcome(porter.get(path))).toBe('200');

  await ok(world.root.patch(`${path}/access-config`, { otp_required_from: null }));
  expect(await outcome(manager.get(path))).toBe('200');
});
