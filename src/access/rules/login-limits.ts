// A login may reach less than its user holds. Its limits are applied once, before the payload is made, so that `/me`
// and the guard cannot disagree.
import { type ApiError, forbidden } from '../../infra/http/api-error.js';
import { defineRefusal } from '../../infra/http/refusal.js';
import type { Catalog } from '../catalog/catalog.js';
import { fromCode } from '../catalog/permit.js';
import type { Requirement } from '../decide.js';
import type { HotelFacts, Job, Person } from '../facts/facts.js';
import { NO_POLICY, type SignInPolicy } from '../facts/sign-in-policy.js';
import type { Right } from '../holdings.js';
import { type Access, activeJob, resolveAccess } from '../resolve-access.js';
import { type PasskeyDemand, passkeyDemand, passkeyEnrolmentRequired } from './passkeys.js';
import { type ChangeReason, reasonToChangePassword } from './password-change.js';
import { enrolmentRequired, mustEnrol } from './second-factor.js';
import { type Bar, barsAgainstPassword, withoutTrustedSso } from './sso-required.js';
import { policyFor } from './strictest-policy.js';

const outsideLoginHotels = defineRefusal({
  code: 'outside_login_hotels',
  error: (detail) => forbidden(detail, 'wrong_hotel'),
  sentence: () => 'This login works only in its own hotels: those of its terminal, its app or its single sign-on.',
});

const fullLoginRequired = defineRefusal({
  code: 'full_login_required',
  status: 403,
  sentence: () => 'A login by PIN or for an app cannot do this. Sign in to Keyrack itself, and not by PIN.',
});

/** What a login may reach. Its way of signing in sets this, and it is stored with the login. */
export interface LoginReach {
  everyHotel: boolean;
  /** Where `everyHotel` is false, the only hotels whose jobs count. */
  hotelIds: number[];
  /** Whether being a superuser and platform roles count. */
  platformPower: boolean;
  /** Whether it may change access, configuration or its own account. */
  mayAdminister: boolean;
}

export interface LoginLimits extends LoginReach {
  /** A second factor or a passkey is required, and lacking. Worked out afresh for each request. */
  mustEnrol: boolean;
  passkeyDemand: PasskeyDemand;
  /** A job that has been closed since this login was opened stays closed to it. Null for one about to be opened. */
  loginId: number | null;
  /** The jobs that it does not open, since their hotels require single sign-on. Worked out afresh for each request. */
  bars: Bar[];
  isBySso: boolean;
  /** The strictest of those that bind its user. */
  policy: SignInPolicy;
  /** Why they must change their password before anything else. Worked out afresh for each request. */
  mustChangePassword: ChangeReason | null;
}

/** How the user of a login, or of the one that it was made from, proved who they are. */
export interface SignInMethod extends Partial<LoginReach> {
  method: string;
  /** An identity provider is trusted to have asked for a second factor. */
  factorAtProvider?: boolean;
  showedPasskey?: boolean;
}

export const FULL_REACH: LoginReach = { everyHotel: true, hotelIds: [], platformPower: true, mayAdminister: true };
export const NO_LIMITS: LoginLimits = {
  ...FULL_REACH,
  mustEnrol: false,
  passkeyDemand: null,
  loginId: null,
  bars: [],
  isBySso: false,
  policy: NO_POLICY,
  mustChangePassword: null,
};

/** The everyday work of one job. */
export function everydayWorkIn(hotelId: number): LoginReach {
  return { everyHotel: false, hotelIds: [hotelId], platformPower: false, mayAdminister: false };
}

/** `workplaces` are all of the person's, whether or not the login reaches them. A login is as old as its parent. */
export function limitsOf(
  login: LoginReach & { id?: number; parentId?: number | null },
  person: Person,
  workplaces: readonly HotelFacts[],
  signIn?: SignInMethod,
  now = Date.now(),
): LoginLimits {
  const { everyHotel, hotelIds, platformPower, mayAdminister } = login;
  const loginId = login.parentId ?? login.id ?? null;
  const isBySso = signIn?.method === 'sso';
  const factorAtProvider = signIn?.factorAtProvider;
  const isExcused = !signIn || signIn.method === 'pin' || signIn.showedPasskey === true;
  // One hotel's demand for a passkey must not close another hotel's only way in.
  const demanding = isBySso ? workplaces.filter(({ id }) => reachesHotel({ ...login, ...signIn }, id)) : workplaces;
  const demand = passkeyDemand(person, demanding, { isExcused, factorAtProvider });
  const hasFactor = factorAtProvider || (isExcused && person.hasPasskey);
  const policy = policyFor(person, workplaces);
  return {
    everyHotel,
    hotelIds,
    platformPower,
    mayAdminister,
    mustEnrol:
      demand !== null ||
      (!hasFactor && mustEnrol(person, isBySso ? workplaces : withoutTrustedSso(person, workplaces))),
    passkeyDemand: demand,
    loginId,
    bars: signIn?.method === 'password' || signIn?.method === 'passkey' ? barsAgainstPassword(person, workplaces) : [],
    isBySso,
    policy,
    mustChangePassword: signIn ? reasonToChangePassword(person, workplaces, policy, signIn.method, now) : null,
  };
}

