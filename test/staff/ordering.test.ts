import { beforeAll, expect, test } from '@jest/globals';
import { column, DENIED, grant } from '../permissions/calls.js';
import { ok, outcome } from '../support/client.js';
import { inHours, type Member, type TestHotel, World } from '../support/world.js';

let world: World;
let hotel: TestHotel;

beforeAll(async () => {
  world = await World.start();
  hotel = await world.hotel();
  await ok(hotel.gm.post(`${hotel.path}/departments`, { name: 'étage', slug: 'z' }));
  await ok(hotel.gm.post(`${hotel.path}/departments`, { name: 'Spa', slug: 'a' }));
  const add = (fields: object) => ok(hotel.gm.post(`${hotel.path}/staff`, fields));
  await add({ username: 'Sort-c', first_name: 'Zoe', last_name: 'Åberg', department: 'a', starts_on: '2020-01-01' });
  await add({ username: 'sort-b', first_name: 'Émile', last_name: 'Young', department: 'z', ends_on: '2099-01-01' });
  await hotel.hire({ username: 'sort-a', first_name: 'fay', last_name: 'de Vries', access_level: 'staff_admin' });
});

const list = (by: Member, query: object) => by.get('/staff').query({ search: 'sort-', ...query });
const names = async (by: Member, query: object) => column(await ok(list(by, query)), 'first_name').join(' ');

test.each([
  ['name', 'Émile fay Zoe'],
  ['-first_name', 'Zoe fay Émile'],
  ['last_name', 'Zoe fay Émile'],
  ['username', 'fay Émile Zoe'],
  ['department', 'Émile Zoe fay'],
  ['-department', 'Zoe Émile fay'],
  ['-access_level', 'fay Émile Zoe'],
  ['access_level,-name', 'Zoe Émile fay'],
  ['-last_login_at', 'fay Émile Zoe'],
  ['starts_on', 'Zoe Émile fay'],
  ['-ends_on,last_name', 'Émile Zoe fay'],
  ['password_hash,constructor,-', 'Émile fay Zoe'],
])('ordering=%s gives %s, page by page too, and for head office', async (ordering, expected) => {
  expect(await names(hotel.gm, { ordering })).toBe(expected);
  expect(await names(world.root, { ordering })).toBe(expected);
  const pages = await Promise.all([1, 2, 3].map((page) => names(hotel.gm, { ordering, page, page_size: 1 })));
  expect(pages.join(' ')).toBe(expected);
});

test('a regular colleague sorts only by what they see', async () => {
  const colleague = await hotel.hire();
  expect(await names(colleague, { ordering: 'last_name' })).toBe('Zoe fay Émile');
  for (const ordering of ['access_level', '-last_login_at', 'name,starts_on', 'ends_on'])
    expect(await outcome(list(colleague, { ordering }))).toBe(DENIED);
});

test('a record says which roles are temporary', async () => {
  const ann = await hotel.hire();
  const expires_at = inHours(5);
  await ok(grant(hotel.gm, ann, 'role', 'porter', { expires_at }));
  expect(await ok(hotel.gm.get(`/staff/${ann.id}`))).toMatchObject({
    roles: ['porter', 'staff'],
    temporary_roles: [{ slug: 'porter', expires_at }],
  });
  expect(await ok(ann.get(`/staff/${ann.id}`))).not.toHaveProperty('temporary_roles');
});
