import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { inHours, type Member, newPassword, type TestHotel, World } from '../support/world.js';
import {
  column,
  DENIED,
  deputy,
  edit,
  editorOf,
  grant,
  grantsOf,
  headOffice,
  LOCKOUT,
  permissionsOf,
  secondAdmin,
  setActive,
} from '../permissions/calls.js';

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

const directory = (member: Member) => outcome(member.get(`${hotel.path}/staff`));

describe('deactivating', () => {
  test('the next request is refused, and reactivating brings everything back to their next login', async () => {
    const ann = await hotel.hire({ roles: ['reception'] });
    const before = await ann.me();
    await ok(setActive(gm, ann, false));
    expect(await directory(ann)).toBe('403 staff_required');
    expect(await ann.me()).toMatchObject({ is_staff: false, allowed_navs: [], permissions: [] });
    await ok(setActive(gm, ann, true));
    expect(await (await world.signIn(ann.username, ann.password)).me()).toEqual(before);
  });

  test('nobody deactivates or deletes themselves, even beside another admin', async () => {
    await secondAdmin(hotel);
    expect(await outcome(setActive(gm, gm, false))).toBe(LOCKOUT);
    expect(await outcome(gm.delete(`/staff/${gm.id}`))).toBe(LOCKOUT);
  });

  test('a deactivated superior is no easier to change than an active one', async () => {
    const [dee, boss] = [await deputy(hotel), await secondAdmin(hotel)];
    await ok(setActive(gm, boss, false));
    for (const body of [{ is_active: true }, { first_name: 'X' }, { password: newPassword() }]) {
      expect(await outcome(dee.patch(`/staff/${boss.id}`, body))).toBe(DENIED);
    }
  });

  test('reactivating gives back, so it needs what it gives for as long', async () => {
    const [dee, ann] = [await deputy(hotel), await hotel.hire()];
    await ok(grant(gm, ann, 'permission', 'stock.reopen'));
    await ok(grant(gm, dee, 'permission', 'stock.reopen', { expires_at: inHours(1) }));
    await ok(setActive(dee, ann, false));
    expect(await outcome(setActive(dee, ann, true))).toBe(DENIED);
  });

  test('head office with an inactive job cannot reactivate itself', async () => {
    const hq = await world.addPlatformRole(await hotel.hire(), 'platform_admin');
    await ok(setActive(gm, hq, false));
    expect(await outcome(setActive(hq, hq, true))).toBe(DENIED);
  });
});

describe('deleting', () => {
  test('the person is gone from every route at once, and the history still names them', async () => {
    const [boss, ann] = [await secondAdmin(hotel), await hotel.hire({ roles: [], allowed_navs: [] })];
    await ok(grant(boss, ann, 'nav', 'chat'));
    expect(await outcome(gm.delete(`/staff/${boss.id}`))).toBe('204');
    expect(await directory(boss)).toBe('403 staff_required');
    expect(column(await ok(gm.get('/staff')), 'id')).toEqual([gm.id, ann.id]);
    expect(await outcome(gm.get(editorOf(boss)))).toBe('404 not_found');
    expect(await outcome(setActive(gm, boss, true))).toBe('404 not_found');
    expect(await grantsOf(gm, ann)).toMatchObject([{ value: 'chat', granted_by: boss.username }]);
    const text = "SELECT actor_name FROM audit_entries WHERE action = 'access.change' AND target_id = $1";
    expect(await world.server.sql(text, [ann.id])).toEqual([{ actor_name: boss.username }]);
  });

  test('their job in another hotel goes on', async () => {
    const [ann, other] = [await hotel.hire(), await world.hotel()];
    await world.addJob(ann, other);
    await ok(gm.delete(`/staff/${ann.id}`));
    expect(await directory(ann)).toBe('403 wrong_hotel');
    expect((await ann.me()).hotel_slug).toBe(other.slug);
  });
});

describe('signing someone out', () => {
  test('every login of theirs ends, and they may sign in again', async () => {
    const ann = await hotel.hire();
    const phone = await world.signIn(ann.username, ann.password);
    await ok((await deputy(hotel)).post(`/staff/${ann.id}/sign-out`));
    for (const login of [ann, phone]) expect((await login.get('/me')).status).toBe(401);
    expect(await directory(await world.signIn(ann.username, ann.password))).toBe('200');
  });

  test('it does not work upward', async () => {
    expect(await outcome((await deputy(hotel)).post(`/staff/${gm.id}/sign-out`))).toBe(DENIED);
    expect(await directory(gm)).toBe('200');
  });
});

describe('transfer', () => {
  let other: TestHotel;
  const transfer = (by: Member, { id }: Member, to: { slug: string }, more: object = {}) =>
    by.post(`/staff/${id}/transfer`, { hotel_slug: to.slug, ...more });

  beforeEach(async () => {
    other = await world.hotel();
  });

  test('the id, name and level travel; navs, roles, grants and what was passed on do not', async () => {
    await ok(gm.post(`${hotel.path}/departments`, { name: 'Bar', slug: 'bar' }));
    const ann = await hotel.hire({ first_name: 'Ann', access_level: 'staff_admin', department: 'bar' });
    const bob = await hotel.hire();
    await ok(grant(gm, ann, 'permission', 'stock.reopen', { can_grant_to_others: true }));
    await ok(grant(ann, bob, 'permission', 'stock.reopen'));
    await ok(transfer(await headOffice(world), ann, other));
    expect(await ann.me()).toMatchObject({
      staff_id: ann.id,
      hotel_slug: other.slug,
      first_name: 'Ann',
      access_level: 'staff_admin',
      department: null,
      allowed_navs: [],
      roles: [],
    });
    for (const member of [ann, bob]) expect(await permissionsOf(member)).not.toContain('stock.reopen.assigned');
    expect(await directory(ann)).toBe('403 wrong_hotel');
    expect(await outcome(gm.get(`/staff/${ann.id}`))).toBe('403 wrong_hotel');
    expect(await outcome(edit(other.gm, ann, { allowed_navs: ['chat'] }))).toBe('200');
  });

  test('someone who comes back starts with nothing, at the level named', async () => {
    const ann = await hotel.hire({ access_level: 'staff_admin', roles: ['manager'] });
    await ok(transfer(world.root, ann, other));
    await ok(transfer(world.root, ann, hotel, { access_level: 'regular_staff' }));
    expect(await ann.me()).toMatchObject({
      staff_id: ann.id,
      hotels: [{ slug: hotel.slug }],
      access_level: 'regular_staff',
      allowed_navs: [],
      roles: [],
    });
  });

  test('running both hotels is not enough', async () => {
    await world.addJob(gm, other, 'super_staff_admin');
    expect(await outcome(transfer(gm, await hotel.hire(), other))).toBe(DENIED);
  });

  test('a transfer that cannot finish leaves the job as it was', async () => {
    const ann = await hotel.hire();
    await world.addJob(ann, other);
    const before = await ann.me();
    expect(await outcome(transfer(world.root, ann, other))).toBe('409 already_staff');
    for (const to of [hotel, { slug: 'nowhere' }]) expect((await transfer(world.root, ann, to)).status).toBe(400);
    expect(await ann.me()).toEqual(before);
  });
});
