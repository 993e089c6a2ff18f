import { describe, expect, test } from '@jest/globals';
import { assertNoIndirectSelfChange, authorizeOwnChange } from '../../../src/access/rules/not-yourself.js';
import { differenceOf } from '../../../src/access/rules/job-edit.js';
import {
  accessOf,
  change,
  employee,
  FRANCHISE,
  HARBOUR,
  headOffice,
  hotel,
  inDays,
  navGrant,
  NEW,
  PASSABLE,
  passedOn,
  permissionGrant,
  roleGrant,
} from '../facts.js';
import { ALLOWED, denied, lockout, verdict } from '../verdict.js';

const PROMOTION = denied('cannot add to your own access');
const LOSES_MANAGE = lockout('your own right to manage access');
const LOSES_NAVS = lockout('at least one of Staff Management and Admin Settings');

function own(me, changes, where = HARBOUR) {
  const { before, after } = change(me, changes);
  return verdict(() => authorizeOwnChange(accessOf(me, where), before, after, differenceOf(before, after)));
}

describe('changing your own job', () => {
  const root = (jobChanges = {}) => employee('regular_staff', [], { person: { isSuperuser: true }, job: jobChanges });

  test('nobody deactivates themselves', () => {
    expect(own(employee(), { isActive: false })).toEqual(lockout('cannot deactivate yourself'));
    expect(own(root(), { isActive: false })).toEqual(lockout('cannot deactivate yourself'));
  });

  test('only a superuser reactivates themselves', () => {
    const off = employee('regular_staff', [], { job: { isActive: false } });
    expect(own(off, { isActive: true })).toEqual(PROMOTION);
    expect(own(off, { firstName: 'Ana' })).toEqual(ALLOWED);
    expect(own(root({ isActive: false }), { isActive: true })).toEqual(ALLOWED);
  });

  test('you may lower your level, not raise it', () => {
    expect(own(employee('staff_admin'), { level: 'regular_staff' })).toEqual(ALLOWED);
    expect(own(employee('staff_admin'), { level: 'super_staff_admin' })).toEqual(PROMOTION);
  });

  test('a super staff admin may take navs, and nobody takes anything else', () => {
    expect(own(employee('super_staff_admin'), { grants: [navGrant('chat', NEW)] })).toEqual(ALLOWED);
    expect(own(employee('super_staff_admin'), { grants: [roleGrant('viewer', NEW)] })).toEqual(PROMOTION);
    expect(own(employee('staff_admin'), { grants: [navGrant('chat', NEW)] })).toEqual(PROMOTION);
  });

  test('in a franchise you edit your details, but not your access', () => {
    const gm = employee('super_staff_admin', [navGrant('chat')]);
    expect(own(gm, { firstName: 'Ana' }, FRANCHISE)).toEqual(ALLOWED);
    expect(own(gm, { grants: [] }, FRANCHISE)).toEqual(
      denied('only a group admin at head office edits your own access'),
    );
  });

  test('you keep the right to manage access, from one source or another', () => {
    expect(own(employee('super_staff_admin'), { level: 'staff_admin' })).toEqual(LOSES_MANAGE);
    expect(own(employee('super_staff_admin', [roleGrant('admin')]), { level: 'staff_admin' })).toEqual(ALLOWED);
  });

  test('you keep one of the two admin navs, for as long as before', () => {
    const [staff, settings] = [navGrant('staff_management'), navGrant('admin_settings')];
    const gm = employee('super_staff_admin', [staff, settings]);
    expect(own(gm, { grants: [settings] })).toEqual(ALLOWED);
    expect(own(gm, { grants: [] })).toEqual(LOSES_NAVS);
    expect(own(gm, { grants: [navGrant('admin_settings', { ...NEW, expiresAt: inDays(1) })] })).toEqual(LOSES_NAVS);
    expect(own(gm, { grants: [settings] }, hotel({ switchedOff: ['admin_settings'] }))).toEqual(LOSES_NAVS);
  });

  test('a job that is off locks nobody out', () => {
    const off = employee('super_staff_admin', [navGrant('admin_settings')], { job: { isActive: false } });
    expect(own(off, { grants: [] })).toEqual(ALLOWED);
  });
});

describe('changing a colleague who passed something on to you', () => {
  function changing(source, changes, { level = 'staff_admin', isActive = true, isSuperuser = false } = {}) {
    const giver = employee('regular_staff', [source], { job: { isActive } });
    const me = employee(level as any, [passedOn(giver, source)], { person: { isSuperuser } });
    return verdict(() => assertNoIndirectSelfChange(accessOf(me), giver, changes && { ...giver.job, ...changes }));
  }

  test('may not lock you out', () => {
    const manage = permissionGrant('permission.manage', PASSABLE);
    expect(changing(manage, null)).toEqual(LOSES_MANAGE);
    expect(changing(manage, { isActive: false })).toEqual(LOSES_MANAGE);
    expect(changing(manage, { firstName: 'Ben' })).toEqual(ALLOWED);
    expect(changing(navGrant('chat', PASSABLE), null)).toEqual(ALLOWED);
  });

  test('may wake what you got only if you are a super staff admin or a superuser', () => {
    const waking = (who) => changing(navGrant('chat', PASSABLE), { isActive: true }, { isActive: false, ...who });
    expect(waking({})).toEqual(PROMOTION);
    expect(waking({ level: 'super_staff_admin' })).toEqual(ALLOWED);
    expect(waking({ isSuperuser: true })).toEqual(ALLOWED);
  });

  test('is no matter for someone with no job here', () => {
    expect(verdict(() => assertNoIndirectSelfChange(accessOf(headOffice(['*.*'])), employee(), null))).toEqual(ALLOWED);
  });
});

test('your own working days are neither cut nor added to', () => {
  const seasonal = employee('super_staff_admin', [], { job: { activeUntil: inDays(9) } });
  const ending = (days: number) => {
    const { before, after } = change(seasonal, { activeUntil: inDays(days) });
    return verdict(() => authorizeOwnChange(accessOf(seasonal), before, after, differenceOf(before, after)));
  };
  expect([8, 9, 10].map(ending)).toEqual([lockout('your own working days'), ALLOWED, PROMOTION]);
});

test('in a franchise you change no more of your own record than /me allows', () => {
  const gm = employee('super_staff_admin');
  expect([own(gm, { firstName: 'Ann', phoneNumber: '1' }, FRANCHISE), own(gm, { departmentId: 1 })]).toEqual([
    ALLOWED,
    ALLOWED,
  ]);
  for (const changes of [{ departmentId: 1 }, { employeeNumber: '7' }, { startsOn: '2020-01-01' }])
    expect(own(gm, changes, FRANCHISE)).toEqual(denied('only your own name and phone'));
});
