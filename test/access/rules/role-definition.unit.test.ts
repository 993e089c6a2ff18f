import { expect, test } from '@jest/globals';
import { assertDeletable, replacePermissions } from '../../../src/access/rules/role-definition.js';
import { catalog, role } from '../facts.js';
import { ALLOWED, refused, verdict } from '../verdict.js';

const system = role('admin', [], { isSystem: true });

test('new permissions replace the old, but for retired ones, which nobody saw', () => {
  const stored = role('night', [], { permissions: ['stock.read.assigned', 'spa.read.assigned'] });
  expect(replacePermissions(catalog, stored, undefined, 'hotel')).toEqual(stored.permissions);
  expect(replacePermissions(catalog, stored, ['booking.read'], 'hotel')).toEqual([
    'booking.read.assigned',
    'spa.read.assigned',
  ]);
});

test('a system role may be sent back whole, but not trimmed', () => {
  const allButOne = catalog.expand(['*.*'], 'hotel').filter((code) => code !== 'stock.reopen.assigned');
  expect(replacePermissions(catalog, system, ['*.*'], 'hotel')).toEqual([]);
  expect(verdict(() => replacePermissions(catalog, system, allButOne, 'hotel'))).toEqual(
    refused(400, 'system_role', 'cannot lose stock.reopen.assigned.'),
  );
});

test('only an ordinary role that nobody holds is deleted', () => {
  const deleting = (which, holders: number) => verdict(() => assertDeletable(which, holders));
  expect(deleting(role('night', []), 0)).toEqual(ALLOWED);
  expect(deleting(role('night', []), 1)).toEqual(refused(409, 'role_in_use', '1 person holds'));
  expect(deleting(role('night', []), 2)).toEqual(refused(409, 'role_in_use', '2 people hold'));
  expect(deleting(system, 0)).toEqual(refused(400, 'system_role', 'cannot be deleted'));
});
