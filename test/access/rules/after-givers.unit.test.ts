import { expect, test } from '@jest/globals';
import { afterGivers, giverEditsIn } from '../../../src/access/rules/after-givers.js';
import { change, employee, job, navGrant, PASSABLE, passedOn, removal } from '../facts.js';

const source = navGrant('chat', PASSABLE);
const giver = employee('regular_staff', [source, navGrant('home')]);
const own = navGrant('bookings');
const received = passedOn(giver, source);
const grantsAfter = (edit) => afterGivers(job({ grants: [own, received] }), giverEditsIn([edit])).grants;

test('only an edit of someone with a passable grant can bear on others', () => {
  const others = [removal(employee('regular_staff', [own])), { ...removal(employee()), before: null }];
  expect([...giverEditsIn([removal(giver), ...others]).keys()]).toEqual([giver.job.id]);
});

test('what was passed on ends with its source, or with its giver', () => {
  expect(grantsAfter(change(giver, { grants: giver.job.grants.slice(1) }))).toEqual([own]);
  expect(grantsAfter(removal(giver))).toEqual([own]);
});

test('it outlasts other changes', () => {
  expect(grantsAfter(change(giver, { grants: [source] }))).toEqual([own, received]);
  expect(grantsAfter(removal(employee('regular_staff', [navGrant('chat', PASSABLE)])))).toEqual([own, received]);
});

test("it is paused while the giver's job or login is off", () => {
  const paused = [own, { ...received, parent: { ...received.parent, holderIsActive: false } }];
  expect(grantsAfter(change(giver, { isActive: false }))).toEqual(paused);
  expect(grantsAfter(change({ ...giver, person: { ...giver.person, isActive: false } }, {}))).toEqual(paused);
});

test.each([
  [{}, { activeFrom: 10, activeUntil: 20 }, [10, 20]],
  [{ startsAt: 10, expiresAt: 20 }, {}, [10, 20]],
  [{ startsAt: 5, expiresAt: 15 }, { activeFrom: 10, activeUntil: 20 }, [10, 15]],
])("a source of %j is cut to its giver's days %j", (terms, days, expected) => {
  const [, { parent }] = grantsAfter(change(giver, { ...days, grants: [{ ...source, ...terms }] }));
  expect([parent!.startsAt, parent!.expiresAt]).toEqual(expected);
});
