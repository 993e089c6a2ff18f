// When a grant gives something. The filters at the end put the same questions to the database, for lists that are too
// long to load. A test holds the two forms to the same answers.
import { notLeftBy, startedBy } from './employment.js';
import type { GrantFacts, HotelFacts, Job, NavFacts, RoleFacts } from './facts.js';
import { navOf, roleOf } from './grants.js';
import { isWithin, type Span } from './span.js';

/** What was passed on lasts no longer than what it came from. */
export function spanOf({ startsAt, expiresAt, parent }: GrantFacts): Span {
  return {
    from: Math.max(startsAt ?? -Infinity, parent?.startsAt ?? -Infinity),
    until: Math.min(expiresAt ?? Infinity, parent?.expiresAt ?? Infinity),
  };
}

/** Stored, but giving nothing for now: its module is switched off, or whoever passed it on is inactive. */
export function isPaused(hotel: HotelFacts, grant: GrantFacts): boolean {
  return navOf(hotel, grant)?.isActive === false || grant.parent?.holderIsActive === false;
}

export function isInForce(hotel: HotelFacts, grant: GrantFacts, now: number): boolean {
  return isWithin(spanOf(grant), now) && !isPaused(hotel, grant);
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

/** A Prisma `where` on grants, typed by shape because the rules import this file and must stay free of Prisma. */
interface GrantFilter {
  AND: object[];
}

/** The grant and the one it was passed on from both meet the condition, and its giver meets theirs. */
function withParent(condition: object, ofGiver: object): object[] {
  return [condition, { OR: [{ parentId: null }, { parent: { ...condition, staff: ofGiver } }] }];
}

/** `spanOf(grant).until > now` */
export function whereNotEnded(now = new Date()): GrantFilter {
  return { AND: withParent({ OR: [{ expiresAt: null }, { expiresAt: { gt: now } }] }, notLeftBy(now)) };
}

/** `isInForce` */
export function whereInForce(now = new Date()): GrantFilter {
  return {
    AND: [
      whereNotEnded(now),
      ...withParent({ OR: [{ startsAt: null }, { startsAt: { lte: now } }] }, startedBy(now)),
      { OR: [{ navId: null }, { nav: { isActive: true } }] },
      { OR: [{ parentId: null }, { parent: { staff: { isActive: true, user: { isActive: true } } } }] },
    ],
  };
}
