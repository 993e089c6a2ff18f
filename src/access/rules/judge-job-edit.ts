// Who may change whom. Every path that changes a staff member comes through here, and is judged by its difference.
import { conflict } from '../../http/api-error.js';
import { levelRank } from '../catalog/levels.js';
import { demand } from '../decide.js';
import type { Employee, GrantFacts, Job } from '../facts/facts.js';
import { navOf } from '../facts/grants.js';
import { navRight, storedHoldings } from '../holdings.js';
import type { HotelAccess } from '../resolve-access.js';
import {
  assertMayGive,
  assertMayGiveGrant,
  assertMayGiveLevel,
  assertNotWithheld,
  isFranchisee,
  isTopAdmin,
  MANAGE_ACCESS,
  speaksForPlatform,
} from './giving.js';
import { changesAccess, differenceOf, type Difference, type JobEdit } from './job-edit.js';
import { assertMayTouch, assertNotUpward, isSelf } from './not-upward.js';
import { assertMayEditOwnAccess, assertNoLockout, judgeKnockOn, selfLockout, selfPromotion } from './not-yourself.js';
import { assertMayPassOn, wasPassedOnBy } from './passing-on.js';

/** Throws the refusal, if there is one. The route's own permission is the guard's to check. */
export function judgeJobEdit(actor: HotelAccess, { person, before, after, navsAreDefaults = false }: JobEdit): void {
  if (before && after) judgeChange(actor, { person, job: before }, after);
  else if (after) judgeHire(actor, { person, job: after }, navsAreDefaults);
  else if (before) judgeRemoval(actor, { person, job: before });
}

function judgeHire(actor: HotelAccess, { person, job }: Employee, navsAreDefaults: boolean): void {
  assertMayTouch(actor, person);
  if (isSelf(actor, person) && !actor.isSuperuser) throw selfPromotion();
  assertMayGiveLevel(actor, job.level);
  for (const grant of job.grants) {
    if (grant.kind === 'nav' && navsAreDefaults) {
      assertNavNotWithheld(actor, grant);
    } else {
      if (grant.kind !== 'role') demand(actor, { permissions: [MANAGE_ACCESS] });
      judgeAddition(actor, grant);
    }
  }
}

function judgeAddition(actor: HotelAccess, grant: GrantFacts): void {
  if (grant.parent) assertMayPassOn(actor, grant);
  else assertMayGiveGrant(actor, grant);
}

function judgeRemoval(actor: HotelAccess, target: Employee): void {
  if (isSelf(actor, target.person)) throw selfLockout('You cannot remove yourself. Ask another admin.');
  assertNotUpward(actor, target);
  judgeKnockOn(actor, target, null);
}

function judgeChange(actor: HotelAccess, target: Employee, after: Job): void {
  const difference = differenceOf(target.job, after);
  const { added, removed, level, active, details } = difference;

  // Passing on and taking back need no permission, and may reach anyone.
  const managesAccess = level || [...added, ...removed].some((grant) => !wasPassedOnBy(actor, grant));
  if (managesAccess) demand(actor, { permissions: [MANAGE_ACCESS] });
  if (managesAccess || active || details) assertNotUpward(actor, target);
  if (isSelf(actor, target.person)) judgeOwnChange(actor, target.job, after, difference);
  else judgeKnockOn(actor, target, after);

  if (level) assertMayGiveLevel(actor, after.level);
  for (const grant of added) judgeAddition(actor, grant);
  for (const grant of removed) assertNavNotWithheld(actor, grant);
  if (active && after.isActive) judgeReactivation(actor, after);
}

function judgeOwnChange(actor: HotelAccess, before: Job, after: Job, difference: Difference): void {
  if (difference.active && !after.isActive) throw selfLockout('You cannot deactivate yourself. Ask another admin.');
  if (actor.isSuperuser) return;
  if (difference.active) throw selfPromotion();
  if (!changesAccess(difference)) return;
  assertMayEditOwnAccess(actor);
  const takesMore = difference.added.some(({ kind }) => kind !== 'nav' || !isTopAdmin(actor));
  if (takesMore || levelRank(after.level) > levelRank(before.level)) throw selfPromotion();
  assertNoLockout(actor, { ...actor, job: actor.job && after });
}

/** It gives back every permission that the job holds, and in a franchise that can be the making of an admin. */
function judgeReactivation(actor: HotelAccess, job: Job): void {
  if (isFranchisee(actor)) assertMayGiveLevel(actor, job.level);
  for (const holding of storedHoldings(actor.catalog, actor.hotel, job, actor.at)) {
    if (holding.kind === 'permission') assertMayGive(actor, holding, holding.until);
  }
}

function assertNavNotWithheld(actor: HotelAccess, grant: GrantFacts): void {
  const nav = navOf(actor.hotel, grant);
  if (nav) assertNotWithheld(actor, navRight(nav.slug));
}

const isActiveAdmin = (job: Job | null): boolean => job?.level === 'super_staff_admin' && job.isActive;

/** The edits that could leave the hotel with no admin. The platform may remove the last one; a hotel's people may not. */
export function editsRemovingAdmins(actor: HotelAccess, edits: readonly JobEdit[]): JobEdit[] {
  if (speaksForPlatform(actor) || edits.some(({ person, after }) => person.isActive && isActiveAdmin(after))) return [];
  return edits.filter(({ person, before, after }) => person.isActive && isActiveAdmin(before) && !isActiveAdmin(after));
}

export function lastAdminRefusal(actor: HotelAccess, removals: readonly JobEdit[]): Error {
  const detail = 'The hotel must keep an active super staff admin. Make another one first.';
  return removals.some(({ person }) => isSelf(actor, person)) ? selfLockout(detail) : conflict('last_admin', detail);
}
