import { expect, test } from '@jest/globals';
import {
  accessOf,
  employee,
  HARBOUR,
  hotel,
  inDays,
  LAKESIDE,
  navGrant,
  NOW,
  permissionGrant,
  roleGrant,
  superuser,
} from './facts.js';

const navsOf = (...args: Parameters<typeof accessOf>) => accessOf(...args).payload.allowed_navs;

test('the payload lists navs in menu order, and each permission once at its widest scope', () => {
  const grants = [navGrant('attendance'), navGrant('home'), roleGrant('viewer'), permissionGrant('attendance.read')];
  expect(accessOf(employee('regular_staff', grants)).payload).toMatchObject({
    is_staff: true,
    is_superuser: false,
    hotel_slug: 'harbour-view',
    access_level: 'regular_staff',
    allowed_navs: ['home', 'attendance'],
    navigation_items: [{ slug: 'home' }, { slug: 'attendance', path: '/attendance' }],
    permissions: ['attendance.read', 'booking.read', 'hotel.read', 'staff.read', 'stock.read'].map(
      (name) => `${name}.assigned`,
    ),
  });
});

test('no level or role implies a nav', () => {
  expect(navsOf(employee('super_staff_admin', [roleGrant('admin')]))).toEqual([]);
});

test('a grant gives from its start up to its end, while its module is on', () => {
  const temp = employee('regular_staff', [navGrant('chat', { startsAt: inDays(1), expiresAt: inDays(2) })]);
  const moments = [inDays(1) - 1, inDays(1), inDays(2) - 1, inDays(2)];
  expect(moments.map((now) => navsOf(temp, HARBOUR, now))).toEqual([[], ['chat'], ['chat'], []]);
  expect(navsOf(temp, hotel({ switchedOff: ['chat'] }), inDays(1))).toEqual([]);
});

test('access is valid until the next grant starts or ends', () => {
  const temp = employee('regular_staff', [navGrant('chat', { startsAt: inDays(1), expiresAt: inDays(2) })]);
  const validUntil = (now: number) => accessOf(temp, HARBOUR, now).validUntil;
  expect([NOW, inDays(1), inDays(2)].map(validUntil)).toEqual([inDays(1), inDays(2), Infinity]);
});

test.each([
  ['a deactivated job', { job: { isActive: false } }, HARBOUR],
  ['a deactivated user', { person: { isActive: false } }, HARBOUR],
  ['a job in a suspended hotel', {}, hotel({ isActive: false })],
  ['a job in another hotel', {}, LAKESIDE],
])('%s gives nothing', (_, more, where) => {
  expect(accessOf(employee('super_staff_admin', [navGrant('chat')], more), where).payload).toMatchObject({
    is_staff: false,
    hotel_slug: null,
    access_level: null,
    allowed_navs: [],
    permissions: [],
  });
});

test('a superuser has every active nav and the wildcard, with no job', () => {
  const { payload } = accessOf(superuser(), hotel({ switchedOff: ['chat'] }));
  expect(payload).toMatchObject({ is_staff: false, is_superuser: true, hotel_slug: 'harbour-view' });
  expect(payload.allowed_navs).toEqual(HARBOUR.navs.map(({ slug }) => slug).filter((slug) => slug !== 'chat'));
  expect(payload.permissions).toEqual(expect.arrayContaining(['*', 'user.manage.all']));
});

test('a deactivated superuser is none', () => {
  expect(accessOf(superuser({ isActive: false }))).toMatchObject({ isSuperuser: false, payload: { permissions: [] } });
});
