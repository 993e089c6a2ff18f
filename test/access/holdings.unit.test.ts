import { describe, expect, test } from '@jest/globals';
import {
  exceeds,
  gives,
  grantHoldings,
  heldUntil,
  holdingsOf,
  navRight,
  permissionRight,
  storedHoldings,
  unpaused,
} from '../../src/access/holdings.js';
import { Catalog } from '../../src/access/catalog/catalog.js';
import { BUILT_IN } from '../../src/access/catalog/built-in.js';
import {
  accessOf,
  catalog,
  employee,
  HARBOUR,
  headOffice,
  hotel,
  inDays,
  job,
  LAKESIDE,
  navGrant,
  NOW,
  passedOn,
  permissionGrant,
  role,
  roleGrant,
  superuser,
} from './facts.js';

const namesOf = (holdings) => holdings.map(({ name }) => name);
const chat = (from: number, until: number): any => ({ ...navRight('chat'), from, until });

test('a grant holds its nav, its permission or all of its role, for its dates', () => {
  const held = (grant) => grantHoldings(catalog, HARBOUR, grant);
  expect(held(navGrant('chat', { expiresAt: inDays(1) }))).toMatchObject([
    { kind: 'nav', name: 'chat', from: -Infinity, until: inDays(1), source: { type: 'grant' } },
  ]);
  expect(held(permissionGrant('attendance.read.own'))).toMatchObject([{ name: 'attendance.read', scope: 'own' }]);
  expect(namesOf(held(roleGrant('viewer')))).toEqual(['attendance.read', 'booking.read', 'stock.read']);
  expect(held(roleGrant('viewer'))[0].source).toMatchObject({ type: 'role', role: { slug: 'viewer' } });
  expect(held(roleGrant(role('deleted', ['stock.read'])))).toEqual([]);
});

test('what is stored counts if future or paused, but not if ended', () => {
  const grants = [
    navGrant('home', { expiresAt: NOW }),
    navGrant('chat'),
    navGrant('bookings', { startsAt: inDays(1) }),
  ];
  const stored = storedHoldings(catalog, hotel({ switchedOff: ['chat'] }), job({ grants, isActive: false }), NOW);
  expect(namesOf(stored)).toEqual(['staff.read', 'hotel.read', 'chat', 'bookings']);
  expect(namesOf(unpaused(stored))).toEqual(['staff.read', 'hotel.read', 'bookings']);
});

describe('holdingsOf', () => {
  const heldBy = (...args: Parameters<typeof accessOf>) => namesOf(holdingsOf(accessOf(...args), NOW));

  test("a platform role's scope `assigned` holds only where the holder works", () => {
    const omar = headOffice(['stock.read.assigned', 'booking.read'], { jobs: [job()] });
    expect(heldBy(omar)).toEqual(['staff.read', 'hotel.read', 'booking.read', 'stock.read']);
    expect(heldBy(omar, LAKESIDE)).toEqual(['booking.read']);
  });

  test('a superuser holds every permission, and in a hotel its active navs', () => {
    expect(heldBy(superuser(), null)).toEqual([...catalog.permissions.keys()]);
    const held = heldBy(superuser(), hotel({ switchedOff: ['chat'] }));
    expect([held.includes('home'), held.includes('chat')]).toEqual([true, false]);
  });

  test('a deactivated user keeps only what is public', () => {
    const open = new Catalog({ ...BUILT_IN, public: ['booking.read'], everyUser: ['attendance.read'] });
    const held = (isActive: boolean) =>
      namesOf(holdingsOf({ ...accessOf(headOffice(['stock.read'], { isActive })), catalog: open }, NOW));
    expect(held(true)).toEqual(['stock.read', 'attendance.read', 'booking.read']);
    expect(held(false)).toEqual(['booking.read']);
  });
});

test('a right gives itself at the same or a narrower scope, and nothing else', () => {
  const held = permissionRight({ name: 'chat', scope: 'assigned' });
  const wanted = [held, { ...held, scope: 'own' }, { ...held, scope: 'all' }, { ...held, name: 'x' }, navRight('chat')];
  expect(wanted.map((right: any) => gives(held, right))).toEqual([true, true, false, false, false]);
});

test('cover runs on through spans that touch, in any order, and stops at a gap', () => {
  const spans = [chat(20, 30), chat(0, 10), chat(31, 40), chat(10, 20), chat(2, 4)];
  expect(heldUntil(spans, navRight('chat'), 5)).toBe(30);
  expect(heldUntil(spans, navRight('chat'), 50)).toBe(50);
  expect(heldUntil(spans, navRight('home'), 5)).toBe(5);
});

test('holdings exceed others only by what is still to come', () => {
  expect(exceeds([chat(0, 20)], [chat(0, 20)], 5)).toBe(false);
  expect(exceeds([chat(0, 21)], [chat(0, 20)], 5)).toBe(true);
  expect(exceeds([chat(0, 20)], [chat(10, 20)], 5)).toBe(true);
  expect(exceeds([chat(0, 20)], [chat(10, 20)], 10)).toBe(false);
});

test("what was passed on is stored as paused from its giver's last day to its own end", () => {
  const giver = employee();
  const spans = (lastDay: number, uncutExpiresAt?: number | null, expiresAt: number | null = null) => {
    const grant = passedOn(giver, navGrant('chat'), { expiresAt });
    const parent = { ...grant.parent!, expiresAt: lastDay, uncutExpiresAt };
    const stored = storedHoldings(catalog, HARBOUR, employee('regular_staff', [{ ...grant, parent }]).job, NOW);
    return stored.filter(({ name }) => name === 'chat').map(({ until, paused }) => [until, paused]);
  };
  expect(spans(inDays(-1), null)).toEqual([[Infinity, true]]);
  expect(spans(inDays(1), inDays(5), inDays(3))).toEqual([
    [inDays(1), false],
    [inDays(3), true],
  ]);
  expect([spans(inDays(1), inDays(1)), spans(inDays(1))]).toEqual([[[inDays(1), false]], [[inDays(1), false]]]);
  expect(spans(inDays(-2), NOW)).toEqual([]);
});
