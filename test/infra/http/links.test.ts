import { beforeAll, describe, expect, test } from '@jest/globals';
import { createClient, unwrap } from '../../../src/client/index.js';
import { ok, outcome } from '../../support/client.js';
import { type TestHotel, World } from '../../support/world.js';

const PUBLIC_URL = 'https://staff.example.test:8443/keyrack';
const DASHBOARD = { 'x-keyrack-client': 'dashboard' };

let world: World;
let quay: TestHotel;
let mill: TestHotel;

beforeAll(async () => {
  world = await World.start({ env: { KEYRACK_PUBLIC_URL: PUBLIC_URL, KEYRACK_BASE_DOMAIN: 'example.test' } });
  quay = await world.hotel({ subdomain: 'quay' });
  mill = await world.hotel({ slug: 'mill' });
  for (const hotel of [quay, mill]) await hotel.hire();
});

/** As a program that has only the link and its token. */
function follow(link: string) {
  const { host, pathname, search } = new URL(link);
  return ok(world.root.get(pathname + search).set('host', host));
}

describe('the next page', () => {
  test.each([
    ['a subdomain', '/staff', { host: 'QUAY.example.test:1' }, 'https://quay.example.test:8443/keyrack/staff?'],
    ['a slug as subdomain', '/staff', { host: 'mill.example.test' }, 'https://mill.example.test:8443/keyrack/staff?'],
    ['the header', '/staff', { 'x-hotel-slug': 'mill' }, `${PUBLIC_URL}/staff?`],
    ['the header, under /api', '/keyrack/api/staff', { 'x-hotel-slug': 'mill' }, `${PUBLIC_URL}/api/staff?`],
  ])('is of the hotel that was chosen by %s', async (_, path, headers, start) => {
    const page = (number: number) => ok(world.root.get(`${path}?page_size=1&page=${number}`).set(headers));
    const [first, second] = [await page(1), await page(2)];
    expect(first.count).toBe(2);
    expect(first.next.slice(0, start.length)).toBe(start);
    expect(await follow(first.next)).toEqual(second);
    expect(await follow(second.previous)).toEqual(first);
  });

  test.each(['evil.test', 'nobody.example.test', 'quay.example.test.evil.test', 'evil.test/.example.test'])(
    'is at the public URL when the Host is %s',
    async (host) => {
      const { next } = await ok(world.root.get('/staff?page_size=1').set('host', host));
      expect(next).toBe(`${PUBLIC_URL}/staff?page_size=1&page=2`);
    },
  );

  test('names no hotel twice, and opens none that the caller may not see', async () => {
    const { next } = await ok(mill.gm.get('/hotels/mill/staff?page_size=1').set('x-hotel-slug', 'mill'));
    expect(next).toBe(`${PUBLIC_URL}/hotels/mill/staff?page_size=1&page=2`);
    expect(await outcome(quay.gm.get('/staff?in_hotel=mill'))).toBe('403 wrong_hotel');
  });

  test('of a chat keeps the subdomain and /api too', async () => {
    const { id } = await ok(quay.gm.post(`${quay.path}/chat`, { title: 'Handover' }));
    const path = `/api${quay.path}/chat/${id}/messages`;
    for (const body of ['one', 'two']) await ok(quay.gm.post(path, { body }));
    const { next } = await ok(quay.gm.get(`${path}?page_size=1`).set('host', 'quay.example.test'));
    expect(next).toContain(`https://quay.example.test:8443/keyrack${path}?before=`);
  });
});

describe.each([
  ['passes the path on', '/keyrack'],
  ['strips the path', ''],
])('behind a proxy that %s', (_, prefix) => {
  test('the root leads to the dashboard, whose files are under the path', async () => {
    await world.anonymous.get(prefix || '/').expect('location', '/keyrack/dashboard/');
    const { text } = await world.anonymous.get(`${prefix}/dashboard/hotels/mill/staff/7`).expect(200);
    const files = [...text.matchAll(/(?:src|href)="([^"]+)"/g)].map(([, url]) => url!);
    expect(files.length).toBeGreaterThan(2);
    for (const url of files) {
      expect(url).toMatch(/^\/keyrack\/dashboard\/assets\//);
      await world.anonymous.get(url.replace('/keyrack', prefix)).expect(200);
    }
  });

  test('the reference loads, and sends its calls under the path', async () => {
    const { text } = await world.anonymous.get(`${prefix}/docs`).expect(200);
    const [, script] = /src="([^"]+init\.js)"/.exec(text)!;
    await world.anonymous.get(new URL(script!, `${world.server.url}${prefix}/docs`).pathname).expect(200);
    const { servers } = await ok(world.anonymous.get(`${prefix}/openapi.json`));
    expect(servers).toMatchObject([{ url: '/keyrack' }, { url: PUBLIC_URL }]);
  });

  test('the client takes the path in its baseUrl', async () => {
    const client = createClient({ baseUrl: `${world.server.url}${prefix}/`, token: mill.gm.token });
    expect((await unwrap(client.GET('/me'))).hotel_slug).toBe('mill');
  });
});

test('AuthZEN is discovered where its spec looks, with the path after the well-known name', async () => {
  const metadata = await ok(world.anonymous.get('/.well-known/authzen-configuration/keyrack'));
  expect(metadata.policy_decision_point).toBe(PUBLIC_URL);
  await world.anonymous.get('/.well-known/authzen-configuration/other').expect(404);
  await world.anonymous.get('/keyrackhealth/live').expect(404);
});

describe('a second installation on the host, under /staff', () => {
  let second: World;

  beforeAll(async () => {
    second = await World.start({ env: { KEYRACK_PUBLIC_URL: 'https://staff.example.test:8443/staff' } });
  });

  test('keeps the routes that begin as its path does', async () => {
    const { gm, path } = await second.hotel();
    for (const route of [`/staff/${gm.id}`, '/staff/me', path]) {
      for (const url of [route, `/staff${route}`]) expect([url, await outcome(gm.get(url))]).toEqual([url, '200']);
    }
  });

  test('has a cookie of its own', async () => {
    const jar = new Map<string, string>();
    for (const { anonymous, root } of [world, second]) {
      const { username, password } = root;
      const { headers } = await anonymous.post('/auth/login', { username, password }).set(DASHBOARD);
      const [cookie] = headers['set-cookie']!;
      expect(cookie).toMatch(/^__Host-.*; Path=\/;.*; Secure/);
      jar.set(cookie!.split('=')[0]!, cookie!.split(';')[0]!);
    }
    const cookie = [...jar.values()].join('; ');
    for (const { anonymous } of [world, second]) {
      expect(await outcome(anonymous.get('/me').set({ cookie, ...DASHBOARD }))).toBe('200');
    }
  });
});
