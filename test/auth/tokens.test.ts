import jwt from 'jsonwebtoken';
import { Client, ok, outcome } from '../support/client.js';
import { World, type TestHotel } from '../support/world.js';
import { actionsAbout, backdate, claimsOf, times } from './helpers.js';

const HOUR_MS = 3_600_000;

let world: World;
let hotel: TestHotel;

beforeAll(async () => {
  world = await World.start();
  hotel = await world.hotel();
});

const holding = (token: string) => new Client(world.server.url, token);
const refreshed = async (client: Client) => holding((await ok(client.post('/auth/refresh'))).token);
const hoursLeft = ({ token }: Client) => (claimsOf(token).exp * 1000 - Date.now()) / HOUR_MS;

function replacedAgo({ token }: Client, seconds: number) {
  const text = 'UPDATE sessions SET rotated_at[1] = now() - make_interval(secs => $2) WHERE id = $1';
  return world.server.sql(text, [claimsOf(token).sid, seconds]);
}

describe('a token', () => {
  test('lasts 12 hours and says only who is calling', async () => {
    const ann = await hotel.hire();
    expect(hoursLeft(ann)).toBeCloseTo(12, 1);
    expect(Object.keys(claimsOf(ann.token)).sort()).toEqual(['aud', 'exp', 'gen', 'iat', 'iss', 'sid', 'sub']);
  });

  test('counts only if it is ours in algorithm, key, issuer, audience, age and owner', async () => {
    const claims = claimsOf((await hotel.hire()).token);
    const secret = world.server.env.JWT_SECRET!;
    expect(await outcome(holding(jwt.sign(claims, secret)).get('/me'))).toBe('200');
    const forgeries = [
      jwt.sign(claims, secret, { algorithm: 'HS512' }),
      jwt.sign(claims, '', { algorithm: 'none' }),
      jwt.sign(claims, `${secret}x`),
      jwt.sign({ ...claims, iss: 'other' }, secret),
      jwt.sign({ ...claims, aud: 'other' }, secret),
      jwt.sign({ ...claims, exp: claims.iat - 1 }, secret),
      jwt.sign({ ...claims, sub: String(world.root.userId) }, secret),
      'not.a.token',
    ];
    for (const token of forgeries) expect(await outcome(holding(token).get('/me'))).toBe('401 not_authenticated');
  });
});

describe('refreshing', () => {
  test('gives a new token, and the old one lives a little longer', async () => {
    const ann = await hotel.hire();
    const next = await refreshed(ann);
    expect(next.token).not.toBe(ann.token);
    await replacedAgo(ann, 15);
    expect(await ann.me()).toEqual(await next.me());
  });

  test('the old token after 30 seconds is theft, and ends the login for both', async () => {
    const ann = await hotel.hire();
    const elsewhere = await world.signIn(ann.username, ann.password);
    const next = await refreshed(ann);
    await replacedAgo(ann, 31);
    expect(await outcome(next.get('/me'))).toBe('200');
    expect(await outcome(ann.get('/me'))).toBe('401 token_reused');
    expect(await outcome(next.get('/me'))).toBe('401 not_authenticated');
    expect(await outcome(elsewhere.get('/me'))).toBe('200');
    expect(await actionsAbout(world, ann)).toContain('auth.token_reuse');
  });

  test('a later refresh gives an older token no new grace', async () => {
    const ann = await hotel.hire();
    const next = await refreshed(ann);
    await replacedAgo(ann, 31);
    await refreshed(next);
    expect(await outcome(ann.post('/auth/refresh'))).toBe('401 token_reused');
  });

  test('tabs that refresh together all stay signed in', async () => {
    const ann = await hotel.hire();
    const tabs = await Promise.all(times(4, () => refreshed(ann)));
    await replacedAgo(ann, 31);
    for (const tab of tabs) expect(await outcome(tab.get('/me'))).toBe('200');
  });

  test('cannot carry a login past 30 days', async () => {
    const ann = await hotel.hire();
    await backdate(world, ann, 'created_at', '719 hours');
    const last = await refreshed(ann);
    expect(hoursLeft(last)).toBeCloseTo(1, 1);
    await backdate(world, ann, 'created_at', '1 hour');
    expect(await outcome(last.post('/auth/refresh'))).toBe('401 not_authenticated');
  });
});

test("a hotel's shorter lifetime reaches logins that already exist", async () => {
  const strict = await world.hotel();
  await backdate(world, strict.gm, 'created_at', '3 hours');
  expect(await outcome(strict.gm.get('/me'))).toBe('200');
  await world.server.sql('UPDATE hotels SET login_lifetime_hours = 2 WHERE id = $1', [strict.id]);
  expect(await outcome(strict.gm.get('/me'))).toBe('401 not_authenticated');
  expect(hoursLeft(await strict.hire())).toBeCloseTo(2, 1);
});

test('signing out ends that login, with its replaced token, and no other', async () => {
  const ann = await hotel.hire();
  const elsewhere = await world.signIn(ann.username, ann.password);
  const next = await refreshed(ann);
  await ok(next.post('/auth/logout'));
  const answers = await Promise.all([ann, next, elsewhere].map((client) => outcome(client.get('/me'))));
  expect(answers).toEqual(['401 not_authenticated', '401 not_authenticated', '200']);
});

test("people list and end their own logins, and nobody else's", async () => {
  const [ann, bob] = [await hotel.hire(), await hotel.hire()];
  const phone = await world.signIn(ann.username, ann.password);
  const { results } = await ok(ann.get('/me/sessions'));
  expect(results).toMatchObject([
    { id: claimsOf(phone.token).sid, is_current: false, ip: '127.0.0.1' },
    { is_current: true },
  ]);
  expect(await outcome(bob.delete(`/me/sessions/${results[0].id}`))).toBe('404 not_found');
  expect(await outcome(phone.get('/me'))).toBe('200');
  expect(await outcome(ann.delete(`/me/sessions/${results[0].id}`))).toBe('204');
  expect(await outcome(phone.get('/me'))).toBe('401 not_authenticated');
  expect((await ok(ann.get('/me/sessions'))).count).toBe(1);
});
