// Nobody adds to their own access or locks themselves out.
import { ApiError, forbidden } from '../../http/api-error.js';
import { ADMIN_NAVS } from '../catalog/built-in.js';
import { heldUntil, holdingsOf, navRight, permissionRight, type Right, type Standing } from '../holdings.js';
import type { HotelAccess } from '../resolve-access.js';
import { isFranchisee, MANAGE_ACCESS } from './giving.js';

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
    const holdings = holdingsOf(standing, actor.at).filter(({ dormant }) => !dormant);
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
