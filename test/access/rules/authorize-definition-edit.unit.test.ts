import { describe, expect, test } from '@jest/globals';
import {
  authorizeNavEdit,
  authorizeRoleEdit,
  withNav,
  withRole,
} from '../../../src/access/rules/authorize-definition-edit.js';
import {
  accessOf,
  employee,
  HARBOUR,
  inDays,
  hotel,
  navGrant,
  navIn,
  passedOn,
  permissionGrant,
  platformRole,
  role,
  roleGrant,
  superuser,
} from '../facts.js';
import { ALLOWED, denied, lockout, verdict } from '../verdict.js';

const NOT_HELD = denied('you do not hold it');
const UPWARD = denied('whose level is above yours');
const PROMOTION = denied('cannot add to your own access');
const ROOT = { person: { isSuperuser: true } };

test('a role or nav is replaced in place, and navs stay in menu order', () => {
  const [first, second, ...rest] = HARBOUR.roles;
  expect(withRole(HARBOUR, { ...second, name: 'Boss' }).roles).toEqual([first, { ...second, name: 'Boss' }, ...rest]);
  const [home, ...others] = HARBOUR.navs;
  expect(withNav(HARBOUR, { ...home, displayOrder: 99 }).navs).toEqual([...others, { ...home, displayOrder: 99 }]);
});

describe('editing a role', () => {
  const night = role('night', ['stock.reopen', 'attendance.read.own'], { defaultNavs: ['bookings'] });
  const holder = (level, grants = [], more = {}) => employee(level, [roleGrant(night), ...grants], more);
  const to = (permissions: string[], more = {}) => role('night', permissions, { id: night.id, ...more });
  const editing = (actor, after, holders = [], { before = night, ...more } = {} as any) =>
    verdict(() => authorizeRoleEdit(accessOf(actor, hotel({ ownRoles: [night], ...more })), before, after, holders));

  test('you add only what you hold, and may leave in what you do not', () => {
    const actor = employee('regular_staff', [navGrant('chat'), permissionGrant('stock.read')]);
    expect(editing(actor, to(['stock.reopen', 'stock.read'], { defaultNavs: ['bookings', 'chat'] }))).toEqual(ALLOWED);
    expect(editing(actor, to(['stock.move']))).toEqual(NOT_HELD);
    expect(editing(actor, to(['attendance.read']))).toEqual(NOT_HELD);
    expect(editing(actor, to([], { defaultNavs: ['home'] }))).toEqual(NOT_HELD);
  });

  test('all of a new role is added', () => {
    expect(editing(employee(), night, [], { before: null })).toEqual(NOT_HELD);
    expect(editing(employee('super_staff_admin'), night, [], { before: null })).toEqual(ALLOWED);
  });

  test('it changes each holder, so none may stand above you', () => {
    const actor = employee('regular_staff', [roleGrant('admin')]);
    const holders = [holder('regular_staff'), holder('staff_admin')];
    expect(editing(actor, to([]), holders)).toEqual(UPWARD);
    expect(editing(actor, to(['stock.reopen', 'audit.read']), holders)).toEqual(UPWARD);
    expect(editing(actor, to(['audit.read']), holders.slice(0, 1))).toEqual(ALLOWED);
  });

  test('holders whose access stays as it is are exempt, as are superusers', () => {
    const holders = [holder('super_staff_admin'), holder('staff_admin', [], ROOT)];
    expect(editing(employee('staff_admin'), to([]), holders)).toEqual(ALLOWED);
  });

  test('a paused grant of the same thing does not keep a holder as they are', () => {
    const away = employee('regular_staff', [], { job: { isActive: false } });
    const paused = holder('staff_admin', [passedOn(away, permissionGrant('stock.reopen'))]);
    expect(editing(employee(), to([]), [paused])).toEqual(UPWARD);
  });

  test('a holder whose grant of the role is paused is changed all the same', () => {
    const away = employee('regular_staff', [], { job: { isActive: false } });
    const paused = employee('staff_admin', [passedOn(away, roleGrant(night))]);
    expect(editing(employee(), to([]), [paused])).toEqual(UPWARD);
  });

  test('you do not make lasting in a role of yours what you hold by another right', () => {
    const viaPlatform = { person: { platformRoles: [platformRole(['audit.read'])] } };
    const me = holder('regular_staff', [], viaPlatform);
    const twin = holder('regular_staff', [], viaPlatform);
    expect(editing(me, to(['audit.read']), [twin, me])).toEqual(PROMOTION);
    expect(editing(me, to(['audit.read']), [twin])).toEqual(ALLOWED);
  });

  test('a colleague who holds just what you hold is still judged as a colleague', () => {
    const due = () => holder('regular_staff', [permissionGrant('audit.read', { startsAt: inDays(1) })]);
    const [me, twin] = [due(), due()];
    expect(editing(me, to([]), [me])).toEqual(ALLOWED);
    expect(editing(me, to([]), [me, twin])).toEqual(denied('(audit.read), which you lack'));
  });

  test('a superuser adds even to a role of their own', () => {
    const root = holder('regular_staff', [], ROOT);
    expect(editing(root, to(['audit.read']), [root])).toEqual(ALLOWED);
  });

  test('you may trim a role of yours, but not in a franchise', () => {
    const me = holder('regular_staff');
    expect(editing(me, to([]), [me])).toEqual(ALLOWED);
    expect(editing(me, to([]), [me], { governance: 'franchise' })).toEqual(denied('edits your own access'));
  });

  test('you do not trim it so that it locks you out', () => {
    const before = to(['permission.manage']);
    const me = holder('regular_staff');
    expect(editing(me, to([]), [me], { before, ownRoles: [before] })).toEqual(lockout('right to manage access'));
  });
});

