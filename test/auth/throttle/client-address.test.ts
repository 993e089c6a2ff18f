import { beforeAll, expect, test } from '@jest/globals';
import { ok, outcome } from '../../support/client.js';
import { type TestHotel, unique, World } from '../../support/world.js';
import { tally, times, tryLogin } from '../helpers.js';

type Login = { username: string; password: string };

let world: World;
let hotel: TestHotel;

beforeAll(async () => {
  world = await World.start({ env: { KEYRACK_TRUST_PROXY: 'loopback,10.0.0.0/8' } });
  hotel = await world.hotel();
});

const from = (address: string, login: Login) => tryLogin(world, login).set('x-forwarded-for', address);
const guess = (address: string, username: string) => outcome(from(address, { username, password: 'not the password' }));

test.each([
  ['with ports', (port: number) => `198.51.100.7:${port}`, '198.51.100.8:40001'],
  ['in brackets', (port: number) => `[2001:db8:0:1::${port}]:${port}`, '[2001:db8:0:2::1]:40001'],
  ['behind hops with ports', (port: number) => `198.51.100.9:${port}, 10.0.0.1:443`, '198.51.100.10:1, 10.0.0.1:443'],
  ['that a proxy hides', (port: number) => `_hidden1:${port}`, '_hidden2'],
  ['that are unknown', () => 'unknown', 'nonsense'],
])('a stranger is throttled and the owner is not, at addresses %s', async (_, stranger, owner) => {
  const ann = await hotel.hire();
  const guesses = await Promise.all(times(11, (i) => guess(stranger(1000 + i), ann.username)));
  expect(tally(guesses)).toEqual({ '401 invalid_credentials': 10, '429 throttled': 1 });
  expect(await outcome(from(owner, ann))).toBe('200');
});

test('someone who has signed in from a network is spared its limit, however its address was written', async () => {
  const [ann, bob, cat] = [await hotel.hire(), await hotel.hire(), await hotel.hire()];
  await ok(from('[2001:DB8:0:5::1]:40001', ann));
  await world.server.sql(`UPDATE sessions SET ip = '[2001:db8:0:5::9]:40002' WHERE user_id = $1`, [bob.userId]);
  await Promise.all(times(100, () => guess('2001:db8:0:5::2', unique('ghost'))));
  const answers = await Promise.all([ann, bob, cat].map((member) => outcome(from('2001:db8:0:5::3', member))));
  expect(answers).toEqual(['200', '200', '429 throttled']);
});

test('guessing registration codes stops the guesser alone', async () => {
  const register = (address: string) =>
    outcome(
      world.anonymous
        .post('/auth/register', { username: unique('new'), password: 'a long password', registration_code: 'NOPE' })
        .set('x-forwarded-for', address),
    );
  const first = await register('203.0.113.1:1');
  expect(await Promise.all(times(40, (i) => register(`203.0.113.1:${i + 2}`)))).toContain('429 throttled');
  expect(await register('203.0.113.2:1')).toBe(first);
});

test.each([
  ['"[::FFFF:192.0.2.1]:40001"', '192.0.2.1'],
  ['2001:DB8:0::1%eth0', '2001:db8::1'],
  ['<b>unknown</b>', null],
])('%s is stored as %s', async (forwarded, stored) => {
  const ann = await hotel.hire();
  await ok(from(forwarded, ann));
  expect(await world.server.sql('SELECT ip FROM sessions ORDER BY id DESC LIMIT 1')).toEqual([{ ip: stored ?? '' }]);
  expect((await ok(hotel.gm.get(`${hotel.path}/audit`))).results[0].ip).toBe(stored);
});
