import { createHmac, pbkdf2Sync } from 'node:crypto';
import { beforeAll, expect, test } from '@jest/globals';
import bcrypt from 'bcrypt';
import { TOTP } from 'otpauth';
import { Client, ok, outcome } from '../../support/client.js';
import { type TestHotel, World } from '../../support/world.js';

const COMPOSED = 'crème brûlée Việt';
const DECOMPOSED = COMPOSED.normalize('NFD');
/** As a Vietnamese keyboard on Windows types it: neither composed nor decomposed. */
const MIXED = COMPOSED.replace('ệ', 'ê\u0323');

let world: World;
let hotel: TestHotel;

beforeAll(async () => {
  world = await World.start();
  hotel = await world.hotel();
});

const signIn = (username: string, password: string, otp?: string) =>
  outcome(world.anonymous.post('/auth/login', { username, password, otp }));
const inDigits = (zero: number, code: string) =>
  code.replace(/\d/g, (digit) => String.fromCodePoint(zero + Number(digit)));

/** Hashes of the bytes as they were typed. */
const HASHERS = {
  bcrypt: (password: string) =>
    bcrypt.hashSync(createHmac('sha256', 'keyrack-password').update(password).digest('base64'), 4),
  Django: (password: string) =>
    `pbkdf2_sha256$10$salt$${pbkdf2Sync(password, 'salt', 10, 32, 'sha256').toString('base64')}`,
};

test('a password signs in however its accents are composed, but not without them', async () => {
  const { username } = await hotel.hire({ password: MIXED });
  for (const form of [COMPOSED, DECOMPOSED, MIXED]) expect(await signIn(username, form)).toBe('200');
  expect(await signIn(username, 'creme brulee Viet')).toBe('401 invalid_credentials');
});

test.each(Object.entries(HASHERS))('a stored %s hash of any form works, and then for every form', async (_, hash) => {
  const { username, userId } = await hotel.hire();
  for (const [stored, typed] of [
    [COMPOSED, DECOMPOSED],
    [DECOMPOSED, COMPOSED],
    [MIXED, MIXED],
  ] as const) {
    await world.server.sql('UPDATE users SET password_hash = $1 WHERE id = $2', [hash(stored), userId]);
    for (const form of [typed, COMPOSED, MIXED]) expect(await signIn(username, form)).toBe('200');
  }
});

test('another form of the current password is the current password', async () => {
  const ann = await hotel.hire({ password: COMPOSED });
  const change = (new_password: string) => ann.post('/auth/password', { current_password: DECOMPOSED, new_password });
  expect((await change(COMPOSED)).body.detail).toContain('must differ');
  expect(await outcome(change('quite another one'))).toBe('200');
});

test('an accented letter counts once towards the length', async () => {
  const ann = await hotel.hire();
  const set = (length: number) => outcome(world.root.patch(`/staff/${ann.id}`, { password: 'e\u0301'.repeat(length) }));
  expect([await set(9), await set(10), await set(256), await set(257)]).toEqual([
    '400 validation_error',
    '200',
    '200',
    '400 validation_error',
  ]);
});

test("a PIN is the same in any script's digits", async () => {
  const ann = await hotel.hire();
  const { terminal_token: token } = await ok(hotel.gm.post(`${hotel.path}/terminals`, { name: 'Desk' }));
  const setPin = (pin: string) => outcome(ann.put('/me/pin', { current_password: ann.password, pin }));
  const switchIn = (pin: string) =>
    outcome(new Client(world.server.url, token).post('/auth/pin', { staff_id: ann.id, pin }));

  expect(await setPin(inDigits(0xff10, '123456'))).toMatch(/^400/);
  expect(await setPin(inDigits(0xff10, '402917'))).toBe('200');
  for (const pin of ['402917', inDigits(0x660, '402917'), '\u200e402917']) expect(await switchIn(pin)).toBe('200');
  expect(await switchIn(inDigits(0x660, '402918'))).toBe('401 invalid_pin');
});

test('one-time and recovery codes may be typed in other digits, or pasted', async () => {
  const ann = await hotel.hire();
  const { secret } = await ok(ann.post('/me/totp', { current_password: ann.password }));
  const otp = `\u202a${inDigits(0x6f0, new TOTP({ secret }).generate())}\u202c`;
  const { recovery_codes } = await ok(ann.post('/me/totp/confirm', { otp }));
  const pasted = `\u200b${inDigits(0xff10, recovery_codes[0]).replaceAll('-', '\u2011')}`;
  expect(await signIn(ann.username, ann.password, pasted)).toBe('200');
});
