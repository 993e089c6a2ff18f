// A travel marketplace, governed with nothing but a catalog: partners are hotels, and head office is the platform.
import { beforeAll, expect, test } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Pep, question } from '../../integrations/authzen/pep.js';
import { ok, outcome } from '../../support/client.js';
import { World, type TestHotel } from '../../support/world.js';

const FILE = fileURLToPath(new URL('marketplace.json', import.meta.url));
const { resources } = JSON.parse(readFileSync(FILE, 'utf8')) as { resources: Record<string, { actions: string[] }> };
const EVERYTHING = Object.entries(resources).flatMap(([type, { actions }]) => actions.map((name) => `${type}.${name}`));

/** Written out, with no wildcard, so that the expectations do not lean on the catalog's own expansion. */
const deeds = (byResource: Record<string, string>) =>
  Object.entries(byResource).flatMap(([type, actions]) => actions.split(' ').map((name) => `travel_${type}.${name}`));
const union = (...lists: string[][]) => [...new Set(lists.flat())].sort();

const CRUD = 'create read update delete';
const GUEST = deeds({ destination: 'read', listing: 'read', category: 'read', content: 'read' });
const REGISTERED = deeds({
  profile: 'read update',
  saved: 'read create delete',
  trip: CRUD,
  user: 'delete',
  booking: 'create read',
  order: 'create read',
  ticket: 'create read',
  payment: 'create',
  review: 'create update',
});
const PREMIUM = deeds({ booking: 'priority', trip: 'advanced', support: 'priority' });
const PARTNER = deeds({
  business: 'read update',
  listing: CRUD,
  booking: 'read update',
  order: 'read update',
  payout: 'read',
  analytics: 'read',
  membership: 'read invite',
});
const HOTEL_PARTNER = [...PARTNER, ...deeds({ room: CRUD })];
const SUPPORT = deeds({
  user: 'read',
  booking: 'read update_support',
  order: 'read update_support',
  ticket: 'create read update close',
  audit: 'read_support',
});
const HEAD_OFFICE = {
  support_agent: SUPPORT,
  operations_manager: [
    ...SUPPORT,
    ...deeds({ destination: CRUD, category: CRUD, listing: 'read', business: 'read approve', feature_flag: 'read' }),
  ],
  content_manager: deeds({
    content: CRUD,
    destination: CRUD,
    category: CRUD,
    media: 'read upload delete',
    listing: 'update_content',
  }),
  finance_manager: deeds({
    payment: 'read',
    refund: 'create approve',
    payout: 'read create approve',
    report: 'read_financial',
    audit: 'read_financial',
  }),
  admin: EVERYTHING.filter((name) => !/^travel_(profile|saved|trip)\./.test(name)),
};

let world: World;
let inn: TestHotel;
let tours: TestHotel;
let atInn: Pep;
let atTours: Pep;

beforeAll(async () => {
  world = await World.start({ env: { KEYRACK_CATALOG: FILE } });
  [inn, tours] = [await world.hotel(), await world.hotel()];
  [atInn, atTours] = [await Pep.of(inn), await Pep.of(tours)];
});

/** Of all the marketplace's permissions, those allowed on the subject's own records and on other people's. */
async function allowed(pep: Pep, username: string, type = 'user') {
  const on = async (owner: string) => {
    const evaluations = EVERYTHING.map((name) => ({
      ...question(username, name, { properties: { owner } }),
      subject: { type, id: username },
    }));
    const answers = (await ok(pep.ask('evaluations', { evaluations }))).evaluations;
    return EVERYTHING.filter((_, index) => answers[index].decision).sort();
  };
  return { own: await on(username), others: await on('someone else') };
}

const userWith = (wide: string[], own: string[] = []) => ({
  own: union(GUEST, REGISTERED, wide, own),
  others: union(GUEST, wide),
});
const traveller = () => world.userWithoutProfile(inn);

test('a guest, a name that nobody has and a closed account read only what is public', async () => {
  const closed = await traveller();
  await ok(world.root.patch(`/platform/users/${closed.userId}`, { is_active: false }));
  const guest = { own: union(GUEST), others: union(GUEST) };
  expect(await allowed(atInn, 'admin', 'anonymous')).toEqual(guest);
  expect(await allowed(atInn, 'nobody')).toEqual(guest);
  expect(await allowed(atInn, closed.username)).toEqual(guest);
});

test('a registered traveller acts on their own records, and a premium one a little more', async () => {
  const ann = await traveller();
  expect(await allowed(atInn, ann.username)).toEqual(userWith([]));
  await world.addPlatformRole(ann, 'premium');
  expect(await allowed(atInn, ann.username)).toEqual(userWith([], PREMIUM));

  const { results } = await ok(inn.gm.get(`${inn.path}/who-can?permission=travel_trip.advanced`));
  expect(results).toMatchObject([{ username: 'admin' }]);
});

test('a traveller who is a partner of two businesses holds the union, each part in its own business', async () => {
  const ann = await inn.hire({ roles: ['hotel_partner'] });
  expect(await allowed(atInn, ann.username)).toEqual(userWith(HOTEL_PARTNER));
  expect(await allowed(atTours, ann.username)).toEqual(userWith([]));
  await ok(tours.gm.patch(`/staff/${await world.addJob(ann, tours)}/permissions`, { roles: ['partner'] }));
  expect(await allowed(atTours, ann.username)).toEqual(userWith(PARTNER));
  expect(await allowed(atInn, ann.username)).toEqual(userWith(HOTEL_PARTNER));
});

test.each(Object.entries(HEAD_OFFICE))('%s holds just its part, in every business', async (slug, expected) => {
  const { username } = await world.addPlatformRole(await traveller(), slug);
  for (const pep of [atInn, atTours]) expect(await allowed(pep, username)).toEqual(userWith(expected));
});

test("no partner holds or gives what is reserved, not even a business's top admin", async () => {
  expect(await allowed(atInn, inn.gm.username)).toEqual(userWith(HOTEL_PARTNER));
  const role = { name: 'Refunds', slug: 'refunds', permissions: ['travel_refund.create'] };
  expect(await outcome(inn.gm.post(`${inn.path}/roles`, role))).toBe('400 invalid_permissions');
});

test('the admin can neither grant "*" nor remove the superuser', async () => {
  const admin = await world.addPlatformRole(await world.ownPassword(await traveller()), 'admin');
  const role = (permissions: string[]) =>
    outcome(admin.post('/platform/roles', { name: 'New', slug: 'new', permissions }));
  expect(await role(['*'])).toBe('400 invalid_permissions');
  expect(await role(['travel_media.*'])).toBe('201');
  const removal = admin.patch(`/platform/users/${world.root.userId}`, { is_active: false });
  expect(await outcome(removal)).toBe('403 permission_denied');
});
