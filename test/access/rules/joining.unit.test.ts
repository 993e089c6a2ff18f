import { expect, test } from '@jest/globals';
import { assertTakesRegistrations, authorizeJoining, authorizeRestoring } from '../../../src/access/rules/joining.js';
import { accessOf, employee, HARBOUR, headOffice, job, LAKESIDE, person } from '../facts.js';
import { ALLOWED, refused, verdict } from '../verdict.js';

const joining = (more, employerIds: number[] = []) =>
  verdict(() => authorizeJoining({ person: person(more), employerIds }, HARBOUR.id));

test('a hotel takes registrations while it is active and open to them', () => {
  const asking = (isActive, registrationOpen) =>
    verdict(() => assertTakesRegistrations({ name: 'Lakeside', isActive, registrationOpen }));
  const closed = refused(403, 'registration_closed', 'Lakeside is not taking');
  expect([asking(true, true), asking(true, false), asking(false, true)]).toEqual([ALLOWED, closed, closed]);
});

test('a deactivated user joins nothing', () => {
  expect(joining({ isActive: false })).toEqual(refused(409, 'user_inactive', 'has deactivated ana'));
});

test('a job here stands in the way, even an inactive one, and a job elsewhere does not', () => {
  expect(joining({ jobs: [job({ isActive: false })] })).toEqual(refused(409, 'already_staff', 'already has'));
  expect(joining({ jobs: [job({ hotelId: LAKESIDE.id })] }, [LAKESIDE.id])).toEqual(ALLOWED);
});

test('with a password that someone else set, one only comes back to the one hotel that one worked in', () => {
  const after = (...employerIds: number[]) => joining({ mustChangePassword: true }, employerIds);
  const mustChange = refused(403, 'password_change_required', 'can then join this hotel');
  expect(after(HARBOUR.id)).toEqual(ALLOWED);
  expect([after(), after(LAKESIDE.id), after(HARBOUR.id, LAKESIDE.id)]).toEqual([mustChange, mustChange, mustChange]);
});

test('only a group admin takes back someone who has a place elsewhere, and nobody a deactivated user', () => {
  const restoring = (more, actor: any = employee('super_staff_admin')) =>
    verdict(() => authorizeRestoring(accessOf(actor), person(more)));
  const elsewhere = { jobs: [job({ hotelId: LAKESIDE.id })] };
  const mustAsk = refused(409, 'restore_works_elsewhere', 'registration code');
  expect([{}, elsewhere, { isSuperuser: true }].map((more) => restoring(more))).toEqual([ALLOWED, mustAsk, mustAsk]);
  expect(restoring(elsewhere, headOffice(['permission.manage']))).toBe(ALLOWED);
  expect(restoring({ isActive: false })).toEqual(refused(409, 'user_inactive', 'deactivated'));
});

test('nor does a hotel take back someone who has asked to join another', () => {
  const restoring = () => authorizeRestoring(accessOf(employee('super_staff_admin')), person(), true);
  expect(verdict(restoring)).toEqual(refused(409, 'restore_works_elsewhere', 'registration code'));
});
