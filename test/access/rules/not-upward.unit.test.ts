import { expect, test } from '@jest/globals';
import { assertMayTouch, assertNotUpward, isSelf } from '../../../src/access/rules/not-upward.js';
import {
  accessOf,
  employee,
  headOffice,
  inDays,
  navGrant,
  NOW,
  permissionGrant,
  person,
  roleGrant,
  superuser,
} from '../facts.js';
import { ALLOWED, denied, verdict } from '../verdict.js';

const changing = (target, actor) => verdict(() => assertNotUpward(accessOf(actor), target));

test('two people who are not stored yet are not the same person', () => {
  const [ana, unsaved] = [person(), person({ id: 0 })];
  expect(isSelf(accessOf(ana), ana)).toBe(true);
  expect(isSelf(accessOf(ana), person())).toBe(false);
  expect(isSelf(accessOf(unsaved), unsaved)).toBe(false);
});

test('only a superuser changes a superuser', () => {
  const root = employee('regular_staff', [], { person: { isSuperuser: true } });
  expect(changing(root, headOffice(['*.*']))).toEqual(denied('who is a superuser'));
  expect(verdict(() => assertMayTouch(accessOf(superuser()), root.person))).toEqual(ALLOWED);
});

test('you change your equals, but not a higher level, even if deactivated', () => {
  const manager = employee('staff_admin', [roleGrant('admin')]);
  expect(changing(employee('staff_admin'), manager)).toEqual(ALLOWED);
  expect(changing(employee('super_staff_admin', [], { job: { isActive: false } }), manager)).toEqual(
    denied('whose level is above yours'),
  );
});

test('a group admin outranks every level, but must hold what the target holds', () => {
  expect(changing(employee('super_staff_admin'), headOffice(['*.*']))).toEqual(ALLOWED);
  expect(changing(employee('super_staff_admin'), headOffice(['permission.manage']))).toEqual(denied('which you lack'));
});

test('a permission that you lack protects its holder, even before it starts; a nav or an ended one does not', () => {
  const holding = (grant) => changing(employee('regular_staff', [grant]), employee('staff_admin'));
  expect(holding(permissionGrant('stock.reopen', { startsAt: inDays(1) }))).toEqual(
    denied('(stock.reopen), which you lack'),
  );
  expect(holding(permissionGrant('stock.reopen', { expiresAt: NOW }))).toEqual(ALLOWED);
  expect(holding(navGrant('chat'))).toEqual(ALLOWED);
});

test('a wider scope protects too', () => {
  const actor = employee('regular_staff', [permissionGrant('attendance.read.own')]);
  expect(changing(employee('regular_staff', [permissionGrant('attendance.read')]), actor)).toEqual(
    denied('which you lack'),
  );
});

test('you do not stand above yourself, whatever you are due to get', () => {
  const ana = employee('staff_admin', [permissionGrant('stock.reopen', { startsAt: inDays(1) })]);
  expect(changing(ana, ana)).toEqual(ALLOWED);
});
