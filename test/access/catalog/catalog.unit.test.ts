import { expect, test } from '@jest/globals';
import { catalog } from '../facts.js';
import { refused, verdict } from '../verdict.js';

test.each([
  ['hotel', ['stock.read'], ['stock.read.assigned']],
  ['hotel', ['stock.read.partner'], ['stock.read.assigned']],
  ['hotel', ['chat.*'], ['chat.moderate.assigned', 'chat.participate.assigned']],
  ['hotel', ['hotel.*'], ['hotel.read.assigned', 'hotel.update.assigned']],
  ['hotel', ['*.*.own'], ['attendance.clock.own', 'attendance.read.own']],
  ['hotel', ['attendance.read.own', 'attendance.read'], ['attendance.read.assigned']],
  ['platform', ['user.manage', 'stock.read.assigned'], ['stock.read.assigned', 'user.manage.all']],
  ['every_user', ['attendance.read'], ['attendance.read.own']],
  ['public', ['booking.read'], ['booking.read.public']],
] as const)('for %s, %j expands to %j', (holder, patterns, codes) => {
  expect(catalog.expand(patterns, holder)).toEqual(codes);
});

test.each([
  ['platform', '*', 'belongs to superusers'],
  ['hotel', 'stock', 'is not a permission'],
  ['hotel', 'stock.burn', 'is not a permission'],
  ['hotel', 'stock.read.everywhere', 'is not a permission'],
  ['hotel', 'stock.read.assigned.too', 'is not a permission'],
  ['hotel', 'stock.read.all', 'is reserved for platform roles'],
  ['hotel', 'user.manage', 'is reserved for platform roles'],
  ['hotel', 'stock.read.own', 'cannot be held at scope own'],
  ['platform', 'user.manage.assigned', 'cannot be held at scope assigned'],
] as const)('for %s, "%s" %s', (holder, pattern, words) => {
  expect(verdict(() => catalog.expand(['chat.*', pattern], holder))).toEqual(
    refused(400, 'invalid_permissions', `"${pattern}" ${words}`),
  );
});

test('a level holds what is listed for it and below, and never what is reserved', () => {
  const heldAt = (level) => catalog.baseline(level).map(({ name }) => name);
  const beyond = (level) => [...catalog.permissions.keys()].filter((name) => !heldAt(level).includes(name));
  expect(heldAt('regular_staff')).toEqual(['staff.read', 'hotel.read']);
  expect(heldAt('staff_admin')).toEqual(expect.arrayContaining(['staff.read', 'staff.update']));
  expect(beyond('staff_admin')).toContain('permission.manage');
  expect(beyond('super_staff_admin')).toEqual(['staff.transfer', 'hotel.create', 'hotel.govern', 'user.manage']);
});

test('a stored code that is unknown, or not for its holder, gives nothing', () => {
  const retired = ['spa.read.assigned', 'stock.move.all', 'user.manage.assigned'];
  const codes = ['stock.read.assigned', ...retired];
  expect(catalog.permitsOf(codes, 'hotel')).toEqual([{ name: 'stock.read', scope: 'assigned' }]);
  expect(catalog.retiredCodes(codes, 'hotel')).toEqual(retired);
});

test('a system role holds all that its kind of holder may, whatever is stored', () => {
  const system = { isSystem: true, permissions: [] };
  expect(catalog.permitsOfRole(system, 'hotel')).toEqual(catalog.baseline('super_staff_admin'));
  expect(catalog.permitsOfRole(system, 'platform')).toHaveLength(catalog.permissions.size);
});
