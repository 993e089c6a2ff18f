import { beforeAll, describe, expect, test } from '@jest/globals';
import { outcome } from '../support/client.js';
import { World } from '../support/world.js';

const DASHBOARD = { 'x-keyrack-client': 'dashboard' };

let world: World;

beforeAll(async () => {
  world = await World.start();
});

describe('serving the dashboard', () => {
  test('/ leads to it, and a deep link gets its page', async () => {
    await world.anonymous.get('/').expect(302).expect('location', '/dashboard/');
    const { text, headers } = await world.anonymous.get('/dashboard/hotels/any/staff/7/access').expect(200);
    expect(text).toContain('<div id="root">');
    expect(headers).toMatchObject({ 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' });
  });

  test('the policy is strict, with a new nonce each time', async () => {
    const [first, second] = [await world.anonymous.get('/dashboard/'), await world.anonymous.get('/dashboard/')];
    const policy = first.headers['content-security-policy']!;
    expect(policy).toMatch(/^default-src 'none'; script-src 'self'; /);
    expect(policy).not.toMatch(/unsafe|\*|https?:/);
    const [, nonce] = /'nonce-([^']+)'/.exec(policy)!;
    expect(first.text).toContain(`nonce="${nonce}"`);
    expect(second.headers['content-security-policy']).not.toContain(nonce);
  });

  test('assets are compressed and kept for a year, and a missing one is not', async () => {
    const [, script] = /src="([^"]+\.js)"/.exec((await world.anonymous.get('/dashboard/')).text)!;
    const { headers } = await world.anonymous.get(script!).set('accept-encoding', 'gzip').expect(200);
    expect(headers).toMatchObject({
      'content-encoding': 'gzip',
      'cache-control': 'public, max-age=31536000, immutable',
    });
    await world.anonymous.get('/dashboard/assets/gone.js').expect(404).expect('cache-control', 'no-store');
  });

  test('no file outside the assets is served', async () => {
    const { status } = await world.anonymous.get('/dashboard/assets/..%2f..%2fdashboard.module.js');
    expect([400, 403, 404]).toContain(status);
  });
});

describe("the dashboard's cookie", () => {
  async function signIn(): Promise<string> {
    const { username, password } = world.root;
    const { body, headers } = await world.anonymous
      .post('/auth/login', { username, password })
      .set(DASHBOARD)
      .expect(200);
    expect(body.token).toBeNull();
    return headers['set-cookie']![0]!.split(';')[0]!;
  }

  test.each([
    ['a form or a link, which cannot send the header', {}],
    ['another site', { ...DASHBOARD, 'sec-fetch-site': 'cross-site' }],
    ['a sibling subdomain', { ...DASHBOARD, 'sec-fetch-site': 'same-site' }],
  ])('counts for nothing in a request from %s', async (_, headers) => {
    const cookie = await signIn();
    expect(await outcome(world.anonymous.post('/auth/logout').set({ cookie, ...headers }))).toBe(
      '401 not_authenticated',
    );
    expect(await outcome(world.anonymous.get('/me').set({ cookie, ...DASHBOARD }))).toBe('200');
  });

  test('cannot be used even by an origin that may call the API with a token', async () => {
    const origin = 'https://app.example.test';
    const { anonymous } = await World.start({ env: { KEYRACK_CORS_ORIGINS: origin } });
    const { headers } = await anonymous
      .call('options', '/me')
      .set({ origin, 'access-control-request-method': 'PATCH', 'access-control-request-headers': 'x-keyrack-client' });
    expect(headers['access-control-allow-origin']).toBe(origin);
    expect(headers['access-control-allow-headers']).not.toMatch(/x-keyrack-client/i);
    expect(headers['access-control-allow-credentials']).toBeUndefined();
  });
});
