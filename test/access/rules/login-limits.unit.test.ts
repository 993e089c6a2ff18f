import { describe, expect, test } from '@jest/globals';
import { NO_POLICY } from '../../../src/access/facts/sign-in-policy.js';
import {
  applyLimits,
  enrolmentRefusal,
  everydayWorkIn,
  FULL_REACH,
  isEverydayWork,
  limitsOf,
  NO_LIMITS,
  reachesHotel,
  requirementsWithin,
  isAdministrativeRight,
  workplacesWithin,
} from '../../../src/access/rules/login-limits.js';
import {
  accessOf,
  catalog,
  employee,
  HARBOUR,
  hotel,
  job,
  LAKESIDE,
  navGrant,
  person,
  platformRole,
} from '../facts.js';

const BY_PIN = { ...NO_LIMITS, ...everydayWorkIn(HARBOUR.id) };
const grants = [navGrant('stock_tracker'), navGrant('staff_management')];
const jobs = [HARBOUR, LAKESIDE].map(({ id }) => job({ hotelId: id, level: 'super_staff_admin', grants }));
const boss = person({ jobs, isSuperuser: true, platformRoles: [platformRole(['hotel.create'])] });

describe('what a login is left with', () => {
  test('no limits leave the very same access', () => {
    const access = accessOf(boss);
    expect(applyLimits(access, NO_LIMITS)).toBe(access);
  });

  test('so do limits that take nothing from this person', () => {
    const access = accessOf(person({ jobs: jobs.slice(0, 1) }));
    expect(applyLimits(access, { ...BY_PIN, mayAdminister: true })).toBe(access);
  });

  test('either kind of platform power is lost by itself, and so is a second job', () => {
    const left = (facts) => applyLimits(accessOf(person(facts)), { ...BY_PIN, mayAdminister: true }).person;
    expect(left({ isSuperuser: true }).isSuperuser).toBe(false);
    expect(left({ platformRoles: boss.platformRoles }).platformRoles).toEqual([]);
    expect(left({ jobs }).jobs).toEqual(jobs.slice(0, 1));
  });

  test('without platform power, only the job counts', () => {
    const { payload, isSuperuser } = applyLimits(accessOf(boss), { ...NO_LIMITS, platformPower: false });
    expect(isSuperuser).toBe(false);
    expect(payload.allowed_navs).toEqual(['stock_tracker', 'staff_management']);
    expect(payload.permissions).toContain('permission.manage.assigned');
    expect(payload.permissions.filter((code) => !code.endsWith('.assigned'))).toEqual([]);
  });

  test('a job outside its hotels gives nothing, and platform power does not lead round that', () => {
    const limits = { ...NO_LIMITS, everyHotel: false, hotelIds: [HARBOUR.id] };
    expect(applyLimits(accessOf(boss, HARBOUR), limits).payload.is_staff).toBe(true);
    expect(applyLimits(accessOf(boss, LAKESIDE), limits).payload).toMatchObject({
      is_staff: false,
      is_superuser: false,
      permissions: [],
    });
  });

  test('one that may not administer loses those modules and permissions, in the payload and for the guard', () => {
    const { payload, permissions } = applyLimits(accessOf(boss), { ...NO_LIMITS, mayAdminister: false });
    expect(payload.allowed_navs).toEqual(['stock_tracker']);
    expect(payload.navigation_items.map(({ slug }) => slug)).toEqual(['stock_tracker']);
    expect(payload.permissions).toEqual([...permissions].map(([name, scope]) => `${name}.${scope}`).sort());
    const held = ['stock.move', 'staff.read', 'permission.manage', 'page.manage'].map((name) => permissions.has(name));
    expect(held).toEqual([true, true, false, false]);
  });
});

test('until a second factor is enrolled, the person stays and all that they hold goes', () => {
  const access = applyLimits(accessOf(boss), { ...NO_LIMITS, mustEnrol: true });
  expect(access).toMatchObject({ mustEnrol: true, isSuperuser: false, permissions: new Map() });
  expect(access.payload).toEqual({
    ...accessOf(boss).payload,
    is_superuser: false,
    allowed_navs: [],
    navigation_items: [],
    permissions: [],
  });
});

