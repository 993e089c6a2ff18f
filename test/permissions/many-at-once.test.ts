import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { upload } from '../staff/import/files.js';
import { ok, outcome } from '../support/client.js';
import { type Member, type TestHotel, unique, World } from '../support/world.js';
import { DENIED, deputy, edit, LOCKOUT, navsOf } from './calls.js';

let world: World;
let hotel: TestHotel;
let gm: Member;
let ann: Member;
let bob: Member;

beforeAll(async () => {
  world = await World.start();
});
beforeEach(async () => {
  hotel = await world.hotel();
  gm = hotel.gm;
  for (const slug of ['bar', 'spa']) await ok(gm.post(`${hotel.path}/departments`, { name: slug, slug }));
  ann = await hotel.hire({ first_name: 'Ann', department: 'bar', employee_number: '1' });
  bob = await hotel.hire({ first_name: 'Bob' });
});

const update = (by: Member, body: object, query = '') =>
  by.post(`${hotel.path}/staff/bulk-update${query}`, { staff_ids: [ann.id, bob.id], ...body });
const read = ({ id }: { id: number }) => ok(gm.get(`/staff/${id}`));
const both = async (field: string) => [(await read(ann))[field], (await read(bob))[field]];
const trail = async () => (await ok(gm.get(`${hotel.path}/audit`))).results;
const undoPath = async () =>
  `${hotel.path}/audit/${(await trail()).find((entry) => entry.undoable_as_one).id}/undo-all`;

describe('a bulk update', () => {
  test('a staff admin moves, dates, deactivates and reactivates, after a preview that stores nothing', async () => {
    const duty = await deputy(hotel);
    const body = { department: 'spa', ends_on: '2099-10-31', is_active: false };
    const preview = await ok(update(duty, body, '?dry_run=true'));
    expect(preview).toMatchObject({ updated: 2, affected: [{ name: 'Ann' }, { name: 'Bob' }] });
    expect(await both('is_active')).toEqual([true, true]);

    expect(await ok(update(duty, body))).toEqual(preview);
    for (const member of [ann, bob]) expect(await read(member)).toMatchObject(body);
    expect((await trail())[0]).toMatchObject({ action: 'staff.deactivate', after: { via: 'bulk' } });
    expect((await ann.get(`${hotel.path}/staff`)).ok).toBe(false);
    expect(await ok(update(duty, body))).toMatchObject({ updated: 0, unchanged: 2 });

    const back = { department: null, ends_on: null, is_active: true };
    await ok(update(duty, back));
    expect(await read(ann)).toMatchObject(back);
  });

  test('one refusal stops it all', async () => {
    const stranger = await (await world.hotel()).hire();
    const off = (by: Member, other: Member) => outcome(update(by, { staff_ids: [ann.id, other.id], is_active: false }));
    expect(await off(await deputy(hotel), gm)).toBe(DENIED);
    expect(await off(gm, gm)).toBe(LOCKOUT);
    expect(await off(gm, stranger)).toBe('400 validation_error');
    expect(await off(bob, ann)).toMatch(/^403/);
    expect(await outcome(update(gm, { department: 'nowhere' }))).toMatch(/^400/);
    await ok(gm.patch(`/staff/${bob.id}`, { starts_on: '2099-01-01' }));
    expect((await update(gm, { ends_on: '2098-01-01' })).body.detail).toContain(`${bob.username} starts on 2099-01-01`);
    expect(await read(ann)).toMatchObject({ is_active: true, ends_on: null, department: 'bar' });
  });
});

