import { beforeAll, expect, test } from '@jest/globals';
import { ok, outcome } from '../../support/client.js';
import { waitUntil } from '../../support/wait.js';
import { World, type TestHotel } from '../../support/world.js';

const FRONTEND = 'https://desk.example.test';

const env = {
  KEYRACK_CORS_ORIGINS: FRONTEND,
  KEYRACK_PUBLIC_URL: 'https://keys.example.test',
  KEYRACK_LOG_LEVEL: 'debug',
};

let world: World;
let hotel: TestHotel;

beforeAll(async () => {
  world = await World.start({ env });
  hotel = await world.hotel();
});

const sendRaw = (body: string) => hotel.gm.post(`${hotel.path}/departments`).type('json').send(body);

test('a route also answers under /api, with a trailing slash, and to the Token scheme', async () => {
  const me = await hotel.gm.me();
  for (const path of ['/api/me', '/me/', '/api/me/']) {
    expect(await ok(world.anonymous.get(path).set('authorization', `Token ${hotel.gm.token}`))).toEqual(me);
  }
  expect(await outcome(hotel.gm.get('/apime'))).toBe('404 not_found');
});

test('an error has one shape, and names every bad or unknown field', async () => {
  const { status, body } = await hotel.gm.post(`${hotel.path}/staff`, {
    username: 7,
    password: 'short',
    is_superuser: true,
  });
  expect(status).toBe(400);
  expect(body).toEqual({
    status: 400,
    error_code: 'validation_error',
    detail: expect.stringContaining('is_superuser'),
    error: body.detail,
    fields: {
      username: ['username must be a string.'],
      password: ['password must be 10 to 256 characters long.'],
      is_superuser: ['is_superuser is not a field that can be sent here.'],
    },
  });
});

test.each([
  ['broken JSON', '{"name":', '400 invalid_json'],
  ['a list', '[]', '400 validation_error'],
  ['null', 'null', '400 validation_error'],
  ['a NUL', '{"name":"a\\u0000b","slug":"a"}', '400 validation_error'],
  ['a lone surrogate', '{"name":"\\ud800","slug":"a"}', '400 validation_error'],
  ['a prototype key', '{"name":"a","slug":"a","__proto__":{}}', '400 validation_error'],
  ['32 levels', `{"name":${'['.repeat(31)}${']'.repeat(31)}}`, '400 validation_error'],
  ['33 levels', `{"name":${'['.repeat(32)}${']'.repeat(32)}}`, '400 too_deep'],
  ['200,000 levels', `${'['.repeat(200_000)}${']'.repeat(200_000)}`, '400 too_deep'],
  ['over 1 MB', JSON.stringify({ name: 'x'.repeat(3_000_000) }), '413 too_large'],
])('a body of %s is refused by name', async (_, body, expected) => {
  expect(await outcome(sendRaw(body))).toBe(expected);
  expect((await ok(hotel.gm.get(`${hotel.path}/departments`))).count).toBe(0);
});

test('input that a route would ignore is refused, so a preview is never carried out by mistake', async () => {
  const ann = await hotel.hire();
  expect(await outcome(hotel.gm.delete(`/staff/${ann.id}?dry_run=true`))).toBe('400 validation_error');
  expect(await outcome(hotel.gm.patch(`/staff/${ann.id}/permissions?dry_run=yes`, { allowed_navs: [] }))).toBe(
    '400 validation_error',
  );
  expect(await outcome(ann.post('/auth/logout', { everywhere: true }))).toBe('400 validation_error');
  expect(await ann.me()).toMatchObject({ is_staff: true, allowed_navs: ['home', 'chat', 'attendance'] });
});

