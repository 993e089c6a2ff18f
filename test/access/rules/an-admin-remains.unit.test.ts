import { expect, test } from '@jest/globals';
import { editsRemovingAdmins, lastAdminRefusal } from '../../../src/access/rules/an-admin-remains.js';
import { accessOf, change, employee, headOffice, removal } from '../facts.js';
import { answerOf, lockout, refused } from '../verdict.js';

const gm = employee('super_staff_admin');
const demotion = change(gm, { level: 'staff_admin' });
const removing = (edits, actor: any = gm) => editsRemovingAdmins(accessOf(actor), edits);

test.each([
  ['demoting', demotion],
  ['deactivating', change(gm, { isActive: false })],
  ['deleting', removal(gm)],
])('%s an admin may remove the last one, unless a group admin does it', (_, edit) => {
  expect(removing([removal(employee()), edit])).toEqual([edit]);
  expect(removing([edit], headOffice(['permission.manage']))).toEqual([]);
});

test('an admin who was not active is no loss', () => {
  expect(removing([removal(employee('super_staff_admin', [], { job: { isActive: false } }))])).toEqual([]);
  expect(removing([removal(employee('super_staff_admin', [], { person: { isActive: false } }))])).toEqual([]);
});

test('a successor in the same change makes up for it, if they can sign in', () => {
  const promotion = (isActive) =>
    change(employee('staff_admin', [], { person: { isActive } }), { level: 'super_staff_admin' });
  expect(removing([demotion, promotion(true)])).toEqual([]);
  expect(removing([demotion, promotion(false)])).toEqual([demotion]);
});

test('the refusal is a lockout for the admin themselves, and a conflict for anyone else', () => {
  const answer = (actor) => answerOf(lastAdminRefusal(accessOf(actor), [demotion]) as any);
  expect(answer(gm)).toEqual(lockout('must keep an active super staff admin'));
  expect(answer(employee())).toEqual(refused(409, 'last_admin', 'must keep an active super staff admin'));
});
