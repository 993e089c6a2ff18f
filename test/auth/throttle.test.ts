import { ok, outcome } from '../support/client.js';
import { newPassword, unique, World, type TestHotel } from '../support/world.js';
import { tally, times, tryLogin, waitOutThrottles } from './helpers.js';

type Login = { username: string; password: string };

let world: World;
/** A second instance, which trusts no proxy. */
let direct: World;
let hotel: TestHotel;

beforeAll(async () => {
  world = await World.start({ env: { KEYRACK_TRUST_PROXY: '1' } });
  direct = await World.start({ database: world.server.database });
  hotel = await world.hotel();
});

const from = (address: string, login: Login, server = world) => tryLogin(server, login).set('x-forwarded-for', address);
const wrong = ({ username }: { username: string }) => ({ username, password: 'not the password' });
const all = async (calls: ReturnType<typeof from>[]) => tally(await Promise.all(calls.map(outcome)));

test('an account gets ten guesses from an address, even in parallel, and stays open from elsewhere', async () => {
  const ann = await hotel.hire();
  expect(await all(times(15, () => from('192.0.2.1', wrong(ann))))).toEqual({
    '401 invalid_credentials': 10,
    '429 throttled': 5,
  });
  const { status, headers } = await from('192.0.2.1', ann);
  expect(status).toBe(429);
  expect(Number(headers['retry-after'])).toBeGreaterThan(600);
  expect(await outcome(from('192.0.2.2', ann))).toBe('200');
  await waitOutThrottles(world);
  expect(await outcome(from('192.0.2.1', ann))).toBe('200');
});

test('a name that is nobody’s is throttled alike, in any spelling', async () => {
  const guesses = times(11, (i) => from('192.0.2.3', wrong({ username: i % 2 ? 'ghost' : 'GHOST' })));
  expect(await all(guesses)).toEqual({ '401 invalid_credentials': 10, '429 throttled': 1 });
});

test('signing in forgives the typos before it', async () => {
  const ann = await hotel.hire();
  for (let round = 0; round < 2; round++) {
    expect(await all(times(9, () => from('192.0.2.4', wrong(ann))))).toEqual({ '401 invalid_credentials': 9 });
    expect(await outcome(from('192.0.2.4', ann))).toBe('200');
  }
});

test('a whole shift signs in from one address, and a guesser there does not stop them', async () => {
  const shift = await Promise.all(times(6, () => hotel.hire()));
  const newcomer = await hotel.hire();
  const router = '198.51.100.1';
  expect(await all(times(120, (i) => from(router, shift[i % shift.length]!)))).toEqual({ '200': 120 });
  expect(await all(times(105, () => from(router, wrong({ username: unique('guess') }))))).toEqual({
    '401 invalid_credentials': 100,
    '429 throttled': 5,
  });
  expect(await all(shift.map((member) => from(router, member)))).toEqual({ '200': 6 });
  expect(await outcome(from(router, newcomer))).toBe('429 throttled');
}, 360_000);

test('the addresses of one IPv6 subscriber count as one', async () => {
  const ann = await hotel.hire();
  await all(times(10, (i) => from(`2001:db8:0:1::${i + 1}`, wrong(ann))));
  expect(await outcome(from('2001:db8:0:1::ffff', ann))).toBe('429 throttled');
  expect(await outcome(from('2001:db8:0:2::1', ann))).toBe('200');
});

test("only the trusted proxy's word for the address counts", async () => {
  const ann = await hotel.hire();
  await all(times(10, (i) => from(`203.0.113.${i}, 192.0.2.5`, wrong(ann))));
  expect(await outcome(from('203.0.113.99, 192.0.2.5', ann))).toBe('429 throttled');
});

test('with no proxy trusted the header is ignored, and every instance sees the count', async () => {
  const ann = await hotel.hire();
  await all(times(10, (i) => from(`203.0.113.${i}`, wrong(ann), direct)));
  expect(await outcome(from('203.0.113.99', ann, direct))).toBe('429 throttled');
  expect(await outcome(tryLogin(world, ann))).toBe('429 throttled');
});

test('someone who used up their guesses can sign in as soon as they have a new password', async () => {
  const ann = await hotel.hire();
  expect(await all(times(11, () => from('192.0.2.40', wrong(ann))))).toMatchObject({ '429 throttled': 1 });
  const { token } = await ok(hotel.gm.post(`/staff/${ann.id}/password-link`));
  const password = newPassword();
  await ok(world.anonymous.post('/auth/set-password', { token, new_password: password }));
  expect(await outcome(from('192.0.2.40', { username: ann.username, password }))).toBe('200');
});
