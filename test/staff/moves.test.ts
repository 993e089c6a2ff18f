import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { tryLogin } from '../auth/helpers.js';
import { Pep } from '../integrations/authzen/pep.js';
import { column, DENIED, deputy, edit, editorOf, grant, navsOf } from '../permissions/calls.js';
import { ok, outcome } from '../support/client.js';
import { type Member, type TestHotel, unique, World } from '../support/world.js';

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

const lastSummary = async (action: string) =>
  (await ok(gm.get(`${hotel.path}/audit?action=${action}`))).results[0].summary;

describe('a new role or level', () => {
  test('brings its modules only when asked, and only from someone who may give them', async () => {
    const ann = await hotel.hire({ access_level: 'staff_admin', with_default_navs: true });
    expect(await navsOf(ann)).toEqual(['home', 'chat', 'staff_management', 'attendance']);
    await ok(edit(gm, ann, { roles: ['porter'] }));
    expect(await navsOf(ann)).not.toContain('bookings');
    const porter = { roles: ['porter'], with_default_navs: true };
    expect(await outcome(edit(await deputy(hotel, 'permission.manage'), ann, porter))).toBe(DENIED);
    await ok(edit(gm, ann, { ...porter, access_level: 'super_staff_admin' }));
    expect(await navsOf(ann)).toEqual(['home', 'chat', 'bookings', 'staff_management', 'admin_settings', 'attendance']);
  });

  test('every preview says which gains lack their module', async () => {
    const role = await hotel.role([]);
    const ann = await hotel.hire({ roles: ['staff', role] });
    const missing = [{ nav: 'bookings', permissions: ['booking.manage.assigned'], staff_ids: [ann.id] }];
    const previews = [
      gm.patch(`${editorOf(ann)}?dry_run=true`, { roles: ['reception'] }),
      gm.post(`${hotel.path}/staff/bulk?dry_run=true`, { staff_ids: [ann.id], add_roles: ['reception'] }),
      gm.patch(`${hotel.path}/roles/${role}?dry_run=true`, { permissions: ['booking.manage'] }),
    ];
    for (const preview of previews) expect((await ok(preview)).missing_navs).toEqual(missing);
    expect(await ok(edit(gm, ann, { roles: ['reception'], with_default_navs: true }))).not.toHaveProperty(
      'missing_navs',
    );
  });
});

describe('correcting a username', () => {
  const rename = (by: Member, { id }: Member, username: string) => outcome(by.patch(`/staff/${id}`, { username }));

  test('holds at once for signing in and for AuthZEN, frees the old one and keeps their logins', async () => {
    const [ann, pep, username] = [await hotel.hire(), await Pep.of(hotel), unique('Änn')];
    expect(await pep.may(ann.username, 'chat.participate')).toBe(true);
    expect(await rename(gm, ann, username)).toBe('200');
    expect([await outcome(tryLogin(world, ann)), await outcome(tryLogin(world, { ...ann, username }))]).toEqual([
      '401 invalid_credentials',
      '200',
    ]);
    expect([await pep.may(ann.username, 'chat.participate'), await pep.may(username, 'chat.participate')]).toEqual([
      false,
      true,
    ]);
    expect((await ann.me()).username).toBe(username);
    expect(await lastSummary('username')).toContain(`which was ${ann.username}`);
    expect(await rename(gm, ann, username.toUpperCase())).toBe('200');
    expect(await outcome(gm.post(`${hotel.path}/staff`, { username: ann.username }))).toBe('201');
  });

  test('is judged as setting their password is, and needs a free name', async () => {
    const ann = await hotel.hire();
    expect(await rename(gm, ann, gm.username.toUpperCase())).toBe('409 username_taken');
    expect([await rename(gm, gm, unique('gm')), await rename(gm, gm, gm.username)]).toEqual([DENIED, '200']);
    await world.addJob(ann, await world.hotel());
    expect(await rename(gm, ann, unique('ann'))).toBe(DENIED);
    const username = unique('ann');
    expect(await ok(world.root.patch(`/platform/users/${ann.userId}`, { username }))).toMatchObject({ username });
  });

  test('spares the first superuser, whom the next start would make anew', async () => {
    const other = await hotel.hire();
    await world.server.sql('UPDATE users SET is_superuser = true WHERE id = $1', [other.userId]);
    expect(await outcome(other.patch(`/platform/users/${world.root.userId}`, { username: 'root' }))).toBe(
      '400 validation_error',
    );
  });
});

describe('taking back someone deleted', () => {
  let ann: Member;
  const restore = (by = gm, body?: object) => by.post(`/staff/${ann.id}/restore`, body);

  beforeEach(async () => {
    ann = await hotel.hire({
      first_name: 'Ann',
      access_level: 'staff_admin',
      roles: ['manager'],
      ends_on: '2090-01-01',
    });
    await ok(grant(gm, ann, 'permission', 'stock.reopen'));
    await ok(gm.delete(`/staff/${ann.id}`));
  });

  test('keeps their id, name and password, and gives only what a newcomer gets', async () => {
    const { body } = await gm.post(`${hotel.path}/staff`, { username: ann.username });
    expect(body).toMatchObject({ error_code: 'username_taken', detail: expect.stringContaining('Take them back') });
    expect(column(await ok(gm.get(`${hotel.path}/staff/deleted?search=ANN`)), 'id')).toEqual([ann.id]);

    const { status, body: back } = await restore();
    expect([status, back]).toMatchObject([
      200,
      { id: ann.id, first_name: 'Ann', access_level: 'regular_staff', ends_on: null },
    ]);
    const [returned, newcomer] = [await ok(tryLogin(world, ann)), await (await hotel.hire()).me()];
    expect([returned.allowed_navs, returned.permissions]).toEqual([newcomer.allowed_navs, newcomer.permissions]);
    expect(await outcome(ann.get('/me'))).toBe('401 not_authenticated');
    expect(await ok(gm.get(`${hotel.path}/audit?action=staff.create&target_id=${ann.id}`))).toMatchObject({
      results: [{ summary: expect.stringMatching(/took .* back/) }, {}],
    });
    expect([await outcome(restore()), (await ok(gm.get(`${hotel.path}/staff/deleted`))).count]).toEqual([
      '409 already_staff',
      0,
    ]);
  });

  test('is judged as a hire, and only in their own hotel', async () => {
    const junior = await deputy(hotel);
    expect(await outcome(restore(junior, { access_level: 'staff_admin' }))).toBe(DENIED);
    expect(await outcome(restore((await world.hotel()).gm))).toBe('403 wrong_hotel');
    expect(await ok(restore(junior, { roles: ['porter'] }))).toMatchObject({ roles: ['porter'] });
  });

  test('does not pull them in from another hotel', async () => {
    await world.addJob(ann, await world.hotel());
    expect([await outcome(restore()), await outcome(restore(world.root))]).toEqual([
      '409 restore_works_elsewhere',
      '200',
    ]);
  });
});

test("a franchise's admin changes their own name, but not their department, through the admin's route", async () => {
  const { gm: franchisee, path } = await world.hotel({ governance: 'franchise' });
  await ok(franchisee.post(`${path}/departments`, { name: 'Spa', slug: 'spa' }));
  const change = (body: object) => outcome(franchisee.patch(`/staff/${franchisee.id}`, body));
  expect([await change({ department: 'spa' }), await change({ first_name: 'Fran', department: null })]).toEqual([
    DENIED,
    '200',
  ]);
});
