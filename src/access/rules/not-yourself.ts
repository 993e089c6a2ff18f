// Nobody adds to their own access or locks themselves out.
import { ApiError } from '../../infra/http/api-error.js';
import { defineRefusal } from '../../infra/http/refusal.js';
import { ADMIN_NAVS } from '../catalog/built-in.js';
import { levelRank } from '../catalog/levels.js';
import { outlasts } from '../facts/employment.js';
import type { Employee, Job } from '../facts/facts.js';
import {
  exceeds,
  heldUntil,
  holdingsOf,
  navRight,
  permissionRight,
  type Principal,
  type Right,
  unpaused,
} from '../holdings.js';
import type { HotelAccess } from '../resolve-access.js';
import { afterGivers } from './after-givers.js';
import { changesAccess, type Difference, reopensJob } from './job-edit.js';
import { isFranchisee, isSuperStaffAdmin, MANAGE_ACCESS } from './rank.js';

export const selfPromotion = defineRefusal({
  code: 'self_promotion',
  sentence: () => 'You cannot add to your own access. Ask another admin.',
});

const franchiseOwnAccess = defineRefusal({
  code: 'franchise_own_access',
  sentence: () => 'In a franchise hotel only a group admin at head office edits your own access.',
});

const ownManageAccess = defineRefusal({
  code: 'own_manage_access',
  error: selfLockout,
  sentence: () => 'You cannot take away your own right to manage access. Ask another admin.',
});

const ownAdminNavs = defineRefusal({
  code: 'own_admin_navs',
  error: selfLockout,
  sentence: () => 'You must keep at least one of Staff Management and Admin Settings.',
});

const selfDeactivation = defineRefusal({
  code: 'self_deactivation',
  error: selfLockout,
  sentence: () => 'You cannot deactivate yourself. Ask another admin.',
});

const ownWorkingDays = defineRefusal({
  code: 'own_working_days',
  error: selfLockout,
  sentence: () => 'You cannot cut your own working days short. Ask another admin.',
});

const franchiseOwnRecord = defineRefusal({
  code: 'franchise_own_record',
  sentence: () => 'In a franchise hotel you change only your own name and phone number. Ask head office for the rest.',
});

/** The details of a job that `/me` does not offer. */
const HEAD_OFFICE_FIELDS = ['departmentId', 'employeeNumber', 'startsOn', 'endsOn'] as const;

export function selfLockout(detail: string): ApiError {
  return new ApiError(400, 'self_lockout', detail);
}

export function assertMayEditOwnAccess(actor: HotelAccess): void {
  if (isFranchisee(actor)) throw franchiseOwnAccess();
}

/** Cutting a right short counts as taking it away. */
export function assertNoLockout(actor: HotelAccess, after: Principal): void {
  const lastsUntil = (standing: Principal, rights: Right[]): number => {
    const holdings = unpaused(holdingsOf(standing, actor.at));
    return Math.max(...rights.map((right) => heldUntil(holdings, right, actor.at)));
  };
  const isCut = (rights: Right[]): boolean => lastsUntil(after, rights) < lastsUntil(actor, rights);

  if (isCut([permissionRight({ name: MANAGE_ACCESS, scope: 'assigned' })])) {
    throw ownManageAccess();
  }
  if (isCut(ADMIN_NAVS.map(navRight))) {
    throw ownAdminNavs();
  }
}

/** What a colleague passed on to the actor ends, sleeps and wakes with theirs, so changing them can change the actor. */
export function assertNoIndirectSelfChange(actor: HotelAccess, giver: Employee, after: Job | null): void {
  const { job, at } = actor;
  if (actor.isSuperuser || !job?.grants.some(({ parent }) => parent?.holderId === giver.job.id)) return;
  const edit = { person: giver.person, before: giver.job, after };
  const standing = { ...actor, job: afterGivers(job, new Map([[giver.job.id, edit]])) };
  assertNoLockout(actor, standing);
  const gains = exceeds(unpaused(holdingsOf(standing, at)), unpaused(holdingsOf(actor, at)), at);
  if (gains && !isSuperStaffAdmin(actor)) throw selfPromotion();
}

export function authorizeOwnChange(actor: HotelAccess, before: Job, after: Job, difference: Difference): void {
  if (difference.active && !after.isActive) throw selfDeactivation();
  if (outlasts(before, after, actor.at)) throw ownWorkingDays();
  if (actor.isSuperuser) return;
  if (reopensJob(before, after, actor.at)) throw selfPromotion();
  if (isFranchisee(actor) && HEAD_OFFICE_FIELDS.some((field) => before[field] !== after[field]))
    throw franchiseOwnRecord();
  if (!changesAccess(difference)) return;
  assertMayEditOwnAccess(actor);
  const takesMore = difference.added.some(({ kind }) => kind !== 'nav' || !isSuperStaffAdmin(actor));
  if (takesMore || levelRank(after.level) > levelRank(before.level)) throw selfPromotion();
  assertNoLockout(actor, { ...actor, job: actor.job && after });
}
