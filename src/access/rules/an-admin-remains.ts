// A hotel's own people cannot leave it without an active super staff admin.
import { defineRefusal } from '../../infra/http/refusal.js';
import type { Job } from '../facts/facts.js';
import type { HotelAccess } from '../resolve-access.js';
import type { JobEdit } from './job-edit.js';
import { isSelf } from './not-upward.js';
import { selfLockout } from './not-yourself.js';
import { isGroupAdmin } from './rank.js';

const KEEP_AN_ADMIN = 'The hotel must keep an active super staff admin. Make another one first.';
const lastAdmin = defineRefusal({ code: 'last_admin', status: 409, sentence: () => KEEP_AN_ADMIN });
const youAreLastAdmin = defineRefusal({
  code: 'you_are_last_admin',
  error: selfLockout,
  sentence: () => KEEP_AN_ADMIN,
});

const isActiveAdmin = (job: Job | null): boolean => job?.level === 'super_staff_admin' && job.isActive;

/** The edits that could leave the hotel with no admin. A group admin may remove the last one; a hotel's people may not. */
export function editsRemovingAdmins(actor: HotelAccess, edits: readonly JobEdit[]): JobEdit[] {
  if (isGroupAdmin(actor) || edits.some(({ person, after }) => person.isActive && isActiveAdmin(after))) return [];
  return edits.filter(({ person, before, after }) => person.isActive && isActiveAdmin(before) && !isActiveAdmin(after));
}

export function lastAdminRefusal(actor: HotelAccess, removals: readonly JobEdit[]): Error {
  return removals.some(({ person }) => isSelf(actor, person)) ? youAreLastAdmin() : lastAdmin();
}