describe('undoing as one', () => {
  test('a bulk update goes back for everyone, and a later change to the same thing is reported', async () => {
    await ok(update(gm, { department: 'spa', ends_on: '2099-10-31', is_active: false }));
    const path = await undoPath();
    await ok(gm.patch(`/staff/${ann.id}`, { ends_on: '2099-12-31' }));
    await ok(gm.patch(`/staff/${bob.id}`, { last_name: 'Kept' }));

    const preview = await ok(gm.post(`${path}?dry_run=true`));
    const fields = ['is_active', 'department', 'ends_on'];
    expect(preview.people).toMatchObject([
      { fields, later_changes: 1 },
      { fields, later_changes: 0 },
    ]);
    expect(await both('is_active')).toEqual([false, false]);
    expect(await ok(gm.post(path))).toEqual(preview);
    expect(await read(ann)).toMatchObject({ department: 'bar', ends_on: null, is_active: true });
    expect(await read(bob)).toMatchObject({ department: null, last_name: 'Kept', is_active: true });
    expect((await trail())[0].action).toBe('access.undo');
    expect(await ok(gm.post(path))).toMatchObject({ updated: 0, unchanged: 2 });
  });

  test('calls that share a request id stay apart, and access needs permission.manage', async () => {
    const before = await navsOf(ann);
    await ok(update(gm, { department: 'spa' }).set('x-request-id', 'same-every-time'));
    const body = { staff_ids: [ann.id, bob.id], add_navs: ['bookings'], remove_navs: ['chat'] };
    await ok(gm.post(`${hotel.path}/staff/bulk`, body).set('x-request-id', 'same-every-time'));
    const path = await undoPath();
    expect(await outcome((await deputy(hotel)).post(`${path}?dry_run=true`))).toBe(DENIED);
    await ok(gm.post(path));
    expect([await navsOf(ann), await navsOf(bob)]).toEqual([before, before]);
    expect(await both('department')).toEqual(['spa', 'spa']);
  });

  test('an import goes back: those it added are deactivated, and their links end', async () => {
    await ok(gm.patch(`/staff/${ann.id}`, { email: `${unique('old')}@example.test` }));
    const before = await read(ann);
    const file = [
      'username,first_name,email,department,roles,employee_number',
      `${ann.username},Anne,${unique('new')}@example.test,spa,porter,7`,
      `${unique('cy')},Cy,,spa,porter,8`,
    ];
    const [link] = (await ok(upload(gm, hotel, file.join('\n')))).links;
    const { people } = await ok(gm.post(await undoPath()));
    expect(people.map(({ fields }) => fields)).toEqual([
      ['access', 'first_name', 'department', 'employee_number', 'email'],
      ['is_active'],
    ]);
    expect(await read(ann)).toEqual(before);
    expect((await read({ id: link.staff_id })).status).toBe('deactivated');
    const attempt = await world.anonymous.post('/auth/set-password', {
      token: link.token,
      new_password: 'a long password',
    });
    expect(attempt.status).toBe(400);
    expect(attempt.body.detail).toMatch(/link/);
  });

  test('what cannot go back is named, and someone deleted since gets nothing back', async () => {
    const file = `username,department,employee_number\n${ann.username},spa,7\n${bob.username},spa,8`;
    await ok(upload(gm, hotel, file));
    const path = await undoPath();
    await ok(gm.delete(`${hotel.path}/departments/bar`));
    await ok(gm.post(`${hotel.path}/departments`, { name: 'Another', slug: 'bar' }));
    await ok(gm.delete(`/staff/${bob.id}`));
    await ok(gm.post(`/staff/${bob.id}/restore`, { department: 'spa', employee_number: '1' }));
    expect(await ok(gm.post(path))).toMatchObject({
      updated: 0,
      gone: 1,
      people: [{ notes: [expect.stringContaining('"bar" has been deleted'), expect.stringContaining('has "1"')] }],
    });
    expect(await both('department')).toEqual(['spa', 'spa']);
  });

  test('it is judged as a new change, all or nothing, and takes only entries of this hotel that are marked', async () => {
    const duty = await deputy(hotel);
    await ok(update(duty, { department: 'spa' }));
    const path = await undoPath();
    await ok(edit(gm, bob, { access_level: 'super_staff_admin' }));
    expect(await outcome(duty.post(path))).toBe(DENIED);
    expect(await both('department')).toEqual(['spa', 'spa']);

    const single = (await trail()).find(({ action }) => action === 'access.change');
    expect(await outcome(gm.post(`${hotel.path}/audit/${single.id}/undo-all`))).toBe('400 not_undoable');
    const other = await world.hotel();
    expect(await outcome(other.gm.post(path.replace(hotel.path, other.path)))).toBe('404 not_found');

    await ok(edit(gm, bob, { access_level: 'regular_staff' }));
    expect(await ok(duty.post(path))).toMatchObject({ updated: 2 });
  });
});
