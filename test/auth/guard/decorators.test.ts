import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { Client, ok, outcome } from '../../support/client.js';
import { describedRoutes } from '../../support/routes.js';
import { ROOT, spawnNode } from '../../support/server-process.js';
import { World, type Member, type TestHotel } from '../../support/world.js';

let world: World;
let hotel: TestHotel;
let fixture: ReturnType<typeof spawnNode>;
let url: string;

const startFixture = (...args: string[]) =>
  spawnNode([join(ROOT, 'test/auth/guard/fixture-server.js'), ...args], world.server.env);
const tries = (member: Member, route: string) => outcome(new Client(url, member.token).get(`/fixture/${route}`));

beforeAll(async () => {
  world = await World.start();
  hotel = await world.hotel();
  fixture = startFixture();
  if (!(await fixture.prints(' now'))) throw new Error(fixture.output());
  url = /Listening at (\S+)/.exec(fixture.output())![1]!;
});

afterAll(() => fixture.signal('SIGKILL'));

test('@RequireNav opens to those who were given the nav, whatever their level', async () => {
  expect(await tries(await hotel.hire({ allowed_navs: ['stock_tracker'] }), 'nav')).toBe('200');
  expect(await tries(await hotel.hire({ access_level: 'super_staff_admin' }), 'nav')).toBe('403 nav_required');
  expect(await tries(await world.userWithoutProfile(hotel), 'nav')).toBe('403 staff_required');
  expect(await tries(world.root, 'nav')).toBe('200');
});

test('@RequireLevel opens from that level upward, whatever the roles', async () => {
  expect(await tries(await hotel.hire({ roles: ['admin'] }), 'level')).toBe('403 permission_denied');
  expect(await tries(await hotel.hire({ access_level: 'staff_admin' }), 'level')).toBe('200');
  expect(await tries(hotel.gm, 'level')).toBe('200');
  expect(await tries(world.root, 'level')).toBe('200');
});

test('@RequirePermissions needs every permission and the nav of each, and names a missing nav first', async () => {
  const allowed_navs = ['stock_tracker', 'bookings'];
  expect(await tries(await hotel.hire({ roles: ['manager'], allowed_navs }), 'permissions')).toBe('200');
  expect(await tries(await hotel.hire({ roles: ['viewer'], allowed_navs }), 'permissions')).toBe(
    '403 permission_denied',
  );
  expect(await tries(await hotel.hire({ roles: ['manager'], allowed_navs: ['bookings'] }), 'permissions')).toBe(
    '403 nav_required',
  );
  expect(await tries(await hotel.hire({ roles: [], allowed_navs: [] }), 'permissions')).toBe('403 nav_required');
});

test('a permission held at scope all needs no profile and no nav', async () => {
  const user = await world.userWithoutProfile(hotel);
  expect(await tries(await world.addPlatformRole(user, 'support'), 'permissions')).toBe('403 staff_required');
  expect(await tries(await world.addPlatformRole(user, 'platform_admin'), 'permissions')).toBe('200');
});

test.each([
  ['undeclared', 'FixtureController.faulty does not say who may call it'],
  ['misspelt', 'stock.raed, which is not in the catalog'],
  ['contradictory', 'needs no login, yet has'],
])('a route that is %s stops the boot', async (fault, message) => {
  const child = startFixture(fault);
  const hasStarted = await child.prints('Listening');
  await child.signal('SIGKILL');
  expect(hasStarted).toBe(false);
  expect(child.output()).toContain(message);
});

test('the router has no route that OpenAPI, and so the walk of all routes, leaves out', async () => {
  const client = new Client(url);
  const { tree } = await ok(client.get('/fixture/routes'));
  const prefixes: string[] = [];
  const registered = (tree as string).split('\n').flatMap((line) => {
    const [, indent, segment = '', methods = ''] =
      /^(.*?)[├└]── (?:\(empty root node\)|(\S+))(?: \((.*)\))?/.exec(line) ?? [];
    if (indent === undefined) return [];
    prefixes.splice(indent.length / 4, Infinity, segment);
    const path = prefixes.join('').replace(/:[^/]+/g, '{}');
    return methods
      .split(', ')
      .filter((method) => method && method !== 'HEAD')
      .map((method) => `${method} ${path}`);
  });
  const described = (await describedRoutes(client)).routes.map(({ name }) => name.replace(/\{\w+\}/g, '{}'));
  const isPage = /^GET \/?(docs.*|dashboard.*|openapi\.json|favicon\.\w+|\*)?$/;
  // test/integrations/scim calls these as a stranger.
  const isScim = / \/scim\/v2\//;
  // A browser opens these with no login, and gets a redirect or CORS headers.
  const forBrowsers = ['GET /oauth/authorize', 'GET /auth/sso/{}/start', 'GET /auth/sso/callback'];
  const preflights = [
    '*',
    '/.well-known/oauth-authorization-server',
    '/oauth/token',
    '/me',
    '/me/events',
    '/auth/check',
    '/auth/logout',
  ];
  const known = [...described, ...forBrowsers, ...preflights.map((path) => `OPTIONS ${path}`)];
  expect(registered).toContain('PATCH /staff/{}/permissions');
  expect(registered.filter((name) => !known.includes(name) && !isPage.test(name) && !isScim.test(name))).toEqual([]);
});
