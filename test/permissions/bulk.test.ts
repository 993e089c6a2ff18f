import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { type Member, type TestHotel, World } from '../support/world.js';
import { DENIED, deputy, LOCKOUT, navsOf } from './calls.js';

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

const bulk = (by: Member, body: object, query = '') => by.post(`${hotel.path}/staff/bulk${query}`, body);

test('navs and roles are added and removed for many, and the rest stays', async () => {
  const ann = await hotel.hire();
  const bob = await hotel.hire({ allowed_navs: ['bookings'], roles: ['viewer'] });
  const result = await ok(
    bulk(gm, {
      staff_ids: [ann.id, bob.id, ann.id],
      add_navs: ['bookings'],
      remove_navs: ['chat'],
      add_roles: ['viewer'],
      remove_roles: ['staff'],
    }),
  );
  expect(result).toMatchObject({ updated: 1, unchanged: 1, affected: [{ staff_id: ann.id }] });
  expect(await ann.me()).toMatchObject({ allowed_navs: ['home', 'bookings', 'attendance'], roles: ['viewer'] });
});

test("a department is its members, and not another hotel's department of the same name", async () => {
  const other = await world.hotel();
  for (const each of [hotel, other]) await ok(each.gm.post(`${each.path}/departments`, { name: 'Bar', slug: 'bar' }));
  const inBar = { department: 'bar', allowed_navs: [] };
  const people = [await hotel.hire(inBar), await hotel.hire({ allowed_navs: [] }), await other.hire(inBar)];
  await ok(bulk(gm, { department: 'bar', add_navs: ['stock_tracker'] }));
  expect(await Promise.all(people.map(navsOf))).toEqual([['stock_tracker'], [], []]);
});

test('one refusal leaves everyone as they were', async () => {
  const [dee, ann] = [await deputy(hotel, 'permission.manage'), await hotel.hire()];
  const { status, body } = await bulk(dee, { staff_ids: [ann.id, gm.id], remove_navs: ['chat'] });
  expect([status, body.detail]).toEqual([403, expect.stringContaining(gm.username)]);
  expect(await outcome(bulk(dee, { staff_ids: [ann.id], add_roles: ['admin'] }))).toBe(DENIED);
  const lockout = { staff_ids: [ann.id, gm.id], remove_navs: ['chat', 'staff_management', 'admin_settings'] };
  expect(await outcome(bulk(gm, lockout))).toBe(LOCKOUT);
  expect(await ann.me()).toMatchObject({ allowed_navs: ['home', 'chat', 'attendance'], roles: ['staff'] });
});

test("another hotel's staff member is named as unknown, and nobody changes", async () => {
  const [ann, stranger] = [await hotel.hire(), await (await world.hotel()).hire()];
  const { status, body } = await bulk(gm, { staff_ids: [ann.id, stranger.id], remove_navs: ['chat'] });
  expect([status, body.detail]).toEqual([400, `This hotel has no staff member ${stranger.id}.`]);
  for (const member of [ann, stranger]) expect(await navsOf(member)).toContain('chat');
});

test('a dry run says who would change, and changes nobody', async () => {
  const ann = await hotel.hire();
  const { affected } = await ok(bulk(gm, { staff_ids: [ann.id], remove_navs: ['chat'] }, '?dry_run=true'));
  expect(affected).toMatchObject([{ username: ann.username, lost: { navs: ['chat'] } }]);
  expect(await navsOf(ann)).toContain('chat');
});

test('it needs permission.manage', async () => {
  const body = { staff_ids: [(await hotel.hire()).id], remove_navs: ['chat'] };
  expect(await outcome(bulk(await deputy(hotel), body))).toBe(DENIED);
});

test('a request that is unclear about whom or what is a 400', async () => {
  const staff_ids = [gm.id];
  for (const body of [
    { add_navs: ['chat'] },
    { staff_ids, department: 'bar' },
    { department: 'nowhere' },
    { staff_ids, add_navs: ['chat'], remove_navs: ['chat'] },
    { staff_ids, add_navs: ['stock-tracker'] },
    { staff_ids, remove_roles: ['nobody'] },
  ]) {
    expect([body, (await bulk(gm, body)).status]).toEqual([body, 400]);
  }
});
