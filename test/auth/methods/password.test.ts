import { existsSync, readFileSync } from 'node:fs';
import { Client, ok, outcome } from '../../support/client.js';
import { newPassword, unique, World, type TestHotel } from '../../support/world.js';
import { actionsAbout, cookiesOf, DASHBOARD, tryLogin } from '../helpers.js';

let world: World;
let hotel: TestHotel;

beforeAll(async () => {
  world = await World.start({ env: { KEYRACK_BASE_DOMAIN: 'hotels.test' } });
  hotel = await world.hotel();
});

describe('signing in', () => {
  test('gives a token, and the same payload as /me', async () => {
    const ann = await hotel.hire({ first_name: 'Ann', allowed_navs: ['stock_tracker', 'home'] });
    const { token, expires_at, ...payload } = await ok(tryLogin(world, ann));
    expect(payload).toMatchObject({
      username: ann.username,
      first_name: 'Ann',
      is_staff: true,
      hotel_slug: hotel.slug,
      allowed_navs: ['home', 'stock_tracker'],
      must_change_password: true,
      terminal: null,
      at_terminal: null,
    });
    expect(Date.parse(expires_at)).toBeGreaterThan(Date.now());
    expect(await ok(world.anonymous.get('/api/me/').set('authorization', `Token ${token}`))).toEqual(payload);
  });

  test('an unknown user, a wrong password, a wrong hotel and a closed account get one answer', async () => {
    const [ann, gone, other] = [await hotel.hire(), await hotel.hire(), await world.hotel()];
    await world.server.sql('UPDATE users SET is_active = false WHERE id = $1', [gone.userId]);
    const answers = [
      await tryLogin(world, { ...ann, username: 'nobody' }),
      await tryLogin(world, ann, { password: newPassword() }),
      await tryLogin(world, ann, { hotel_slug: other.slug }),
      await tryLogin(world, ann, { hotel_slug: 'no-such-hotel' }),
      await tryLogin(world, gone),
    ].map(({ body }) => body);
    expect(answers[0]).toMatchObject({ status: 401, error_code: 'invalid_credentials' });
    expect(answers).toEqual(answers.map(() => answers[0]));
    expect(await outcome(gone.get('/me'))).toBe('401 not_authenticated');
  });

  test('someone who was given no password cannot sign in with any', async () => {
    const { username } = await ok(world.root.post(`${hotel.path}/staff`, { username: unique('new') }));
    expect(await outcome(tryLogin(world, { username, password: 'x' }))).toBe('401 invalid_credentials');
    expect(await outcome(tryLogin(world, { username, password: '' }))).toBe('400 validation_error');
  });

  test('a failure is audited without what was typed', async () => {
    const ann = await hotel.hire();
    const typed = newPassword();
    await tryLogin(world, ann, { password: typed });
    await tryLogin(world, { username: typed, password: typed });
    expect(await actionsAbout(world, ann)).toContain('auth.login_fail');
    const stored = [await world.server.sql('TABLE audit_entries'), await world.server.sql('TABLE throttles')];
    expect(JSON.stringify(stored) + world.server.output()).not.toContain(typed);
  });

  test('a name is one identity in any case, width or field', async () => {
    const { password, userId } = await hotel.hire({ username: 'ann', email: 'ann@example.test' });
    for (const username of [' ANN ', 'ａｎｎ', 'Ann@Example.test'])
      expect((await ok(tryLogin(world, { username, password }))).user_id).toBe(userId);
    const add = (fields: object) => outcome(world.root.post(`${hotel.path}/staff`, fields));
    expect(await add({ username: 'ann2', email: 'Ann@Example.test' })).toBe('409 email_taken');
    expect(await add({ username: 'Ann@Example.test' })).toBe('409 username_taken');
  });

  test('_ and % in a name are plain characters', async () => {
    const { password } = await hotel.hire({ username: 'axb' });
    for (const username of ['a_b', 'a%'])
      expect(await outcome(tryLogin(world, { username, password }))).toBe('401 invalid_credentials');
    expect((await (await hotel.hire({ username: 'a_b' })).me()).username).toBe('a_b');
  });

  test.each([72, 255])('two passwords that share their first %i characters are different', async (shared) => {
    const ann = await hotel.hire({ password: `${'é'.repeat(shared)}1` });
    for (const password of [`${'é'.repeat(shared)}2`, 'é'.repeat(shared)])
      expect(await outcome(tryLogin(world, ann, { password }))).toBe('401 invalid_credentials');
  });

  test('the dashboard gets a cookie that scripts cannot read and other sites cannot use', async () => {
    const login = await tryLogin(world, await hotel.hire()).set(DASHBOARD);
    expect(login.body.token).toBeNull();
    expect(login.headers['set-cookie']![0]).toMatch(/HttpOnly; SameSite=Strict/);
    const me = (headers: Record<string, string>) =>
      outcome(world.anonymous.get('/me').set('cookie', cookiesOf(login)).set(headers));
    expect(await me(DASHBOARD)).toBe('200');
    expect(await me({})).toBe('401 not_authenticated');
    expect(await me({ ...DASHBOARD, 'sec-fetch-site': 'cross-site' })).toBe('401 not_authenticated');
  });
});