describe('a job that was closed and opened again', () => {
  const reopened = person({ jobs: [{ ...jobs[0], firstLoginId: 10 }, jobs[1]] });
  const login = (id?: number) => limitsOf({ ...FULL_REACH, id }, reopened, []);

  test('stays closed to an earlier login, which keeps its other hotels', () => {
    expect(applyLimits(accessOf(reopened), login(9)).payload).toMatchObject({ is_staff: false, permissions: [] });
    expect(workplacesWithin(reopened, [HARBOUR, LAKESIDE], login(9))).toEqual([LAKESIDE]);
  });

  test.each([10, undefined])('is open to the login %s', (id) => {
    expect(workplacesWithin(reopened, [HARBOUR, LAKESIDE], login(id))).toEqual([HARBOUR, LAKESIDE]);
  });

  test('changes nothing while it is still closed, so that caches hold', () => {
    const closed = accessOf(person({ jobs: [{ ...jobs[0], firstLoginId: 10, isActive: false }] }));
    expect(applyLimits(closed, login(9))).toBe(closed);
  });

  test('takes no platform power with it', () => {
    expect(applyLimits(accessOf({ ...reopened, isSuperuser: true }), login(9)).isSuperuser).toBe(true);
  });
});

test.each([
  ['nav', 'admin_settings', true],
  ['nav', 'chat', false],
  ['permission', 'staff.update', true],
  ['permission', 'stock.move', false],
])('whether the %s %s administers', (kind: any, name, expected) => {
  expect(isAdministrativeRight(catalog, { kind, name, scope: 'assigned' })).toBe(expected);
});

test('a hotel that the login does not reach can still require its second factor', () => {
  const strict = hotel({ id: LAKESIDE.id, otpRequiredFrom: 'regular_staff' });
  expect(limitsOf(everydayWorkIn(HARBOUR.id), boss, [HARBOUR, strict])).toMatchObject({ ...BY_PIN, mustEnrol: true });
  expect(limitsOf(FULL_REACH, boss, [HARBOUR])).toEqual(NO_LIMITS);
});

test('only a login for every hotel reaches a request that names none', () => {
  expect([FULL_REACH, BY_PIN].map((reach) => reachesHotel(reach, undefined))).toEqual([true, false]);
});

test.each([
  [{ navs: ['chat'] }, true],
  [{ permissions: ['stock.read'] }, true],
  [{}, false],
  [{ navs: ['chat'], level: 'regular_staff' }, false],
  [{ navs: ['chat', 'admin_settings'] }, false],
  [{ permissions: ['stock.read', 'permission.manage'] }, false],
  [{ permissions: ['page.manage'] }, false],
  [{ permissions: ['not.known'] }, false],
])('whether %j is everyday work', (requirement: any, expected) => {
  expect(isEverydayWork(catalog, requirement)).toBe(expected);
});

describe('the routes that a login may try', () => {
  const [everyday, administrative] = [{ permissions: ['stock.read'] }, { permissions: ['staff.update'] }];
  const refusedAs = (code: string) => expect.objectContaining({ status: 403, code });

  test('a limited one keeps only the everyday ways in', () => {
    const route = { requirements: [administrative, everyday] };
    expect(requirementsWithin(accessOf(boss), NO_LIMITS, route)).toEqual(route.requirements);
    expect(requirementsWithin(accessOf(boss), BY_PIN, route)).toEqual([everyday]);
  });

  test.each([[[]], [[administrative]]])('with none left in %j, the route must say that it is open', (requirements) => {
    const ask = (more: object) => requirementsWithin(accessOf(boss), BY_PIN, { requirements, ...more });
    expect(() => ask({})).toThrow(refusedAs('full_login_required'));
    expect(ask({ openToLimitedLogins: true })).toEqual(requirements);
  });

  test('another hotel is refused, unless the route is about no hotel', () => {
    const ask = (more: object) =>
      requirementsWithin(accessOf(boss, LAKESIDE), BY_PIN, { requirements: [everyday], ...more });
    expect(() => ask({})).toThrow(refusedAs('wrong_hotel'));
    expect(ask({ ignoresHotel: true })).toEqual([everyday]);
  });
});

