import { expect, test } from '@jest/globals';
import { slugsOf } from '../../../src/access/facts/grants.js';
import { defaultNavsOf } from '../../../src/access/rules/default-navs.js';
import { accessOf, employee, HARBOUR, hotel, role, superuser } from '../facts.js';

const night = role('night', [], { defaultNavs: ['bookings', 'chat', 'home'] });
const offered = (who, where, roles, level?) => slugsOf(defaultNavsOf(accessOf(who, where), roles, level));

test.each([
  [undefined, ['home', 'chat', 'bookings']],
  ['staff_admin', ['home', 'chat', 'bookings', 'staff_management']],
  ['super_staff_admin', ['home', 'chat', 'bookings', 'staff_management', 'admin_settings']],
])('with the level %s they are %j', (level, expected) => {
  expect(offered(employee(), HARBOUR, [night], level)).toEqual(expected);
});

test('one that is switched off is left out, and a reserved one for all but a superuser', () => {
  const odd = hotel({ switchedOff: ['chat'], reserved: ['bookings'] });
  expect([employee(), superuser()].map((who) => offered(who, odd, [night]))).toEqual([['home'], ['home', 'bookings']]);
});
