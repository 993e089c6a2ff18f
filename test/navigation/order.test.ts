import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { ALL_NAVS, World, type TestHotel } from '../support/world.js';

let world: World;
let hotel: TestHotel;

beforeAll(async () => {
  world = await World.start();
});
beforeEach(async () => {
  hotel = await world.hotel();
});

const reorder = (slugs: string[]) => hotel.gm.put(`${hotel.path}/navigation-order`, { slugs });
const menu = async () => (await hotel.gm.me()).allowed_navs;

test('a new order holds even where modules shared a number, and is audited', async () => {
  await ok(hotel.gm.patch(`${hotel.path}/navigation-items/chat`, { display_order: 1 }));
  const slugs = ALL_NAVS.toReversed();
  expect(await ok(reorder(slugs))).toEqual({ slugs });
  expect(await menu()).toEqual(slugs);
  const { results } = await ok(hotel.gm.get(`${hotel.path}/audit?action=navigation.update`));
  expect(results).toContainEqual(
    expect.objectContaining({ before: { display_order: 7 }, after: { display_order: 1 } }),
  );
});

test('an order names each module once', async () => {
  for (const slugs of [ALL_NAVS.slice(1), [...ALL_NAVS, 'spa'], [...ALL_NAVS, 'home'], ALL_NAVS.with(1, 'home')]) {
    expect(await outcome(reorder(slugs))).toBe('400 validation_error');
  }
});

test('nothing moves if a reserved module would', async () => {
  await ok(world.root.patch(`${hotel.path}/navigation-items/home`, { is_reserved: true }));
  expect(await outcome(reorder(ALL_NAVS.toReversed()))).toBe('403 permission_denied');
  expect(await menu()).toEqual(ALL_NAVS);
  expect(await outcome(reorder(['home', ...ALL_NAVS.slice(1).reverse()]))).toBe('200');
});
