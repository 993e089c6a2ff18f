import { beforeAll, expect, test } from '@jest/globals';
import QRCode from 'qrcode';
import { ok, outcome } from '../../support/client.js';
import { inHours, unique, World, type TestHotel } from '../../support/world.js';
import { issueCode, register } from './steps.js';

let world: World;
beforeAll(async () => {
  world = await World.start({ env: { KEYRACK_TRUST_PROXY: 'true', KEYRACK_PUBLIC_URL: 'https://staff.example.test' } });
});

const tryCode = (code: string, more?: object) => outcome(register(world.anonymous, code, more));
const codesOf = async ({ gm, path }: TestHotel, query = '') =>
  (await ok(gm.get(`${path}/registration-codes${query}`))).results;
const daysOf = (code: any) => Math.round((Date.parse(code.expires_at) - Date.parse(code.created_at)) / 86_400_000);

test('a staff admin issues fifty cards, and can print them again', async () => {
  const hotel = await world.hotel();
  const admin = await hotel.hire({ access_level: 'staff_admin', allowed_navs: ['staff_management'] });
  const { codes, ...first } = await ok(admin.post(`${hotel.path}/registration-codes`, { count: 50 }));

  expect(new Set(codes.map((code: any) => code.registration_code)).size).toBe(50);
  expect(first).toEqual(codes[0]);
  expect(first.registration_code).toMatch(/^[^01258BILOSUZ-]{4}(-[^01258BILOSUZ-]{4}){3}$/);
  expect(first.url).toBe(
    `https://staff.example.test/dashboard/register#code=${first.registration_code}&qr=${first.qr_token}`,
  );
  expect(atob(first.qr_code.replace('data:image/svg+xml;base64,', ''))).toBe(
    await QRCode.toString(first.url, { type: 'svg' }),
  );
  expect(await codesOf(hotel)).toEqual(codes.toReversed());
  expect(await ok(admin.get(`${hotel.path}/registration-codes/${first.id}`))).toEqual(first);
});

test.each([{ count: 51 }, { count: 0 }, { count: '2' }, { expires_at: inHours(-1) }, { expires_at: 'soon' }])(
  'issuing refuses %j',
  async (body) => {
    const hotel = await world.hotel();
    const answer = await hotel.gm.post(`${hotel.path}/registration-codes`, body).expect(400);
    expect(Object.keys(answer.body.fields)).toEqual(Object.keys(body));
    expect(await codesOf(hotel)).toEqual([]);
  },
);

test('a code lasts a week, or as long as the hotel or its issuer says', async () => {
  const hotel = await world.hotel();
  expect(daysOf(await issueCode(hotel))).toBe(7);
  await ok(hotel.gm.patch(`${hotel.path}/access-config`, { code_lifetime_days: 2 }));
  expect(daysOf(await issueCode(hotel))).toBe(2);
  expect(daysOf(await issueCode(hotel, { expires_at: inHours(240) }))).toBe(10);
});

test('the database holds neither the code nor its token', async () => {
  const { id, registration_code, qr_token } = await issueCode(await world.hotel());
  const [{ row }] = await world.server.sql('SELECT c::text AS row FROM registration_codes c WHERE id = $1', [id]);
  for (const secret of [registration_code, registration_code.replaceAll('-', ''), qr_token])
    expect(row).not.toContain(secret);
});

test("regular staff and other hotels' admins see no codes and no pending users", async () => {
  const [hotel, other] = [await world.hotel(), await world.hotel()];
  const { id } = await issueCode(hotel);
  const regular = await hotel.hire({ allowed_navs: ['staff_management'] });

  for (const [caller, refusal] of [
    [regular, '403 permission_denied'],
    [other.gm, '403 wrong_hotel'],
  ] as const) {
    expect(await outcome(caller.get(`${hotel.path}/registration-codes`))).toBe(refusal);
    expect(await outcome(caller.post(`${hotel.path}/registration-codes`))).toBe(refusal);
    expect(await outcome(caller.get(`${hotel.path}/registrations`))).toBe(refusal);
  }
  expect(await outcome(other.gm.get(`${other.path}/registration-codes/${id}`))).toBe('404 not_found');
  expect(await outcome(other.gm.delete(`${other.path}/registration-codes/${id}`))).toBe('404 not_found');
  expect(await codesOf(hotel)).toMatchObject([{ id, status: 'active' }]);
});

test('a code may be typed in any case, with spaces or without hyphens', async () => {
  const { codes } = await issueCode(await world.hotel(), { count: 2 });
  expect(await tryCode(` ${codes[0].registration_code.toLowerCase().replaceAll('-', ' ')} `)).toBe('201');
  expect(await tryCode(codes[1].registration_code.replaceAll('-', ''))).toBe('201');
});

