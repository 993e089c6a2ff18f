import { expect, test } from '@jest/globals';
import { assignedNavs, assignedRoles, isInForce, spanOf } from '../../../src/access/facts/in-force.js';
import { ALWAYS } from '../../../src/access/facts/span.js';
import { employee, HARBOUR, hotel, job, navGrant, NOW, passedOn, roleGrant } from '../facts.js';

const passed = (sourceTerms, terms = {}, giver = employee()) => passedOn(giver, navGrant('chat', sourceTerms), terms);

test('what was passed on lasts only while its source does', () => {
  expect(spanOf(navGrant('chat'))).toEqual(ALWAYS);
  expect(spanOf(passed({ startsAt: 10, expiresAt: 20 }, { startsAt: 5, expiresAt: 25 }))).toEqual({
    from: 10,
    until: 20,
  });
  expect(spanOf(passed({ startsAt: 10, expiresAt: 20 }, { startsAt: 12, expiresAt: 18 }))).toEqual({
    from: 12,
    until: 18,
  });
});

test('a grant is out of force outside its dates, with its module off, or with its giver inactive', () => {
  const inactive = employee('regular_staff', [], { job: { isActive: false } });
  expect(isInForce(HARBOUR, passed({}), NOW)).toBe(true);
  expect(isInForce(HARBOUR, passed({ expiresAt: NOW }), NOW)).toBe(false);
  expect(isInForce(hotel({ switchedOff: ['chat'] }), passed({}), NOW)).toBe(false);
  expect(isInForce(HARBOUR, passed({}, {}, inactive), NOW)).toBe(false);
});

test('assigned navs come in menu order and roles in the order given, each once, even for an inactive job', () => {
  const ended = { expiresAt: NOW };
  const grants = [
    ...[navGrant('chat'), navGrant('home'), navGrant('home'), navGrant('bookings', ended)],
    ...[roleGrant('porter'), roleGrant('viewer'), roleGrant('porter'), roleGrant('manager', ended)],
  ];
  const slugs = (assigned) => assigned(HARBOUR, job({ grants, isActive: false }), NOW).map(({ slug }) => slug);
  expect(slugs(assignedNavs)).toEqual(['home', 'chat']);
  expect(slugs(assignedRoles)).toEqual(['porter', 'viewer']);
});
