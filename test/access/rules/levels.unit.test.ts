import { expect, test } from '@jest/globals';
import { assertMayGiveLevel } from '../../../src/access/rules/levels.js';
import { accessOf, employee, FRANCHISE, HARBOUR, headOffice, roleGrant } from '../facts.js';
import { ALLOWED, denied, verdict } from '../verdict.js';

const giving = (level, giver, where = HARBOUR) => verdict(() => assertMayGiveLevel(accessOf(giver, where), level));

test('anyone gives the lowest level, even in a franchise', () => {
  expect(giving('regular_staff', employee(), FRANCHISE)).toEqual(ALLOWED);
});

test('only a super staff admin gives their own level', () => {
  expect(giving('staff_admin', employee('staff_admin'))).toEqual(denied('only a level below your own'));
  expect(giving('staff_admin', employee('regular_staff', [roleGrant('admin')]))).toEqual(denied('below your own'));
  expect(giving('super_staff_admin', employee('super_staff_admin'))).toEqual(ALLOWED);
});

test('in a franchise only a group admin makes admins', () => {
  expect(giving('staff_admin', employee('super_staff_admin'), FRANCHISE)).toEqual(denied('In a franchise hotel'));
  expect(giving('super_staff_admin', headOffice(['*.*']), FRANCHISE)).toEqual(ALLOWED);
});

test('a group admin gives only a level whose permissions they hold', () => {
  expect(giving('staff_admin', headOffice(['permission.manage']))).toEqual(denied('you do not hold it'));
});
