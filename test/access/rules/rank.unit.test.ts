import { expect, test } from '@jest/globals';
import { isFranchisee, isGroupAdmin, isSuperStaffAdmin, rankOf } from '../../../src/access/rules/rank.js';
import { accessOf, employee, FRANCHISE, headOffice, LAKESIDE, superuser } from '../facts.js';

test('only the right to manage access in every hotel makes a group admin', () => {
  const people = [
    superuser(),
    headOffice(['permission.manage']),
    headOffice(['user.manage']),
    employee('super_staff_admin'),
  ];
  expect(people.map((who) => isGroupAdmin(accessOf(who)))).toEqual([true, true, false, false]);
});

test('rank comes from the active job in this hotel', () => {
  const gm = employee('super_staff_admin');
  const standings = [accessOf(gm), accessOf(employee('staff_admin')), accessOf(gm, LAKESIDE)];
  expect(standings.map(rankOf)).toEqual([2, 1, 0]);
  expect(standings.map(isSuperStaffAdmin)).toEqual([true, false, false]);
});

test('in a franchise, everyone but a group admin is a franchisee', () => {
  expect(isFranchisee(accessOf(employee('super_staff_admin'), FRANCHISE))).toBe(true);
  expect(isFranchisee(accessOf(employee('super_staff_admin')))).toBe(false);
  expect(isFranchisee(accessOf(headOffice(['permission.manage']), FRANCHISE))).toBe(false);
});
