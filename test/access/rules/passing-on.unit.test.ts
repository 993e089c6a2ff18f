import { describe, expect, test } from '@jest/globals';
import { asGivenBy, assertMayPassOn, passableGrants, wasPassedOnBy } from '../../../src/access/rules/passing-on.js';
import {
  accessOf,
  employee,
  HARBOUR,
  hotel,
  inDays,
  LAKESIDE,
  navGrant,
  navIn,
  NEW,
  PASSABLE,
  passedOn,
  permissionGrant,
  person,
} from '../facts.js';
import { ALLOWED, denied, verdict } from '../verdict.js';

const source = navGrant('chat', { ...PASSABLE, expiresAt: inDays(2) });
const giver = employee('regular_staff', [navGrant('home', PASSABLE), source]);

test('only a grant that allows it and is in force can be passed on', () => {
  const others = [navGrant('home'), navGrant('bookings', { ...PASSABLE, startsAt: inDays(1) })];
  expect(passableGrants(accessOf(employee('regular_staff', [source, ...others])))).toEqual([source]);
  expect(passableGrants(accessOf(giver, LAKESIDE))).toEqual([]);
});

describe('a new grant', () => {
  const parentOf = (who, grant = navGrant('chat', { ...NEW, expiresAt: inDays(1) }), receiver?) =>
    asGivenBy(accessOf(who), grant, receiver).parent;

  test("is tied to the giver's own, where that is their only right to give it", () => {
    expect(parentOf(giver)).toEqual(passedOn(giver, source).parent);
    expect(parentOf(giver, navGrant('bookings', NEW))).toBeNull();
  });

  test('is tied to the source that lasts longest', () => {
    const longer = navGrant('chat', PASSABLE);
    expect(parentOf(employee('regular_staff', [source, longer]))?.id).toBe(longer.id);
    expect(parentOf(employee('regular_staff', [longer, source]))?.id).toBe(longer.id);
  });

  test('stands alone if the giver manages access and holds it by another right too', () => {
    const manage = permissionGrant('permission.manage');
    expect(parentOf(employee('staff_admin', [source, manage, navGrant('chat')]))).toBeNull();
    expect(parentOf(employee('staff_admin', [source, manage]))?.id).toBe(source.id);
    expect(parentOf(employee('staff_admin', [source, navGrant('chat')]))?.id).toBe(source.id);
  });

  test('is tied after all if the receiver stands above the giver', () => {
    const manager = employee('staff_admin', [source, permissionGrant('permission.manage'), navGrant('chat')]);
    expect(parentOf(manager, undefined, employee('staff_admin'))).toBeNull();
    expect(parentOf(manager, undefined, employee('super_staff_admin'))?.id).toBe(source.id);
  });
});

test('a grant was passed on only by the holder of its source', () => {
  expect(wasPassedOnBy(accessOf(giver), passedOn(giver, source))).toBe(true);
  expect(wasPassedOnBy(accessOf(employee()), passedOn(giver, source))).toBe(false);
  expect(wasPassedOnBy(accessOf(person()), navGrant('chat'))).toBe(false);
});

describe('passing on', () => {
  const passing = (terms, from = source, where = HARBOUR) =>
    verdict(() => assertMayPassOn(accessOf(giver, where), passedOn(giver, from, terms)));

  test('needs that very grant, and gives the same thing', () => {
    expect(passing({})).toEqual(ALLOWED);
    expect(passing({}, navGrant('chat', PASSABLE))).toEqual(denied('no grant of this'));
    expect(passing({ navId: navIn(HARBOUR, 'bookings').id })).toEqual(denied('no grant of this'));
  });

  test('goes one step only', () => {
    expect(passing(PASSABLE)).toEqual(denied('cannot be passed further'));
  });

  test("stays within the source's dates", () => {
    expect(passing({ startsAt: inDays(2) - 1, expiresAt: inDays(2) })).toEqual(ALLOWED);
    expect(passing({ expiresAt: inDays(2) + 1 })).toEqual(denied('only until 2030-01-12'));
    expect(passing({ startsAt: inDays(2) })).toEqual(denied('only until 2030-01-12'));
  });

  test('does not get round a reserved nav', () => {
    expect(passing({}, source, hotel({ reserved: ['chat'] }))).toEqual(denied('which is reserved'));
  });
});
