import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { scratchDir } from '../support/server-process.js';
import { type TestHotel, unique, World } from '../support/world.js';

const SHARED = ['staff', 'api', 'www', 'portal', 'intranet'];

let world: World;
let other: TestHotel;

beforeAll(async () => {
  world = await World.start({
    env: {
      KEYRACK_PUBLIC_URL: 'https://staff.example.test',
      KEYRACK_BASE_DOMAIN: 'example.test',
      KEYRACK_SHARED_HOSTS: 'Portal.example.test, intranet, quay.elsewhere.test',
      KEYRACK_CORS_ORIGINS: 'https://quay.example.test',
      KEYRACK_TRUST_PROXY: 'loopback',
    },
  });
  other = await world.hotel();
});

const storeSubdomain = ({ id }: TestHotel, subdomain: string | null) =>
  world.server.sql('UPDATE hotels SET subdomain = $2 WHERE id = $1', [id, subdomain]);

async function expectServesOthers(name: string) {
  const { username, password } = other.gm;
  for (const headers of [
    { host: `${name}.example.test` },
    { host: `${name.toUpperCase()}.example.test.:443` },
    { 'x-forwarded-host': `${name}.example.test` },
  ]) {
    expect(await outcome(other.gm.get(`${other.path}/staff`).set(headers))).toBe('200');
    const login = await ok(world.anonymous.post('/auth/login', { username, password }).set(headers));
    expect(login.hotel_slug).toBe(other.slug);
  }
}

describe.each(SHARED)('the shared host %s', (name) => {
  test('is refused as a subdomain', async () => {
    const { gm, path } = other;
    for (const call of [
      gm.patch(path, { subdomain: name }),
      gm.patch(`${path}/settings`, { subdomain: name }),
      world.root.post('/hotels', { name, slug: unique('new-'), subdomain: name }),
    ]) {
      const { status, body } = await call;
      expect([status, body.fields]).toEqual([409, { subdomain: [expect.stringContaining('serves every hotel')] }]);
    }
  });

  test('serves everyone though a hotel has it stored, and that hotel still saves its settings', async () => {
    const hotel = await world.hotel();
    await storeSubdomain(hotel, name);
    await expectServesOthers(name);
    await ok(hotel.gm.patch(`${hotel.path}/settings`, { name: 'Renamed', subdomain: name }));
    await ok(world.root.patch(hotel.path, { slug: unique('moved-'), subdomain: name }));
    await storeSubdomain(hotel, null);
  });

  test("serves everyone though it is a hotel's slug, which works as a slug", async () => {
    const hotel = await world.hotel({ slug: name });
    await expectServesOthers(name);
    expect(await outcome(hotel.gm.get(`/hotels/${name}/staff`).set('host', `${name}.example.test`))).toBe('200');
    expect((await ok(world.root.get('/me').set('x-hotel-slug', name))).hotel_slug).toBe(name);
    await ok(world.root.patch(hotel.path, { slug: unique('moved-') }));
  });
});

test("a CORS origin may be one hotel's own site, so its host stays that hotel's", async () => {
  const hotel = await world.hotel({ subdomain: 'quay' });
  expect((await ok(world.root.get('/me').set('host', 'quay.example.test'))).hotel_slug).toBe(hotel.slug);
});

test('a subdomain and a slug that are claimed at once do not both get the name', async () => {
  const [first, second] = [await world.hotel(), await world.hotel()];
  let path = second.path;
  for (let round = 0; round < 10; round++) {
    const name = unique('race');
    const [subdomain, slug] = await Promise.all([
      first.gm.patch(first.path, { subdomain: name }),
      world.root.patch(path, { slug: name }),
    ]);
    expect([subdomain.status, slug.status].sort()).toEqual([200, 409]);
    if (slug.ok) path = `/hotels/${name}`;
  }
});

test("a hotel whose slug is stored as another's subdomain can still take an address of its own", async () => {
  const [holder, hotel] = [await world.hotel(), await world.hotel()];
  await storeSubdomain(holder, hotel.slug);
  expect(await outcome(hotel.gm.patch(hotel.path, { subdomain: unique('own') }))).toBe('200');
});

test('the seed refuses a shared host', async () => {
  const { stderr } = await world.server.cli('seed', '--name', 'Inn', '--slug', 'inn', '--subdomain', 'staff');
  expect(stderr).toContain('serves every hotel');
  expect(await outcome(world.root.get('/hotels/inn'))).toBe('404 not_found');
});

test('a Django import leaves a shared host out, and says which hotel is left with no address', async () => {
  const file = join(scratchDir(), 'dump.json');
  const hotel = (pk: number, slug: string, subdomain?: string) => ({
    model: 'hotel.hotel',
    pk,
    fields: { name: slug, slug, subdomain },
  });
  writeFileSync(file, JSON.stringify([hotel(901, 'mill', 'staff'), hotel(902, 'barn', 'loft'), hotel(903, 'loft')]));
  const { stdout } = await world.server.cli('import-django', file);
  expect(stdout).toMatch(/"staff" serves every hotel/);
  expect(stdout).toMatch(/another hotel answers under "loft"/);
  expect((await ok(world.root.get('/hotels/mill'))).subdomain).toBeNull();
});