describe("the request's hotel", () => {
  let second: TestHotel;
  let third: TestHotel;
  let ann: Awaited<ReturnType<TestHotel['hire']>>;

  beforeAll(async () => {
    [second, third, ann] = [await world.hotel({ subdomain: 'seaside' }), await world.hotel(), await hotel.hire()];
    await world.addJob(ann, second);
  });

  const hotelOf = async (call: ReturnType<Client['get']>) => (await ok(call)).hotel_slug;

  test('is the oldest profile, or the one chosen at login', async () => {
    expect(await hotelOf(ann.get('/me'))).toBe(hotel.slug);
    expect((await ann.me()).hotels).toMatchObject([{ slug: hotel.slug }, { slug: second.slug }]);
    const chosen = await world.signIn(ann.username, ann.password, { hotel_slug: second.slug });
    expect(await hotelOf(chosen.get('/me'))).toBe(second.slug);
  });

  test('follows the subdomain, the header and, before the header, the URL', async () => {
    expect(await hotelOf(ann.get('/me').set('host', 'Seaside.hotels.test:8443'))).toBe(second.slug);
    expect(await hotelOf(tryLogin(world, ann).set('host', 'seaside.hotels.test'))).toBe(second.slug);
    expect(await hotelOf(ann.get('/me').set('x-hotel-slug', second.slug))).toBe(second.slug);
    expect((await ok(ann.get(second.path).set('x-hotel-slug', hotel.slug))).slug).toBe(second.slug);
  });

  test("ignores a subdomain that is no hotel's, or is under another domain", async () => {
    for (const host of ['api.hotels.test', 'seaside.nothotels.test'])
      expect(await hotelOf(ann.get('/me').set('host', host))).toBe(hotel.slug);
  });

  test("cannot be someone else's, or differ from the subdomain", async () => {
    const answers = [
      ann.get(third.path),
      ann.get('/me').set('x-hotel-slug', third.slug),
      ann.get('/me').set('x-hotel-slug', 'no-such-hotel'),
      ann.get('/me').set('host', `${third.slug}.hotels.test`),
      ann.get(hotel.path).set('host', 'seaside.hotels.test'),
    ];
    expect(await Promise.all(answers.map(outcome))).toEqual(answers.map(() => '403 wrong_hotel'));
  });
});

describe('at a real bcrypt cost', () => {
  let costly: World;

  beforeAll(async () => {
    costly = await World.start({ database: world.server.database, env: { KEYRACK_BCRYPT_COST: '12' } });
  });

  test('signing in brings an older hash up to that cost', async () => {
    const ann = await hotel.hire();
    await ok(tryLogin(costly, ann));
    const [{ password_hash }] = await world.server.sql('SELECT password_hash FROM users WHERE id = $1', [ann.userId]);
    expect(password_hash).toMatch(/^\$2b\$12\$/);
    expect(await outcome(ann.get('/me'))).toBe('200');
  });

  // Processor time, which other work on the machine does not add to. Only Linux reports it this way.
  (existsSync('/proc/self/stat') ? test : test.skip)('an unknown user costs the work of a wrong password', async () => {
    const ticks = () => Number(readFileSync(`/proc/${costly.server.pid}/stat`, 'utf8').split(') ')[1]!.split(' ')[11]);
    const workFor = async (username: string) => {
      const before = ticks();
      for (let i = 0; i < 3; i++) await tryLogin(costly, { username, password: 'not the password' }).expect(401);
      return ticks() - before;
    };
    const wrongPassword = await workFor('admin');
    expect(await workFor('nobody')).toBeGreaterThan(wrongPassword / 2);
  });
});
