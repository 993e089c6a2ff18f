import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { ALL_NAVS, type Member, type TestHotel, World } from '../support/world.js';
import { addNav, column, DENIED, deputy, edit, headOffice, navsOf, switchNav } from '../permissions/calls.js';

let world: World;
let hotel: TestHotel;
let gm: Member;

beforeAll(async () => {
  world = await World.start();
});

beforeEach(async () => {
  hotel = await world.hotel();
  gm = hotel.gm;
});

const items = () => `${hotel.path}/navigation-items`;
const create = (by: Member, fields: object = {}) =>
  by.post(items(), { name: 'Spa', slug: 'spa', path: '/spa', ...fields });
const superusersNavs = async () => (await ok(world.root.get('/me').set('x-hotel-slug', hotel.slug))).allowed_navs;

describe('adding and editing', () => {
  test('a new module reaches a superuser, and nobody else until it is given', async () => {
    await ok(create(gm));
    expect(await superusersNavs()).toEqual([...ALL_NAVS, 'spa']);
    expect(await navsOf(gm)).toEqual(ALL_NAVS);
  });

  test('the menu is ordered by display order, then name', async () => {
    await ok(create(gm, { display_order: 2, name: 'Aqua' }));
    const ann = await hotel.hire({ allowed_navs: ['chat', 'spa', 'home'] });
    expect(await navsOf(ann)).toEqual(['home', 'spa', 'chat']);
    await ok(gm.patch(`${items()}/spa`, { name: 'Wellness' }));
    expect(await navsOf(ann)).toEqual(['home', 'chat', 'spa']);
  });

  test.each([
    { slug: 'day-spa' },
    { slug: '1spa' },
    { path: 'javascript:alert(1)' },
    { path: '//elsewhere.test' },
    { category: 'fun' },
    { display_order: 1.5 },
  ])('%j is a 400', async (fields) => {
    const { status, body } = await create(gm, fields);
    expect([status, Object.keys(body.fields)]).toEqual([400, Object.keys(fields)]);
  });

  test('a slug is taken once, and not even a superuser changes it', async () => {
    expect(await outcome(create(gm, { slug: 'chat' }))).toBe('409 slug_taken');
    expect((await world.root.patch(`${items()}/chat`, { slug: 'talk' })).status).toBe(400);
  });

  test('a staff admin lists the modules but changes none', async () => {
    const dee = await deputy(hotel);
    expect(column(await ok(dee.get(items())), 'slug')).toEqual(ALL_NAVS);
    expect(await outcome(create(dee))).toBe(DENIED);
    expect(await outcome(dee.patch(`${items()}/chat`, { name: 'Talk' }))).toBe(DENIED);
  });
});

describe('switching off and deleting', () => {
  test('a switched-off module leaves every menu of this hotel, and comes back to those who held it', async () => {
    const [ann, other] = [await hotel.hire({ allowed_navs: ['chat'] }), await world.hotel()];
    const preview = await ok(gm.patch(`${items()}/chat?dry_run=true`, { is_active: false }));
    expect(preview.affected.map(({ staff_id }) => staff_id)).toEqual([gm.id, ann.id]);
    expect(await navsOf(ann)).toEqual(['chat']);

    await ok(switchNav(gm, hotel, 'chat', false));
    expect(await navsOf(ann)).toEqual([]);
    expect(await superusersNavs()).not.toContain('chat');
    expect(await navsOf(await hotel.hire())).toEqual(['home', 'attendance']);
    expect(await navsOf(other.gm)).toContain('chat');
    await ok(switchNav(gm, hotel, 'chat', true));
    expect(await navsOf(ann)).toEqual(['chat']);
  });

  test("a deleted module made anew has no holders, and is in no role's defaults", async () => {
    const ann = await hotel.hire();
    expect(await outcome(gm.delete(`${items()}/chat`))).toBe('204');
    await ok(create(gm, { slug: 'chat' }));
    for (const member of [ann, await hotel.hire()]) expect(await navsOf(member)).toEqual(['home', 'attendance']);
  });

  test.each(['staff_management', 'admin_settings'])('only a superuser switches off or deletes %s', async (slug) => {
    for (const admin of [gm, await headOffice(world)]) {
      expect(await outcome(switchNav(admin, hotel, slug, false))).toBe(DENIED);
      expect(await outcome(admin.delete(`${items()}/${slug}`))).toBe(DENIED);
    }
    expect(await outcome(switchNav(world.root, hotel, slug, false))).toBe('200');
  });

  test('a module is not taken from a superior by switching it off or deleting it', async () => {
    const dee = await deputy(hotel, 'navigation.manage');
    expect(await outcome(switchNav(dee, hotel, 'bookings', false))).toBe(DENIED);
    expect(await outcome(dee.delete(`${items()}/bookings`))).toBe(DENIED);
    await ok(edit(gm, gm, { allowed_navs: ['admin_settings'] }));
    expect(await outcome(switchNav(dee, hotel, 'bookings', false))).toBe('200');
  });

  test('switching a module on gives it to its holders, so it takes someone who may give it', async () => {
    const dee = await deputy(hotel, 'navigation.manage');
    const spa = await addNav(gm, hotel);
    await hotel.hire({ allowed_navs: [spa] });
    await ok(switchNav(gm, hotel, spa, false));
    expect(await outcome(switchNav(dee, hotel, spa, true))).toBe(DENIED);
  });
});