test("a QR token must be the code's own", async () => {
  const [code, other] = (await issueCode(await world.hotel(), { count: 2 })).codes;
  expect(await tryCode(code.registration_code, { qr_token: other.qr_token })).toBe('400 invalid_code');
  expect(await tryCode(code.registration_code, { qr_token: code.qr_token })).toBe('201');
});

test('a used, revoked or expired code makes no account', async () => {
  const hotel = await world.hotel();
  const [used, revoked, expired, active] = (await issueCode(hotel, { count: 4 })).codes;
  const { username } = await ok(register(world.anonymous, used.registration_code));
  await hotel.gm.delete(`${hotel.path}/registration-codes/${revoked.id}`).expect(204);
  await world.server.sql("UPDATE registration_codes SET expires_at = now() - interval '1 second' WHERE id = $1", [
    expired.id,
  ]);

  for (const code of [used, revoked, expired])
    expect(await tryCode(code.registration_code, { username: 'late' })).toBe('400 invalid_code');
  expect(await world.server.sql("SELECT FROM users WHERE username = 'late'")).toEqual([]);
  expect(await outcome(hotel.gm.delete(`${hotel.path}/registration-codes/${used.id}`))).toBe('409 code_used');
  expect(await codesOf(hotel, '?status=used')).toMatchObject([{ id: used.id, used_by: username, qr_code: null }]);
  for (const [status, { id }] of Object.entries({ revoked, expired, active })) {
    expect(await codesOf(hotel, `?status=${status}`)).toMatchObject([{ id, status }]);
  }
});

test('a code redeemed twice at once makes one account', async () => {
  const hotel = await world.hotel();
  for (const { registration_code } of (await issueCode(hotel, { count: 20 })).codes) {
    const names = [unique('racer'), unique('racer')];
    const outcomes = await Promise.all(names.map((username) => tryCode(registration_code, { username })));
    expect(outcomes.sort()).toEqual(['201', '400 invalid_code']);
    expect(await world.server.sql('SELECT FROM users WHERE username = ANY($1)', [names])).toHaveLength(1);
  }
  expect((await ok(hotel.gm.get(`${hotel.path}/registrations`))).count).toBe(20);
});

test('a code revoked as it is redeemed ends up one or the other', async () => {
  const hotel = await world.hotel();
  for (const { id, registration_code } of (await issueCode(hotel, { count: 20 })).codes) {
    const outcomes = await Promise.all([
      tryCode(registration_code),
      outcome(hotel.gm.delete(`${hotel.path}/registration-codes/${id}`)),
    ]);
    expect([
      ['201', '409 code_used'],
      ['400 invalid_code', '204'],
    ]).toContainEqual(outcomes);
  }
});

test("a code outlives the renaming of its hotel's slug, even if another hotel takes the old one", async () => {
  const hotel = await world.hotel();
  const { id, registration_code, qr_token, url } = await issueCode(hotel);
  const slug = unique('renamed-');
  await ok(world.root.patch(hotel.path, { slug }));
  await world.hotel({ slug: hotel.slug });

  expect(await ok(hotel.gm.get(`/hotels/${slug}/registration-codes/${id}`))).toMatchObject({ status: 'active', url });
  const { user_id, registration } = await ok(register(world.anonymous, registration_code, { qr_token }));
  expect(registration.hotel).toMatchObject({ id: hotel.id, slug });
  await hotel.gm.post(`/hotels/${slug}/registrations/${user_id}/approve`, {}).expect(201);
});

test.each([
  ['has closed registration', '/access-config', 'registration_open'],
  ['is suspended', '', 'is_active'],
])('a hotel that %s takes no code, and uses none up', async (_, route, flag) => {
  const hotel = await world.hotel();
  const { id, registration_code } = await issueCode(hotel);
  await ok(world.root.patch(hotel.path + route, { [flag]: false }));
  expect(await tryCode(registration_code)).toBe('403 registration_closed');
  expect((await ok(world.root.get(`${hotel.path}/registration-codes/${id}`))).redeem_refusal).toContain('not taking');
  await ok(world.root.patch(hotel.path + route, { [flag]: true }));
  expect(await tryCode(registration_code)).toBe('201');
});

test('wrong codes throttle their address and no other, and right ones throttle nobody', async () => {
  const { codes } = await issueCode(await world.hotel(), { count: 33 });
  const from = (address: string, code: string) =>
    outcome(register(world.anonymous, code).set('x-forwarded-for', address));
  const spare = codes.pop().registration_code;

  for (const code of codes) expect(await from('192.0.2.1', code.registration_code)).toBe('201');
  for (let guess = 0; guess < 30; guess++) expect(await from('192.0.2.1', `WRONG-${guess}`)).toBe('400 invalid_code');
  expect(await from('192.0.2.1', spare)).toBe('429 throttled');
  expect(await from('192.0.2.2', spare)).toBe('201');
});
