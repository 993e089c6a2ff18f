// Nobody adds to their own access or locks themselves out.
import { ApiError, forbidden } from '../../http/api-error.js';
import { ADMIN_NAVS } from '../catalog/built-in.js';
import type { Employee, Job } from '../facts/facts.js';
import {
  awake,
  exceeds,
  heldUntil,
  holdingsOf,
  navRight,
  permissionRight,
  type Right,
  type Standing,
} from '../holdings.js';
import type { HotelAccess } from '../resolve-access.js';
import { afterGivers } from './after-givers.js';
import { isFranchisee, isTopAdmin, MANAGE_ACCESS } from './giving.js';

export function selfLockout(detail: string): ApiError {
  return new ApiError(400, 'self_lockout', detail);
}

export function selfPromotion(): ApiError {
  return forbidden('You cannot add to your own access. Ask another admin.');
}

export function assertMayEditOwnAccess(actor: HotelAccess): void {
  if (isFranchisee(actor)) throw forbidden('In a franchise hotel only head office edits your own access.');
}

/** Cutting a right short counts as taking it away. */
export function assertNoLockout(actor: HotelAccess, after: Standing): void {
  const lastsUntil = (standing: Standing, rights: Right[]): number => {
    const holdings = awake(holdingsOf(standing, actor.at));
    return Math.max(...rights.map((right) => heldUntil(holdings, right, actor.at)));
  };
  const isCut = (rights: Right[]): boolean => lastsUntil(after, rights) < lastsUntil(actor, rights);

  if (isCut([permissionRight({ name: MANAGE_ACCESS, scope: 'assigned' })])) {
    throw selfLockout('You cannot take away your own right to manage access. Ask another admin.');
  }
  if (isCut(ADMIN_NAVS.map(navRight))) {
    throw selfLockout('You must keep at least one of Staff Management and Admin Settings.');
  }
}

/** What a colleague passed on to the actor ends, sleeps and wakes with theirs, so changing them can change the actor. */
export function judgeKnockOn(actor: HotelAccess, giver: Employee, after: Job | null): void {
  const { job, at } = actor;
  if (actor.isSuperuser || !job?.grants.some(({ parent }) => parent?.holderId === giver.job.id)) return;
  const edit = { person: giver.person, before: giver.job, after };
  const standing = { ...actor, job: afterGivers(job, new Map([[giver.job.id, edit]])) };
  assertNoLockout(actor, standing);
  const gains = exceeds(awake(holdingsOf(standing, at)), awake(holdingsOf(actor, at)), at);
  if (gains && !isTopAdmin(actor)) throw selfPromotion();
}