test('pages link to each other under the public URL, and hold at most 200', async () => {
  const { gm, path, id } = await world.hotel();
  await world.server.sql(
    `INSERT INTO departments (hotel_id, name, slug) SELECT $1, n, n FROM generate_series(1, 205) n`,
    [id],
  );
  const page = (query: string) => ok(gm.get(`${path}/departments?${query}`).set('host', 'evil.example.test'));
  const link = (number: number) => `https://keys.example.test${path}/departments?page=${number}`;
  expect(await page('page=2')).toMatchObject({ count: 205, previous: link(1), next: link(3), results: { length: 50 } });
  expect(await page('page=5')).toMatchObject({ count: 205, next: null, results: { length: 5 } });
  expect(await page('page=9')).toMatchObject({ count: 205, next: null, results: [] });
  expect((await page('page_size=999')).results).toHaveLength(200);
  expect(await outcome(gm.get(`${path}/departments?page=0`))).toBe('400 validation_error');
});

test('every answer has security headers and a request id, which the caller may choose', async () => {
  for (const path of ['/health/live', '/me', '/nowhere', '/%zz']) {
    expect((await world.anonymous.get(path)).headers).toMatchObject({
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
      'cache-control': 'no-store',
      'content-security-policy': expect.stringContaining("default-src 'none'"),
      'strict-transport-security': expect.any(String),
      'x-request-id': expect.stringMatching(/^[0-9a-f-]{36}$/),
    });
  }
  const echoed = async (id: string) =>
    (await world.anonymous.get('/health/ready').set('x-request-id', id).expect(200)).headers['x-request-id'];
  expect(await echoed('trace-42')).toBe('trace-42');
  expect(await echoed('"}, {"forged')).not.toContain('forged');
});

test('CORS admits the listed origin and the hotel headers, and never credentials', async () => {
  const preflight = async (origin: string) =>
    (await world.anonymous.call('options', '/api/me/').set({ origin, 'access-control-request-method': 'PATCH' }))
      .headers;
  const allowed = await preflight(FRONTEND);
  expect(allowed['access-control-allow-origin']).toBe(FRONTEND);
  expect(allowed['access-control-allow-headers']).toMatch(/X-Hotel-Slug, X-Hotel-ID/);
  expect(allowed['access-control-allow-headers']).not.toMatch(/keyrack-client/i);
  expect(allowed['access-control-allow-credentials']).toBeUndefined();
  expect((await preflight('https://other.example.test'))['access-control-allow-origin']).toBeUndefined();
  expect(
    (await world.anonymous.get('/me').set('origin', FRONTEND).expect(401)).headers['access-control-allow-origin'],
  ).toBe(FRONTEND);
});

test('/docs loads only from this server', async () => {
  const { text, headers } = await world.anonymous.get('/docs').expect(200);
  const assets = [...text.matchAll(/(?:src|href)=["']([^"'#]+)/g)].map(
    ([, path]) => new URL(path!, `${world.server.url}/docs`),
  );
  expect(assets.length).toBeGreaterThan(2);
  for (const { origin, pathname } of assets) {
    expect(origin).toBe(world.server.url);
    await world.anonymous.get(pathname).expect(200);
  }
  expect(headers['content-security-policy']).toContain("default-src 'self'");
});

test('the log is JSON with request ids, and holds no password or token', async () => {
  await hotel.gm.get(`/me?token=${hotel.gm.token}`).set('x-request-id', 'logged-1').expect(200);
  await world.anonymous.post('/auth/login', { username: hotel.gm.password, password: hotel.gm.password }).expect(401);
  // Lines are written in order, so once this one is there, so are those before it.
  await hotel.gm.get('/me').set('x-request-id', 'logged-2').expect(200);
  await waitUntil(() => /logged-2.*\n$/s.test(world.server.output()));
  const output = world.server.output();
  const lines = output
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line));
  expect(lines).toContainEqual(expect.objectContaining({ request_id: 'logged-1', route: '/me', status: 200 }));
  for (const secret of [hotel.gm.token!, hotel.gm.password, world.server.adminPassword])
    expect(output).not.toContain(secret);
});
