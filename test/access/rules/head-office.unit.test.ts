import { describe, expect, test } from '@jest/globals';
import {
  assertNotAbove,
  assertSuperuserRemains,
  authorizeActiveSwitch,
  authorizePlatformAccess,
  authorizePlatformRoleEdit,
} from '../../../src/access/rules/head-office.js';
import { accessOf, headOffice, job, LAKESIDE, person, platformRole, superuser } from '../facts.js';
import { ALLOWED, denied, lockout, refused, verdict } from '../verdict.js';

const NOT_HELD = denied('you do not hold it');
const ABOVE = denied('which you lack');
const PROMOTION = denied('cannot add to your own access');
const MUST_CHANGE = refused(403, 'password_change_required', 'be given head-office access');
const SET_BY_ANOTHER = { mustChangePassword: true };

const outside = (who) => accessOf(who, null);
const auditor = platformRole(['audit.read']);
const omar = headOffice(['user.manage', 'audit.read']);

test('you cannot change someone whose platform roles hold what you lack, or a superuser', () => {
  const changing = (target, actor = omar) => verdict(() => assertNotAbove(outside(actor), target));
  expect(changing(headOffice(['audit.read']))).toEqual(ALLOWED);
  expect(changing(headOffice(['stock.read']))).toEqual(ABOVE);
  expect(changing(superuser())).toEqual(denied('who is a superuser'));
  expect(changing(superuser(), superuser())).toEqual(ALLOWED);
});

test('you do not stand above yourself by what you hold only in hotels', () => {
  const me = headOffice(['user.manage', 'stock.read.assigned']);
  expect(verdict(() => assertNotAbove(outside(me), me))).toEqual(ALLOWED);
});

describe("changing someone's platform access", () => {
  const changing = (target, changes, actor = omar) =>
    verdict(() => authorizePlatformAccess(outside(actor), target, { ...target, ...changes }));

  test('to what it is already is never refused', () => {
    expect(changing(headOffice(['stock.read']), {})).toEqual(ALLOWED);
  });

  test('you give a role only if your platform roles hold all of it: a job does not count', () => {
    const withJob = headOffice(['user.manage'], { jobs: [job({ level: 'super_staff_admin' })] });
    expect(changing(person(), { platformRoles: [auditor] })).toEqual(ALLOWED);
    expect(changing(person(), { platformRoles: [auditor] }, withJob)).toEqual(NOT_HELD);
    expect(changing(headOffice(['audit.read']), { platformRoles: [platformRole(['stock.read'])] })).toEqual(NOT_HELD);
  });

  test('you take none from someone above you', () => {
    expect(changing(headOffice(['audit.read']), { platformRoles: [] })).toEqual(ALLOWED);
    expect(changing(headOffice(['stock.read']), { platformRoles: [] })).toEqual(ABOVE);
  });

  test('only a superuser makes or unmakes one', () => {
    expect(changing(person(), { isSuperuser: true }, headOffice(['*.*']))).toEqual(denied('makes or unmakes'));
    expect(changing(superuser(), { isSuperuser: false })).toEqual(denied('makes or unmakes'));
    expect(changing(person(), { isSuperuser: true }, superuser())).toEqual(ALLOWED);
  });

  test('only a superuser adds to their own', () => {
    const root = superuser();
    expect(changing(omar, { platformRoles: [...omar.platformRoles, auditor] })).toEqual(PROMOTION);
    expect(changing(root, { platformRoles: [auditor] }, root)).toEqual(ALLOWED);
  });

  test('you may drop a role of your own, but not your user.manage or permission.manage', () => {
    const [users, access] = [platformRole(['user.manage']), platformRole(['permission.manage'])];
    const keeping = (platformRoles, held = [users, access, auditor]) => {
      const me = person({ platformRoles: held });
      return changing(me, { platformRoles }, me);
    };
    expect(keeping([users, access])).toEqual(ALLOWED);
    expect(keeping([users], [users, auditor])).toEqual(ALLOWED);
    expect(keeping([access])).toEqual(lockout('(user.manage) away from yourself'));
    expect(keeping([users])).toEqual(lockout('(permission.manage) away from yourself'));
  });

  test('with a password that someone else set, one may lose but not gain', () => {
    const root = superuser();
    expect(changing(person(SET_BY_ANOTHER), { platformRoles: [auditor] })).toEqual(MUST_CHANGE);
    expect(changing(person(SET_BY_ANOTHER), { isSuperuser: true }, root)).toEqual(MUST_CHANGE);
    expect(changing(superuser(SET_BY_ANOTHER), { isSuperuser: false }, root)).toEqual(ALLOWED);
    expect(changing(superuser({ ...SET_BY_ANOTHER, platformRoles: [auditor] }), { platformRoles: [] }, root)).toEqual(
      ALLOWED,
    );
  });
});

