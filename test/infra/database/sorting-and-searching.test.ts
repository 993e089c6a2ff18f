import { beforeAll, expect, test } from '@jest/globals';
import { searchText } from '../../../src/infra/database/search-text.js';
import { Client, ok } from '../../support/client.js';
import { createDatabase } from '../../support/postgres.js';
import { type TestHotel, unique, World } from '../../support/world.js';

const NAMES = ['Zimmer', 'Øst', 'bar Ilha', 'Étage d’Or', 'Empfang', 'bar-b', 'bar'];
const SORTED = ['bar', 'bar Ilha', 'bar-b', 'Empfang', 'Étage d’Or', 'Øst', 'Zimmer'];
const SEARCHES = { "D'OR etage": ['Étage d’Or'], 'ilha\u200e': ['bar Ilha'], ØST: ['Øst'], '%': [] };

let world: World;
let hotel: TestHotel;

beforeAll(async () => {
  // Turkish lower-cases I to ı, and this collation skips spaces and hyphens.
  const clauses = "LOCALE_PROVIDER icu ICU_LOCALE 'tr-u-ka-shifted'";
  world = await World.start({ database: await createDatabase({ empty: true, clauses }) });
  hotel = await world.hotel();
});

async function listed(path: string, field: string, search = ''): Promise<string[]> {
  const { results } = await ok(world.root.get(`${path}?search=${encodeURIComponent(search)}`));
  return results.map((row: any) => row[field]).filter((name: string) => NAMES.includes(name));
}

async function create(path: string, fields: (name: string) => object): Promise<void> {
  for (const name of NAMES) await ok(world.root.post(path, fields(name)));
}

async function expectSearches(path: string, field: string): Promise<void> {
  for (const [search, names] of Object.entries(SEARCHES))
    expect([search, await listed(path, field, search)]).toEqual([search, names]);
}

test('departments, and their audit entries', async () => {
  await create(`${hotel.path}/departments`, (name) => ({ name, slug: unique('d') }));
  expect(await listed(`${hotel.path}/departments`, 'name')).toEqual(SORTED);
  await expectSearches(`${hotel.path}/audit`, 'target_name');
});

test.each<[string, string, (name: string) => object]>([
  ['/hotels', 'name', (name) => ({ name, slug: unique('z') })],
  ['/platform/users', 'username', (username) => ({ username })],
  ['HOTEL/stock/items', 'sku', (sku) => ({ sku, name: 'Tea' })],
])('%s', async (template, field, fields) => {
  const path = template.replace('HOTEL', hotel.path);
  await create(path, fields);
  expect(await listed(path, field)).toEqual(SORTED);
  await expectSearches(path, field);
});

test('bookings, and users without a job, are found by name', async () => {
  const stay = { check_in: '2031-01-01', check_out: '2031-01-02' };
  await create(`${hotel.path}/bookings`, (guest_name) => ({ guest_name, room: unique('r'), ...stay }));
  await expectSearches(`${hotel.path}/bookings`, 'guest_name');
  await create('/platform/users', (last_name) => ({ username: unique('u'), last_name }));
  await expectSearches('/platform/users', 'last_name');
});

test('staff, and the lock screen', async () => {
  const { path, gm, hire } = await world.hotel();
  for (const first_name of NAMES) {
    const member = await hire({ first_name });
    await ok(member.put('/me/pin', { current_password: member.password, pin: '402917' }));
  }
  expect(await listed(`${path}/staff`, 'first_name')).toEqual(SORTED);
  await expectSearches(`${path}/staff`, 'first_name');
  const { terminal_token: token } = await ok(gm.post(`${path}/terminals`, { name: 'Desk' }));
  const { staff } = await ok(new Client(world.server.url, token).get('/auth/terminal'));
  expect(staff.map(({ name }: any) => name)).toEqual(SORTED);
});

test("the audit trail's actor is a username in any case, with its accents", async () => {
  for (const username of ['Inès-Émilie', 'Ines-Emilie']) await hotel.hire({ username });
  const { results } = await ok(world.root.get(`${hotel.path}/audit?actor=${encodeURIComponent('inès-émilie')}`));
  expect(results.map((entry: any) => entry.actor_name)).toEqual(['Inès-Émilie']);
});

test('the database folds each character as the server folds a search', async () => {
  // Long-settled blocks, since PostgreSQL and Node may know different versions of Unicode.
  const rows = await world.server.sql(`
    SELECT chr(code) AS text, search_text_of(chr(code)) AS folded
    FROM generate_series(1, 65533) AS code WHERE code < x'0870'::int OR code BETWEEN x'1E00'::int AND x'20BF'::int
      OR code BETWEEN x'3000'::int AND x'31BF'::int OR code >= x'FE00'::int`);
  expect(rows.filter(({ text, folded }) => searchText(text) !== folded)).toEqual([]);
});
