import { expect, test } from '@jest/globals';
import { enrolmentRequired, isFactorRequired, mustEnrol } from '../../../src/access/rules/second-factor.js';
import { employee, HARBOUR, headOffice, hotel, LAKESIDE, person, superuser } from '../facts.js';
import { answerOf, refused } from '../verdict.js';

const strict = hotel({ otpRequiredFrom: 'staff_admin' });

test("a hotel's demand binds its own staff, from the level that it names", () => {
  const required = (level, workplaces) => isFactorRequired(employee(level).person, workplaces);
  expect(required('regular_staff', [strict])).toBe(false);
  expect(required('staff_admin', [LAKESIDE, strict])).toBe(true);
  expect(required('super_staff_admin', [strict])).toBe(true);
  expect(required('super_staff_admin', [HARBOUR])).toBe(false);
  expect(required('super_staff_admin', [{ ...strict, id: LAKESIDE.id }])).toBe(false);
});

test("head office's demand binds platform users only", () => {
  const demand = { platformRequiresOtp: true };
  const people = [superuser(demand), headOffice(['hotel.read'], demand), person(demand), superuser()];
  expect(people.map((who) => isFactorRequired(who, []))).toEqual([true, true, false, false]);
});

test('one must enrol when a factor is required and missing', () => {
  const manager = employee('staff_admin').person;
  expect(mustEnrol(manager, [strict])).toBe(true);
  expect(mustEnrol({ ...manager, hasSecondFactor: true }, [strict])).toBe(false);
  expect(mustEnrol(manager, [HARBOUR])).toBe(false);
  expect(answerOf(enrolmentRequired())).toEqual(refused(403, 'otp_enrolment_required', 'needs a second factor'));
});