describe('a hotel that requires single sign-on and a second factor', () => {
  const ana = person({ jobs });
  const requiring = (trustsSecondFactor: boolean) => [
    hotel({
      otpRequiredFrom: 'regular_staff',
      requiredSso: [{ slug: 'okta', name: 'Okta', exemptUserIds: [], trustsSecondFactor }],
    }),
    LAKESIDE,
  ];

  test.each([
    ['password', [LAKESIDE.id]],
    ['pin', [HARBOUR.id, LAKESIDE.id]],
    ['sso', [HARBOUR.id, LAKESIDE.id]],
  ])('leaves a login by %s the hotels %j', (method, ids) => {
    const limits = limitsOf(FULL_REACH, ana, requiring(false), { method });
    expect(workplacesWithin(ana, requiring(false), limits).map(({ id }) => id)).toEqual(ids);
    expect(limits.isBySso).toBe(method === 'sso');
  });

  test.each([
    [false, { method: 'sso', factorAtProvider: true }, false],
    [true, { method: 'sso' }, true],
    [true, { method: 'pin' }, false],
    [false, { method: 'pin' }, true],
  ])('with trust %s, whether %j must enrol is %s', (trusts, signIn, mustEnrol) => {
    expect(limitsOf(FULL_REACH, ana, requiring(trusts), signIn).mustEnrol).toBe(mustEnrol);
  });
});

describe('with passkeys', () => {
  const strict = hotel({ passkeyRequiredFrom: 'regular_staff', otpRequiredFrom: 'regular_staff' });
  const lacking = employee('staff_admin').person;
  const holder = { ...lacking, hasPasskey: true };
  const elsewhere = { everyHotel: false, hotelIds: [strict.id + 1] };

  test.each([
    [undefined, null],
    [{ method: 'pin' }, null],
    [{ method: 'passkey', showedPasskey: true }, null],
    [{ method: 'password' }, 'show'],
    [{ method: 'password', ...elsewhere }, 'show'],
    [{ method: 'sso', factorAtProvider: true }, 'show'],
    [{ method: 'sso', factorAtProvider: true, ...elsewhere }, null],
  ])('the login %j lacks %s', (signIn, passkeyDemand) => {
    expect(limitsOf(FULL_REACH, holder, [strict], signIn)).toMatchObject({ passkeyDemand, mustEnrol: !!passkeyDemand });
  });

  test('one that is not shown is no second factor', () => {
    expect(limitsOf(FULL_REACH, holder, [strict], { method: 'sso', ...elsewhere }).mustEnrol).toBe(true);
  });

  test('the refusal names what must be enrolled', () => {
    const code = (workplace) => enrolmentRefusal(limitsOf(FULL_REACH, lacking, [workplace])).refusal?.code;
    expect(code(strict)).toBe('passkey_enrolment_required');
    expect(code({ ...strict, passkeyRequiredFrom: null })).toBe('otp_enrolment_required');
  });

  test('none opens a hotel that requires single sign-on', () => {
    const requiredSso = [{ slug: 'idp', name: 'IdP', exemptUserIds: [], trustsSecondFactor: true }];
    expect(limitsOf(FULL_REACH, holder, [hotel({ requiredSso })], { method: 'passkey' }).bars).toHaveLength(1);
  });
});

test('a login that must change its password is left with nothing, and is not told to enrol', () => {
  const workplaces = [hotel({ signInPolicy: { ...NO_POLICY, force_password_change: true } })];
  const newcomer = { ...boss, mustChangePassword: true };
  const access = applyLimits(accessOf(newcomer), limitsOf(FULL_REACH, newcomer, workplaces, { method: 'password' }));
  expect(access.payload).toMatchObject({ is_superuser: false, allowed_navs: [], permissions: [] });
  expect(access.mustEnrol).toBeUndefined();
  expect(limitsOf(FULL_REACH, newcomer, workplaces).mustChangePassword).toBeNull();
});
