import { beforeAll, describe, expect, test } from '@jest/globals';
import { allPages, createClient, hasNav, hasPermission, KeyrackError, unwrap } from '../../src/client/index.js';
import { World, type TestHotel } from '../support/world.js';

let world: World;
let hotel: TestHotel;
let baseUrl: string;

beforeAll(async () => {
  world = await World.start();
  hotel = await world.hotel();
  baseUrl = world.server.url;
});

describe('the client', () => {
  test('signs in, and reads what the person may do', async () => {
    const { username, password } = await hotel.hire({ roles: ['kitchen'] });
    let token: string | null = null;
    const keyrack = createClient({ baseUrl, token: () => token });
    ({ token } = await unwrap(keyrack.POST('/auth/login', { body: { username, password } })));

    const me = await unwrap(keyrack.GET('/me'));
    expect(['stock_tracker', 'bookings'].map((slug) => hasNav(me, slug))).toEqual([true, false]);
    expect(['stock.move', 'stock.manage'].map((name) => hasPermission(me, name))).toEqual([true, false]);
  });

  test('acts in the hotel that it is given, unless a call names another', async () => {
    const other = await world.hotel();
    const keyrack = createClient({ baseUrl, token: world.root.token, hotel: hotel.slug });
    expect((await unwrap(keyrack.GET('/me'))).hotel_slug).toBe(hotel.slug);
    expect((await unwrap(keyrack.GET('/me', { headers: { 'X-Hotel-Slug': other.slug } }))).hotel_slug).toBe(other.slug);
  });

  test("throws the server's sentence, code and fields", async () => {
    const keyrack = createClient({ baseUrl, token: hotel.gm.token });
    const call = keyrack.PATCH('/staff/{id}/permissions', {
      params: { path: { id: hotel.gm.id } },
      body: { allowed_navs: ['stock-tracker'] },
    });
    const error = await unwrap(call).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(KeyrackError);
    expect(error).toMatchObject({
      status: 400,
      code: 'invalid_navs',
      message: expect.stringContaining('stock_tracker'),
      fields: { allowed_navs: [expect.any(String)] },
    });
  });

  test('reads every page of a list', async () => {
    const keyrack = createClient({ baseUrl, token: hotel.gm.token });
    const read = (query: object) =>
      keyrack.GET('/hotels/{hotel}/roles', { params: { path: { hotel: hotel.slug }, query } });
    const { results } = await unwrap(read({}));
    expect(results.length).toBeGreaterThan(4);
    expect(await allPages(({ page }) => read({ page, page_size: 2 }))).toEqual(results);
  });
});

describe('hasPermission', () => {
  const payload = {
    is_superuser: false,
    permissions: ['attendance.read.own', 'booking.read.all', 'stock.read.assigned'],
  };

  test.each([
    ['attendance.read', true],
    ['attendance.read.own', true],
    ['attendance.read.assigned', false],
    ['stock.read.own', true],
    ['stock.read.partner', true],
    ['stock.read.all', false],
    ['booking.read.assigned', true],
    ['stock', false],
    ['stock.rea', false],
    ['stock.read.everywhere', false],
  ])('%s is %s', (permission, expected) => {
    expect(hasPermission(payload, permission)).toBe(expected);
  });

  test('a superuser has every permission, and nobody has none', () => {
    expect(hasPermission({ is_superuser: true, permissions: [] }, 'stock.reopen.all')).toBe(true);
    expect([hasPermission(null, 'stock.read'), hasNav(undefined, 'home')]).toEqual([false, false]);
  });
});
