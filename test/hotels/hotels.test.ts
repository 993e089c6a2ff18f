import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { ALL_NAVS, inHours, type Member, newPassword, type TestHotel, unique, World } from '../support/world.js';
import { column, DENIED, deputy, grant, headOffice } from '../permissions/calls.js';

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

const create = (by: Member, fields: object = {}) =>
  by.post('/hotels', { name: 'New', slug: unique('new-'), ...fields });

describe('creating', () => {
  test('a new hotel has the default navs and roles', async () => {
    const { slug } = await ok(create(await headOffice(world, 'operations'), { timezone: 'Europe/Dublin' }));
    const list = async (what: string) => column(await ok(world.root.get(`/hotels/${slug}/${what}`)), 'slug');
    expect(await list('navigation-items')).toEqual(ALL_NAVS);
    expect(await list('roles')).toEqual(
      'admin manager viewer staff reception kitchen maintenance porter housekeeping'.split(' '),
    );
  });

  test("a hotel's own admin and support create none", async () => {
    for (const caller of [gm, await headOffice(world, 'support')]) expect((await create(caller)).status).toBe(403);
  });

  test.each([{ slug: 'Has Spaces' }, { name: ' ' }, { timezone: 'Mars/Olympus' }, { subdomain: 'a.b' }])(
    '%j is a 400',
    async (fields) => {
      const { status, body } = await create(world.root, fields);
      expect([status, Object.keys(body.fields)]).toEqual([400, Object.keys(fields)]);
    },
  );

  test('no two hotels answer under one name, whichever came first', async () => {
    const [other, subdomain] = [await world.hotel(), unique('sub')];
    await ok(gm.patch(hotel.path, { subdomain }));
    expect(await outcome(create(world.root, { slug: hotel.slug }))).toBe('409 slug_taken');
    expect(await outcome(create(world.root, { subdomain }))).toBe('409 subdomain_taken');
    expect(await outcome(gm.patch(hotel.path, { subdomain: other.slug }))).toBe('409 subdomain_taken');
    expect(await outcome(create(world.root, { slug: subdomain }))).toBe('409 slug_taken');
    expect(await outcome(world.root.patch(other.path, { slug: subdomain }))).toBe('409 slug_taken');
  });

  test('the same slug twice at once makes one hotel', async () => {
    const slug = unique('twin-');
    const answers = await Promise.all([create(world.root, { slug }), create(world.root, { slug })]);
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409]);
  });
});

describe('reading and editing', () => {
  test('staff list the hotels where they work, and head office searches them all', async () => {
    const other = await world.hotel({ name: 'The 100% Inn' });
    expect(column(await ok(gm.get('/hotels')), 'slug')).toEqual([hotel.slug]);
    expect(await outcome(gm.get(other.path))).toBe('403 wrong_hotel');
    const support = await headOffice(world, 'support');
    expect(column(await ok(support.get('/hotels').query({ search: '% iNN' })), 'slug')).toEqual([other.slug]);
  });

  test('a superuser with no profile uses its routes', async () => {
    for (const route of ['', '/staff', '/roles', '/departments', '/navigation-items', '/staff/options']) {
      expect([route, await outcome(world.root.get(hotel.path + route))]).toEqual([route, '200']);
    }
    expect(await outcome(world.root.get('/hotels/nowhere/staff'))).toBe('404 not_found');
  });

  test('its admin changes the name, but not the slug, governance or state', async () => {
    const unchanged = { slug: hotel.slug, governance: 'hotel', is_active: true };
    expect(await ok(gm.patch(hotel.path, { name: 'Renamed', ...unchanged }))).toMatchObject({ name: 'Renamed' });
    for (const body of [{ slug: unique('mine-') }, { governance: 'franchise' }, { is_active: false }]) {
      expect(await outcome(gm.patch(hotel.path, { name: 'Other', ...body }))).toBe(DENIED);
    }
    expect(await outcome((await deputy(hotel)).patch(hotel.path, { name: 'Other' }))).toBe(DENIED);
    expect(await ok(gm.get(hotel.path))).toMatchObject({ name: 'Renamed', ...unchanged });
  });

  test('governing a hotel is not editing it', async () => {
    const operations = await headOffice(world, 'operations');
    expect(await outcome(operations.patch(hotel.path, { governance: 'franchise' }))).toBe('200');
    expect((await operations.patch(hotel.path, { name: 'Other' })).status).toBe(403);
  });

  test('after its slug is renamed, logins, grants and links go on working', async () => {
    const [ann, bob, slug] = [await hotel.hire({ allowed_navs: [] }), await hotel.hire(), unique('renamed-')];
    await ok(grant(gm, ann, 'nav', 'bookings', { expires_at: inHours(1) }));
    const atDesk = await world.signIn(ann.username, ann.password, { hotel_slug: hotel.slug });
    const { token } = await ok(gm.post(`/staff/${bob.id}/password-link`));
    await ok(world.root.patch(hotel.path, { slug }));
    expect(await atDesk.me()).toMatchObject({ hotel_slug: slug, allowed_navs: ['bookings'] });
    expect(await outcome(atDesk.get(`/hotels/${slug}/staff`))).toBe('200');
    expect(await outcome(atDesk.get(`${hotel.path}/staff`))).toBe('403 wrong_hotel');
    expect(await outcome(world.anonymous.post('/auth/set-password', { token, new_password: newPassword() }))).toBe(
      '200',
    );
  });
});

describe('suspension', () => {
  test('its staff have no profile until head office activates it again', async () => {
    const operations = await headOffice(world, 'operations');
    const before = await gm.me();
    await ok(operations.patch(hotel.path, { is_active: false }));
    expect(await gm.me()).toMatchObject({ is_staff: false, allowed_navs: [], permissions: [], hotels: [] });
    expect(await outcome(gm.patch(hotel.path, { is_active: true }))).toBe('403 staff_required');
    expect(await outcome(operations.get(`${hotel.path}/staff`))).toBe('200');
    await ok(operations.patch(hotel.path, { is_active: true }));
    expect(await gm.me()).toEqual(before);
  });

  test("a job in another hotel goes on, and the suspended one still protects the person's account", async () => {
    const other = await world.hotel();
    const id = await world.addJob(gm, other);
    await ok(world.root.patch(hotel.path, { is_active: false }));
    expect(await outcome(gm.get(`${other.path}/staff`))).toBe('200');
    expect(await outcome(other.gm.patch(`/staff/${id}`, { password: newPassword() }))).toBe(DENIED);
  });
});
