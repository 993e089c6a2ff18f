import type { GrantFacts, GrantSubject, HotelFacts, Job, NavFacts, RoleFacts } from './facts.js';

/** From its start up to, but not including, its end. Either may be infinite. */
export interface Span {
  from: number;
  until: number;
}

export const ALWAYS: Span = { from: -Infinity, until: Infinity };

export function isWithin({ from, until }: Span, now: number): boolean {
  return from <= now && now < until;
}

/** What was passed on lasts no longer than what it came from. */
export function spanOf({ startsAt, expiresAt, parent }: GrantFacts): Span {
  return {
    from: Math.max(startsAt ?? -Infinity, parent?.startsAt ?? -Infinity),
    until: Math.min(expiresAt ?? Infinity, parent?.expiresAt ?? Infinity),
  };
}

export function navOf(hotel: HotelFacts, { navId }: GrantSubject): NavFacts | undefined {
  return navId === null ? undefined : hotel.navs.find(({ id }) => id === navId);
}

export function roleOf(hotel: HotelFacts, { roleId }: GrantSubject): RoleFacts | undefined {
  return roleId === null ? undefined : hotel.roles.find(({ id }) => id === roleId);
}

/** The slug or permission code that a grant gives. */
export function valueOf(hotel: HotelFacts, grant: GrantSubject): string {
  return grant.permission ?? (navOf(hotel, grant) ?? roleOf(hotel, grant))?.slug ?? '';
}

/** Stored, but giving nothing for now: its module is switched off, or whoever passed it on is inactive. */
export function isDormant(hotel: HotelFacts, grant: GrantFacts): boolean {
  return navOf(hotel, grant)?.isActive === false || grant.parent?.holderIsActive === false;
}

export function isInForce(hotel: HotelFacts, grant: GrantFacts, now: number): boolean {
  return isWithin(spanOf(grant), now) && !isDormant(hotel, grant);
}

/** The navs that are stored for a job and in force, in menu order, whether or not the job is active. */
export function assignedNavs(hotel: HotelFacts, job: Job, now: number): NavFacts[] {
  const ids = new Set(job.grants.filter((grant) => isInForce(hotel, grant, now)).map(({ navId }) => navId));
  return hotel.navs.filter(({ id }) => ids.has(id));
}

/** Likewise its roles, in the order they were given. */
export function assignedRoles(hotel: HotelFacts, job: Job, now: number): RoleFacts[] {
  const inForce = job.grants.filter((grant) => isInForce(hotel, grant, now));
  return [...new Set(inForce.flatMap((grant) => roleOf(hotel, grant) ?? []))];
}

export function slugsOf(items: readonly { slug: string }[]): string[] {
  return items.map(({ slug }) => slug);
}

export function isSameSubject(a: GrantSubject, b: GrantSubject): boolean {
  return a.navId === b.navId && a.roleId === b.roleId && a.permission === b.permission;
}

export function navSubject({ id }: NavFacts): GrantSubject {
  return { kind: 'nav', navId: id, roleId: null, permission: null };
}

export function roleSubject({ id }: RoleFacts): GrantSubject {
  return { kind: 'role', navId: null, roleId: id, permission: null };
}

export function permissionSubject(code: string): GrantSubject {
  return { kind: 'permission', navId: null, roleId: null, permission: code };
}

export function newGrant(subject: GrantSubject, terms: Partial<GrantFacts> = {}): GrantFacts {
  return {
    id: null,
    startsAt: null,
    expiresAt: null,
    canGrantToOthers: false,
    reason: '',
    grantedBy: null,
    parent: null,
    ...subject,
    ...terms,
  };
}

export function toIso(time: number | null): string | null {
  return time === null || !Number.isFinite(time) ? null : new Date(time).toISOString();
}
