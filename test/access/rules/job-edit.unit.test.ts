import { expect, test } from '@jest/globals';
import {
  changesAccess,
  changesAnything,
  closesJob,
  comesBack,
  differenceOf,
  reopensJob,
} from '../../../src/access/rules/job-edit.js';
import { change, employee, navGrant, inDays, NEW, NOW, removal } from '../facts.js';

const [kept, dropped, fresh] = [navGrant('home'), navGrant('chat'), navGrant('chat', NEW)];
const ana = employee('regular_staff', [kept, dropped]);

test('a grant that is given anew is both removed and added', () => {
  expect(differenceOf(ana.job, { ...ana.job, grants: [kept, fresh] })).toEqual({
    added: [fresh],
    removed: [dropped],
    level: false,
    active: false,
    details: false,
  });
});

test.each<[string, object, boolean, boolean]>([
  ['nothing', {}, false, false],
  ['the level', { level: 'staff_admin' }, true, true],
  ['one grant more', { grants: [kept, dropped, fresh] }, true, true],
  ['one grant less', { grants: [kept] }, true, true],
  ['being active', { isActive: false }, false, true],
  ['the first name', { firstName: 'Ana' }, false, true],
  ['the last name', { lastName: 'Silva' }, false, true],
  ['the phone', { phoneNumber: '1' }, false, true],
  ['the department', { departmentId: 1 }, false, true],
])('what changing %s amounts to', (_, changes, access, anything) => {
  const edit = change(ana, changes);
  expect([changesAccess(differenceOf(edit.before, edit.after)), changesAnything(edit)]).toEqual([access, anything]);
});

test('hiring and deleting are changes', () => {
  expect(changesAnything({ person: ana.person, before: null, after: ana.job })).toBe(true);
  expect(changesAnything(removal(ana))).toBe(true);
});

test('deactivating and deleting close a job, and nothing else does', () => {
  const [active, closed] = [employee(), employee('regular_staff', [], { job: { isActive: false } })];
  expect(
    [change(active, { isActive: false }), removal(active), removal(closed)].map((edit) => closesJob(edit, NOW)),
  ).toEqual([true, true, true]);
  const others = [
    change(active, {}),
    change(closed, {}),
    change(closed, { isActive: true }),
    { ...removal(active), before: null },
  ];
  expect(others.map((edit) => closesJob(edit, NOW))).toEqual([false, false, false, false]);
});

test('a last working day closes a job only once it has passed', () => {
  expect([0, 1].map((days) => closesJob(change(employee(), { activeUntil: inDays(days) }), NOW))).toEqual([
    true,
    false,
  ]);
});

test('reactivating and more working days reopen a job', () => {
  const { job } = employee('regular_staff', [], { job: { isActive: false, activeUntil: inDays(5) } });
  const afters = [{ isActive: true }, { activeUntil: inDays(6) }, { activeUntil: inDays(4) }, {}];
  expect(afters.map((after) => reopensJob(job, { ...job, ...after }, NOW))).toEqual([true, true, false, false]);
  expect(reopensJob({ ...job, isActive: true }, { ...job, isActive: true }, NOW)).toBe(false);
});

test('only someone whose last day had passed comes back', () => {
  const ending = (days: number) => employee('regular_staff', [], { job: { activeUntil: inDays(days) } }).job;
  const moves = [
    [0, 1],
    [1, 2],
    [-1, 0],
  ].map(([from, to]) => comesBack(ending(from), ending(to), NOW));
  expect(moves).toEqual([true, false, false]);
});