describe('editing a nav', () => {
  const chat = navIn(HARBOUR, 'chat');
  const off = { ...chat, isActive: false };
  const reserved = { ...chat, isReserved: true };
  const gm = employee('super_staff_admin', [navGrant('chat')]);
  const supervisor = employee('staff_admin', [navGrant('chat')]);

  function editing(actor, before, after, holders: any[] = []) {
    const where = before ? withNav(HARBOUR, before) : HARBOUR;
    return verdict(() => authorizeNavEdit(accessOf(actor, where), before, after, holders));
  }

  test('only a superuser touches a reserved one', () => {
    expect(editing(gm, null, chat)).toEqual(ALLOWED);
    expect(editing(gm, null, reserved)).toEqual(denied('a reserved module'));
    expect(editing(gm, reserved, chat)).toEqual(denied('a reserved module'));
    expect(editing(superuser(), reserved, chat)).toEqual(ALLOWED);
  });

  test.each(['staff_management', 'admin_settings'])('only a superuser switches off or deletes %s', (slug) => {
    const on = navIn(HARBOUR, slug);
    expect(editing(gm, on, { ...on, isActive: false })).toEqual(denied('admins depend on it'));
    expect(editing(gm, on, null)).toEqual(denied('admins depend on it'));
    expect(editing(gm, { ...on, isActive: false }, on)).toEqual(ALLOWED);
  });

  test('switching or deleting changes each holder but superusers, and renaming none', () => {
    expect(editing(supervisor, chat, off, [gm])).toEqual(UPWARD);
    expect(editing(supervisor, chat, null, [gm])).toEqual(UPWARD);
    expect(editing(supervisor, chat, { ...chat, name: 'Talk' }, [gm])).toEqual(ALLOWED);
    expect(editing(supervisor, chat, off, [supervisor, employee('staff_admin', [], ROOT)])).toEqual(ALLOWED);
  });

  test('switching on gives it to its holders, yourself included', () => {
    expect(editing(supervisor, off, chat)).toEqual(ALLOWED);
    expect(editing(supervisor, off, chat, [employee()])).toEqual(NOT_HELD);
    expect(editing(supervisor, off, chat, [supervisor])).toEqual(PROMOTION);
    expect(editing(gm, off, chat, [gm, supervisor])).toEqual(ALLOWED);
  });
});
