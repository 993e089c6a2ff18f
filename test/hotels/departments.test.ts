import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { ALL_NAVS, type Member, type TestHotel, World } from '../support/world.js';
import { column, DENIED, deputy } from '../permissions/calls.js';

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

const open = (by: Member, { path }: TestHotel) => by.post(`${path}/departments`, { name: 'Bar', slug: 'bar' });
const bar = () => `${hotel.path}/departments/bar`;

test("a rename reaches its members at once, and no other hotel's", async () => {
  const other = await world.hotel();
  for (const each of [hotel, other]) await ok(open(each.gm, each));
  const members = [await hotel.hire({ department: 'bar' }), await other.hire({ department: 'bar' })];
  const names = () => Promise.all(members.map(async (member) => (await member.me()).department));
  expect(await names()).toEqual(['Bar', 'Bar']);
  expect(await ok(gm.patch(bar(), { name: 'Lounge' }))).toMatchObject({ name: 'Lounge', staff_count: 1 });
  expect(await names()).toEqual(['Lounge', 'Bar']);
});

test('a staff admin manages them, and regular staff only read them', async () => {
  const ann = await hotel.hire({ allowed_navs: ALL_NAVS });
  expect(await outcome(open(ann, hotel))).toBe(DENIED);
  await ok(open(await deputy(hotel), hotel));
  expect(column(await ok(ann.get(`${hotel.path}/departments`)), 'slug')).toEqual(['bar']);
  expect(await outcome(ann.patch(bar(), { name: 'Mine' }))).toBe(DENIED);
  expect(await outcome(ann.delete(bar()))).toBe(DENIED);
});

test('a slug is taken once and never changes', async () => {
  await ok(open(gm, hotel));
  expect(await outcome(open(gm, hotel))).toBe('409 slug_taken');
  expect((await gm.patch(bar(), { slug: 'lounge' })).status).toBe(400);
});

test('one is deleted only when it is empty', async () => {
  await ok(open(gm, hotel));
  const [ann, bob] = [await hotel.hire({ department: 'bar' }), await hotel.hire({ department: 'bar' })];
  await ok(gm.delete(`/staff/${bob.id}`));
  expect((await ok(gm.patch(`/staff/${ann.id}`, { first_name: 'Ann' }))).department).toBe('bar');
  expect(await outcome(gm.delete(bar()))).toBe('409 department_in_use');
  await ok(gm.patch(`/staff/${ann.id}`, { department: null }));
  expect(await outcome(gm.delete(bar()))).toBe('204');
});

test("another hotel's department does not exist here", async () => {
  const other = await world.hotel();
  await ok(open(other.gm, other));
  expect(await outcome(gm.delete(bar()))).toBe('404 not_found');
  expect((await gm.patch(`/staff/${gm.id}`, { department: 'bar' })).status).toBe(400);
});
