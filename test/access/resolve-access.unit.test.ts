import { expect, test } from '@jest/globals';
import {
  accessOf,
  employee,
  HARBOUR,
  headOffice,
  hotel,
  inDays,
  LAKESIDE,
  navGrant,
  NOW,
  permissionGrant,
  platformRole,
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

test('people who hold the same share it, and none of them can change it for the others', () => {
  const grants = () => [navGrant('chat'), roleGrant('viewer'), permissionGrant('stock.move')];
  const [ana, ben] = [grants(), grants().reverse()].map((held) => accessOf(employee('regular_staff', held)));
  expect(ben.permissions).toBe(ana.permissions);
  expect(ben.payload.permissions).toBe(ana.payload.permissions);
  expect(ben.payload.navigation_items[0]).toBe(ana.payload.navigation_items[0]);

  expect(() => ana.payload.permissions.push('staff.manage.assigned')).toThrow('not extensible');
  expect(() => (ana.payload.navigation_items[0].path = '/elsewhere')).toThrow('read only');
});

test("a wider scope, or a superuser's star, is not shared with someone who lacks it", () => {
  const holder = (code: string) => accessOf(employee('regular_staff', [permissionGrant(code)]));
  const scopes = ['assigned', 'department'].map((scope) => holder(`attendance.read.${scope}`));
  expect(scopes.map(({ permissions }) => permissions.get('attendance.read'))).toEqual(['assigned', 'department']);

  const [root, desk] = [superuser(), headOffice([], { platformRoles: [platformRole([], { isSystem: true })] })];
  expect(accessOf(root).payload.permissions).toEqual(['*', ...accessOf(desk).payload.permissions]);
});

test("a menu entry is its own hotel's, even where two hotels have the very same nav", () => {
  const ana = employee('regular_staff', [navGrant('chat')]);
  const urls = ['https://one.example', 'https://two.example'].map(
    (appUrl) => accessOf(ana, { ...HARBOUR, appUrl }).payload.navigation_items[0].url,
  );
  expect(urls).toEqual(['https://one.example/chat', 'https://two.example/chat']);
});
