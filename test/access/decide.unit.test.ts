import { describe, expect, test } from '@jest/globals';
import { assertAllowed, decide, describeMissing, may, unusablePermissions } from '../../src/access/decide.js';
import { resolveAccess } from '../../src/access/resolve-access.js';
import { Catalog } from '../../src/access/catalog/catalog.js';
import { BUILT_IN } from '../../src/access/catalog/built-in.js';
import {
  accessOf,
  employee,
  HARBOUR,
  headOffice,
  hotel,
  job,
  LAKESIDE,
  navGrant,
  NOW,
  permissionGrant,
  person,
  superuser,
} from './facts.js';
import { ALLOWED, denied, refused, verdict } from './verdict.js';

const answer = (access, requirement) => verdict(() => assertAllowed(access, requirement));
const missing = (access, requirement) => (decide(access, requirement) as any).missing;
const NO_PROFILE = refused(403, 'staff_required', 'an active staff profile');
const STOCK = { permissions: ['stock.read'] };

test('a superuser passes everything, at scope all, until deactivated', () => {
  const requirement = { navs: ['spa'], level: 'super_staff_admin', permissions: ['user.manage'] } as const;
  expect(decide(accessOf(superuser()), requirement)).toMatchObject({ allowed: true, scope: 'all' });
  expect(answer(accessOf(superuser({ isActive: false })), requirement)).toEqual(NO_PROFILE);
});

describe('a profile', () => {
  test('is all that an empty requirement asks for', () => {
    expect(decide(accessOf(employee()), {})).toMatchObject({ allowed: true, scope: 'assigned' });
    expect(answer(accessOf(person()), {})).toEqual(NO_PROFILE);
  });

  test('in another hotel is told apart from none', () => {
    expect(answer(accessOf(employee(), LAKESIDE), {})).toEqual(refused(403, 'wrong_hotel', 'in that hotel'));
    expect(answer(accessOf(employee(), null), {})).toEqual(NO_PROFILE);
    expect(answer(accessOf(employee(), hotel({ isActive: false })), {})).toEqual(NO_PROFILE);
    expect(answer(accessOf(person({ jobs: [job({ isActive: false })] }), LAKESIDE), {})).toEqual(NO_PROFILE);
  });

  test('is what an outsider is told of first', () => {
    expect(answer(accessOf(person()), { permissions: ['staff.read'] })).toEqual(NO_PROFILE);
    expect(missing(accessOf(person()), { ...STOCK, level: 'staff_admin' })).toEqual([
      { kind: 'profile' },
      { kind: 'nav', slug: 'stock_tracker' },
      { kind: 'level', level: 'staff_admin' },
      { kind: 'permission', name: 'stock.read' },
    ]);
  });
});

describe('a nav', () => {
  const CHAT = { navs: ['chat'] };

  test('must be held, whatever the level', () => {
    expect(answer(accessOf(employee('regular_staff', [navGrant('chat')])), CHAT)).toEqual(ALLOWED);
    expect(answer(accessOf(employee('super_staff_admin')), CHAT)).toEqual(
      refused(403, 'nav_required', 'needs the Chat module (chat)'),
    );
  });

  test('that is switched off is said to be', () => {
    const access = accessOf(employee('regular_staff', [navGrant('chat')]), hotel({ switchedOff: ['chat'] }));
    expect(answer(access, CHAT)).toEqual(refused(403, 'nav_required', 'Chat module (chat) is switched off'));
  });

  test('is named only by its slug to an outsider', () => {
    const access = accessOf(person(), hotel({ switchedOff: ['chat'] }));
    expect(describeMissing(access, { kind: 'nav', slug: 'chat' })).toContain('needs the chat module.');
  });
});

test.each([
  ['regular_staff', denied('the access level Staff admin or higher')],
  ['staff_admin', ALLOWED],
  ['super_staff_admin', ALLOWED],
] as const)('a level is a floor: %s where staff_admin is needed', (level, expected) => {
  expect(answer(accessOf(employee(level)), { level: 'staff_admin' })).toEqual(expected);
});

describe('a permission', () => {
  const holding = (...grants) => accessOf(employee('regular_staff', grants));

  test('needs its nav as well', () => {
    const [nav, permission] = [navGrant('stock_tracker'), permissionGrant('stock.read')];
    expect(answer(holding(nav, permission), STOCK)).toEqual(ALLOWED);
    expect(answer(holding(nav), STOCK)).toEqual(denied('the permission "See stock" (stock.read).'));
    expect(answer(holding(permission), STOCK)).toEqual(refused(403, 'nav_required', 'Stock Tracker'));
  });

  test('is held but unusable without its nav', () => {
    const access = holding(navGrant('chat'), permissionGrant('chat.moderate'), permissionGrant('stock.read'));
    expect(unusablePermissions(access)).toEqual(['stock.read']);
  });

  test('that the catalog lacks is refused', () => {
    expect(answer(accessOf(employee('super_staff_admin')), { permissions: ['spa.read'] })).toEqual(denied('spa.read'));
  });

  test("at scope own does not reach others' rows", () => {
    const access = holding(navGrant('attendance'), permissionGrant('attendance.read.own'));
    expect([may(access, 'attendance.read'), may(access, 'attendance.read', 'assigned')]).toEqual([true, false]);
    expect(answer(access, { permissions: ['attendance.read'], scope: 'assigned' })).toEqual(denied('a wider scope'));
  });

  test('among several, the narrowest gives the scope', () => {
    const access = holding(navGrant('attendance'), permissionGrant('attendance.read.own'));
    expect(assertAllowed(access, { permissions: ['staff.read'] })).toBe('assigned');
    expect(assertAllowed(access, { permissions: ['staff.read', 'attendance.read'] })).toBe('own');
    expect(assertAllowed(access, { permissions: ['attendance.read', 'staff.read'] })).toBe('own');
  });

  test('at scope all needs neither job nor nav, but stands in for no level and no other permission', () => {
    const access = accessOf(headOffice(['stock.read']));
    expect(assertAllowed(access, { ...STOCK, navs: ['chat'] })).toBe('all');
    expect(answer(access, { ...STOCK, level: 'regular_staff' })).toEqual(NO_PROFILE);
    expect(answer(access, { permissions: ['stock.read', 'staff.read'] })).toEqual(NO_PROFILE);
  });
});

describe('with a catalog that opens permissions beyond staff', () => {
  const open = new Catalog({ ...BUILT_IN, public: ['booking.read'], everyUser: ['attendance.read'] });
  const visitor = () => resolveAccess(open, person(), HARBOUR, NOW);

  test('a public one needs nothing, and opens no other', () => {
    expect(assertAllowed(visitor(), { permissions: ['booking.read'] })).toBe('public');
    expect(answer(visitor(), STOCK)).toEqual(NO_PROFILE);
  });

  test('one that every user holds still needs its nav, and so a profile', () => {
    expect(answer(visitor(), { permissions: ['attendance.read'] })).toEqual(NO_PROFILE);
  });
});
