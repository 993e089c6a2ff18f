import { expect, test } from '@jest/globals';
import { assertAdminRemains, editsRemovingAdmins } from '../../../src/access/rules/an-admin-remains.js';
import { accessOf, change, employee, headOffice, inDays, removal } from '../facts.js';
import { ALLOWED, lockout, refused, verdict } from '../verdict.js';

const gm = employee('super_staff_admin');
const demotion = change(gm, { level: 'staff_admin' });
const removing = (edits, actor: any = gm) => editsRemovingAdmins(accessOf(actor), edits);

test.each([
  ['demoting', demotion],
  ['deactivating', change(gm, { isActive: false })],
  ['deleting', removal(gm)],
])('%s an admin may remove the last one, unless a group admin does it', (_, edit) => {
  expect(removing([removal(employee()), edit])).toEqual([edit]);
  expect(removing([edit], headOffice(['permission.manage']))).toEqual([]);
});

test('an admin who was not active is no loss', () => {
  expect(removing([removal(employee('super_staff_admin', [], { job: { isActive: false } }))])).toEqual([]);
  expect(removing([removal(employee('super_staff_admin', [], { person: { isActive: false } }))])).toEqual([]);
});

const LAST_ADMIN = refused(409, 'last_admin', 'must keep an active super staff admin');
const remains = (edits, admins = [gm], actor = employee()) =>
  verdict(() => assertAdminRemains(accessOf(actor), edits, admins));
const admin = (job: object) => employee('super_staff_admin', [], { job });

test('a successor in the same change makes up for it, if they can sign in', () => {
  const promotion = (isActive) =>
    change(employee('staff_admin', [], { person: { isActive } }), { level: 'super_staff_admin' });
  expect(remains([demotion, promotion(true)])).toBe(ALLOWED);
  expect(remains([demotion, promotion(false)])).toEqual(LAST_ADMIN);
});

test('the refusal is a lockout for the admin themselves, a conflict for anyone else, and spares a group admin', () => {
  expect(remains([demotion], [gm], gm)).toEqual(lockout('must keep an active super staff admin'));
  expect(remains([demotion])).toEqual(LAST_ADMIN);
  expect(remains([demotion], [gm], headOffice(['permission.manage']))).toBe(ALLOWED);
});

test('only a change that takes time from an admin is a removal', () => {
  const hire = { ...removal(gm), before: null, after: gm.job };
  expect(removing([change(gm, { firstName: 'Ann' }), hire])).toEqual([]);
  expect(removing([change(gm, { activeUntil: inDays(9) })])).toHaveLength(1);
});

test('a leaving date needs a successor who starts by then, and stays', () => {
  const leaving = [change(gm, { activeUntil: inDays(9) })];
  const successors = [
    { activeFrom: inDays(9) },
    { activeFrom: inDays(10) },
    { activeUntil: inDays(99) },
    { isActive: false },
  ];
  expect(successors.map((job) => remains(leaving, [gm, admin(job)]))).toEqual([
    ALLOWED,
    LAST_ADMIN,
    LAST_ADMIN,
    LAST_ADMIN,
  ]);
});

test('a hotel that head office has left without a later admin may still lose one whom it does not need', () => {
  const [staying, going] = [admin({ activeUntil: inDays(9) }), admin({ activeUntil: inDays(5) })];
  expect(remains([removal(going)], [staying, going])).toBe(ALLOWED);
  expect(remains([removal(staying)], [staying, going])).toEqual(LAST_ADMIN);
});
