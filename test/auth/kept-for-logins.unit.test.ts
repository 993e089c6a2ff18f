import 'reflect-metadata';
import { afterEach, expect, jest, test } from '@jest/globals';
import { AccessService, MOST_VISITS } from '../../src/access/access.service.js';
import { NO_POLICY } from '../../src/access/facts/sign-in-policy.js';
import { resolveAccess } from '../../src/access/resolve-access.js';
import { applyLimits, NO_LIMITS } from '../../src/access/rules/login-limits.js';
import { encodedMe } from '../../src/auth/profile/encoded-me.js';
import { presentMe } from '../../src/auth/profile/present-me.js';
import { catalog, HARBOUR, job, LAKESIDE, navGrant, person, platformRole } from '../access/facts.js';

afterEach(() => void jest.restoreAllMocks());

const grants = [navGrant('stock_tracker'), navGrant('staff_management')];
const jobs = [HARBOUR, LAKESIDE].map(({ id }) =>
  job({ id, hotelId: id, level: 'super_staff_admin', grants, firstLoginId: 5 }),
);
const terminal = { id: 1, hotelId: HARBOUR.id, name: 'Desk', idleSeconds: 90 };

const LIMITS = [
  {},
  { everyHotel: false, hotelIds: [HARBOUR.id] },
  { everyHotel: false, hotelIds: [HARBOUR.id], isBySso: true },
  { everyHotel: false, hotelIds: [LAKESIDE.id] },
  { platformPower: false },
  { mayAdminister: false },
  { mustEnrol: true },
  { mustEnrol: true, passkeyDemand: 'enrol' },
  { mustChangePassword: 'expired' },
  { mustChangePassword: 'breaks_rules' },
  { loginId: 4 },
  { bars: [{ hotelId: HARBOUR.id }] },
  { policy: { ...NO_POLICY, idle_minutes: 1 } },
];
const LOGINS = [
  ...LIMITS.flatMap((first) => LIMITS.map((second) => ({ limits: { ...NO_LIMITS, ...first, ...second } }))),
  ...[{ terminal }, { terminal, isByPin: true }, { terminal: { ...terminal, name: 'Bar' } }].map((place) => ({
    limits: NO_LIMITS,
    ...place,
  })),
] as any[];

test.each([
  ['one job', { jobs: jobs.slice(0, 1), mustChangePassword: true }],
  ['two jobs', { jobs }],
  ['a superuser', { jobs, isSuperuser: true }],
  ['a platform role', { jobs, platformRoles: [platformRole(['hotel.create'])] }],
])("with %s, what is kept for one login is never another's answer", (_, facts) => {
  const now = Date.now();
  jest.spyOn(Date, 'now').mockReturnValue(now);
  const [service, ann, workplaces] = [new AccessService(catalog), person(facts), [HARBOUR]];
  for (const login of [...LOGINS, ...LOGINS.toReversed()]) {
    const afresh = applyLimits(resolveAccess(catalog, ann, HARBOUR, now), login.limits);
    const viewer = { ...login, workplaces, access: service.resolveWithin(ann, HARBOUR, login.limits) };
    expect(viewer.access).toEqual(afresh);
    expect(encodedMe(viewer).json).toBe(JSON.stringify(presentMe({ ...viewer, access: afresh })));
    expect(service.resolveWithin(ann, HARBOUR, login.limits)).toBe(viewer.access);
    expect(encodedMe(viewer)).toBe(encodedMe(viewer));
  }
});

test('only so many answers are kept for hotels where the person has no job', () => {
  const [service, ann] = [new AccessService(catalog), person({ jobs: jobs.slice(0, 1) })];
  const [atWork, visiting] = [HARBOUR, LAKESIDE].map((hotel) => service.resolveStaffNavigation(ann, hotel));
  expect(service.resolveStaffNavigation(ann, LAKESIDE)).toBe(visiting);
  for (let count = 0; count < MOST_VISITS; count++) service.resolveStaffNavigation(person(), LAKESIDE);
  expect(service.resolveStaffNavigation(ann, LAKESIDE)).not.toBe(visiting);
  expect(service.resolveStaffNavigation(ann, HARBOUR)).toBe(atWork);
});