/** For a login that must enrol. */
export function enrolmentRefusal(limits: LoginLimits): ApiError {
  return limits.passkeyDemand ? passkeyEnrolmentRequired() : enrolmentRequired();
}

export function reachesHotel({ everyHotel, hotelIds }: LoginReach, hotelId: number | undefined): boolean {
  return everyHotel || (hotelId !== undefined && hotelIds.includes(hotelId));
}

/** The person as one login has them. With nothing to take away it is the very same object, so caches hold. */
export function personWithin(person: Person, limits: LoginLimits): Person {
  const { everyHotel, platformPower, mayAdminister, loginId, bars } = limits;
  const isLost = ({ isActive, firstLoginId, hotelId }: Job): boolean =>
    isActive && ((loginId !== null && loginId < firstLoginId) || bars.some((bar) => bar.hotelId === hotelId));
  // Platform power reaches every hotel and passes every guard, so it cannot stay beside either of the other limits.
  const keepsPower = everyHotel && platformPower && mayAdminister;
  const losesPower = !keepsPower && (person.isSuperuser || person.platformRoles.length > 0);
  if (!losesPower && person.jobs.every((job) => reachesHotel(limits, job.hotelId) && !isLost(job))) return person;
  const jobs = person.jobs
    .filter(({ hotelId }) => reachesHotel(limits, hotelId))
    .map((job) => (isLost(job) ? { ...job, isActive: false } : job));
  return { ...person, jobs, ...(losesPower && { isSuperuser: false, platformRoles: [] }) };
}

/** Those of the person's workplaces that the login acts in. */
export function workplacesWithin(person: Person, workplaces: HotelFacts[], limits: LoginLimits): HotelFacts[] {
  const confined = personWithin(person, limits);
  return workplaces.filter((hotel) => activeJob(confined, hotel));
}

/** A module that has an administrative permission in it is closed as a whole. */
function isAdministrativeNav(catalog: Catalog, slug: string | null): boolean {
  return slug !== null && [...catalog.permissions.values()].some((each) => each.administrative && each.nav === slug);
}

function isAdministrative(catalog: Catalog, name: string): boolean {
  const permission = catalog.permissions.get(name);
  return !permission || permission.administrative || isAdministrativeNav(catalog, permission.nav);
}

export function isAdministrativeRight(catalog: Catalog, { kind, name }: Right): boolean {
  return kind === 'nav' ? isAdministrativeNav(catalog, name) : isAdministrative(catalog, name);
}

/** A requirement that names no nav or permission, or names a level, does not show that its route is harmless. */
export function isEverydayWork(catalog: Catalog, { navs = [], permissions = [], level }: Requirement): boolean {
  return (
    level === undefined &&
    navs.length + permissions.length > 0 &&
    !navs.some((slug) => isAdministrativeNav(catalog, slug)) &&
    !permissions.some((name) => isAdministrative(catalog, name))
  );
}

function withoutAdministration(access: Access): Access {
  const { catalog, payload } = access;
  const items = payload.navigation_items.filter(({ slug }) => !isAdministrativeNav(catalog, slug));
  const permissions = new Map([...access.permissions].filter(([name]) => !isAdministrative(catalog, name)));
  return {
    ...access,
    permissions,
    payload: {
      ...payload,
      allowed_navs: items.map(({ slug }) => slug),
      navigation_items: items,
      permissions: payload.permissions.filter((code) => permissions.has(fromCode(code).name)),
    },
  };
}

/** Who they are stays. `is_superuser` goes with the lists, since clients read it as every permission. */
function withoutRights(access: Access): Access {
  const nothing = { is_superuser: false, allowed_navs: [], navigation_items: [], permissions: [] };
  return {
    ...access,
    isSuperuser: false,
    permissions: new Map(),
    payload: { ...access.payload, ...nothing },
  };
}

/** What is left of a person's access to one login. With no limits it is the very same object. */
export function applyLimits<Whole extends Access>(access: Whole, limits: LoginLimits): Access & Pick<Whole, 'hotel'> {
  const { catalog, hotel, at } = access;
  const person = personWithin(access.person, limits);
  let left: Access = person === access.person ? access : resolveAccess(catalog, person, hotel, at);
  if (!limits.mayAdminister) left = withoutAdministration(left);
  if (limits.mustEnrol) return { ...withoutRights(left), mustEnrol: true };
  return limits.mustChangePassword ? withoutRights(left) : left;
}

export interface RouteTerms {
  /** The caller must meet one of these. None means that a login is enough. */
  requirements: Requirement[];
  ignoresHotel?: boolean;
  openToLimitedLogins?: boolean;
}

/** Those of a route's requirements that this login may try to meet. Throws if the route is closed to it. */
export function requirementsWithin({ catalog, hotel }: Access, limits: LoginLimits, route: RouteTerms): Requirement[] {
  if (!reachesHotel(limits, hotel?.id) && !route.ignoresHotel) throw outsideLoginHotels();
  if (limits.mayAdminister || route.openToLimitedLogins) return route.requirements;
  const usable = route.requirements.filter((requirement) => isEverydayWork(catalog, requirement));
  if (usable.length === 0) throw fullLoginRequired();
  return usable;
}