describe('switching a login off or on', () => {
  const switching = (target, actor = omar) =>
    verdict(() => authorizeActiveSwitch(outside(actor), target, [accessOf(actor, LAKESIDE), accessOf(actor)]));

  test('reaches neither yourself nor upward', () => {
    expect(switching(person())).toEqual(ALLOWED);
    expect(switching(omar)).toEqual(lockout('cannot deactivate yourself'));
    expect(switching(headOffice(['stock.read']))).toEqual(ABOVE);
  });

  test.each([true, false])(
    'is judged in each hotel where it has a job, even an inactive one (active: %s)',
    (isActive) => {
      const gm = person({ isActive, jobs: [job({ level: 'super_staff_admin', isActive: false })] });
      expect(switching(gm)).toEqual(denied('Harbour View: You cannot change ana'));
      expect(switching(gm, headOffice(['*.*']))).toEqual(ALLOWED);
    },
  );
});

test('the last active superuser stays', () => {
  const changing = (before, changes, count = 1) =>
    verdict(() => assertSuperuserRemains(before, { ...before, ...changes }, count));
  expect(changing(superuser(), { isSuperuser: false })).toEqual(lockout('must keep an active superuser'));
  expect(changing(superuser(), { isActive: false })).toEqual(lockout('must keep an active superuser'));
  expect(changing(superuser(), { isSuperuser: false }, 2)).toEqual(ALLOWED);
  expect(changing(superuser(), { firstName: 'Ana' })).toEqual(ALLOWED);
  expect(changing(person(), { isActive: false })).toEqual(ALLOWED);
});

describe('editing a platform role', () => {
  const desk = platformRole(['stock.read']);
  const holder = (more = {}, ...others) => person({ platformRoles: [desk, ...others], ...more });
  const editing = (permissions, holders: any[] = [], actor = omar, before: any = desk) =>
    verdict(() =>
      authorizePlatformRoleEdit(outside(actor), before, platformRole(permissions, { id: desk.id }), holders),
    );

  test('you add only what you hold, and may leave in what you do not', () => {
    expect(editing(['stock.read', 'audit.read'])).toEqual(ALLOWED);
    expect(editing(['stock.move'])).toEqual(NOT_HELD);
    expect(editing(['stock.read'], [], omar, null)).toEqual(NOT_HELD);
  });

  test('it changes each holder whose permissions it alters, but for superusers', () => {
    expect(editing([], [holder()])).toEqual(ABOVE);
    expect(editing([], [holder({}, platformRole(['stock.read']))])).toEqual(ALLOWED);
    expect(editing([], [holder({ isSuperuser: true })])).toEqual(ALLOWED);
  });

  test('a holder who gains by it must own their password', () => {
    expect(editing(['stock.*'], [holder(SET_BY_ANOTHER)], superuser())).toEqual(MUST_CHANGE);
    expect(editing([], [holder(SET_BY_ANOTHER)], superuser())).toEqual(ALLOWED);
  });

  test('it does not lock you out', () => {
    const before = platformRole(['user.manage'], { id: desk.id });
    const me = person({ platformRoles: [before] });
    expect(editing([], [me], me, before)).toEqual(lockout('away from yourself'));
  });
});
