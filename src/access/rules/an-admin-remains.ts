// A hotel's own people cannot leave it without an active super staff admin, now or by a leaving date.
import { defineRefusal } from '../../infra/http/refusal.js';
import { employmentOf, outlasts } from '../facts/employment.js';
import type { Employee, Job, Person } from '../facts/facts.js';
import { coveredUntil, type Span } from '../facts/span.js';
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

/** The time in which someone is an admin. Someone who is none has no span. */
function termsOf(person: Person, job: Job | null): Span[] {
  return person.isActive && job?.isActive && job.level === 'super_staff_admin' ? [employmentOf(job)] : [];
}

/** The edits that could leave the hotel with no admin. A group admin may remove the last one; a hotel's people may not. */
export function editsRemovingAdmins(actor: HotelAccess, edits: readonly JobEdit[]): JobEdit[] {
  if (isGroupAdmin(actor)) return [];
  return edits.filter(({ person, before, after }) => {
    const stays = after !== null && termsOf(person, after).length > 0;
    return before !== null && termsOf(person, before).length > 0 && (!stays || outlasts(before, after, actor.at));
  });
}

/** `admins` are the hotel's as they are stored. One may leave on the day before the next starts. */
export function assertAdminRemains(actor: HotelAccess, edits: readonly JobEdit[], admins: readonly Employee[]): void {
  const removals = editsRemovingAdmins(actor, edits);
  const edited = new Set(edits.map(({ person }) => person.id));
  const before = admins.flatMap(({ person, job }) => termsOf(person, job));
  const after = [
    ...admins.filter(({ person }) => !edited.has(person.id)).flatMap(({ person, job }) => termsOf(person, job)),
    ...edits.flatMap((edit) => termsOf(edit.person, edit.after)),
  ];
  if (removals.length === 0 || coveredUntil(after, actor.at) >= coveredUntil(before, actor.at)) return;
  throw removals.some(({ person }) => isSelf(actor, person)) ? youAreLastAdmin() : lastAdmin();
}
