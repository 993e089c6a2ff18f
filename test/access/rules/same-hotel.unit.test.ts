import { describe, expect, test } from '@jest/globals';
import { assertMayNameHotel } from '../../../src/access/rules/same-hotel.js';
import { accessOf, employee, HARBOUR, headOffice, job, LAKESIDE, person } from '../facts.js';
import { ALLOWED, refused, verdict } from '../verdict.js';

const WRONG = refused(403, 'wrong_hotel', 'a staff profile in that hotel');
const naming = (where, who, how = {}) =>
  verdict(() => assertMayNameHotel(accessOf(who, where), { asksOnlyForLogin: false, byStaffId: false, ...how }));

describe('a hotel that exists', () => {
  const LOGIN_ONLY = { asksOnlyForLogin: true };

  test("is refused to another's staff, where no requirement would refuse them", () => {
    expect(naming(LAKESIDE, employee(), LOGIN_ONLY)).toEqual(WRONG);
    expect(naming(LAKESIDE, employee())).toEqual(ALLOWED);
  });

  test('may be named by its staff and by platform users', () => {
    expect(naming(HARBOUR, employee(), LOGIN_ONLY)).toEqual(ALLOWED);
    expect(naming(LAKESIDE, headOffice(['hotel.read'], { jobs: [job()] }), LOGIN_ONLY)).toEqual(ALLOWED);
  });
});

describe('a hotel that does not exist', () => {
  test('is not found by a platform user', () => {
    expect(naming(null, headOffice(['hotel.read']))).toEqual(refused(404, 'not_found', 'no such hotel'));
  });

  test("looks like another's to staff, unless they named a staff member", () => {
    expect(naming(null, employee())).toEqual(WRONG);
    expect(naming(null, employee(), { byStaffId: true })).toEqual(refused(404, 'not_found', 'no such staff member'));
  });

  test('is left to `decide` for someone with no active job', () => {
    expect(naming(null, person({ jobs: [job({ isActive: false })] }), { byStaffId: true })).toEqual(ALLOWED);
  });
});
