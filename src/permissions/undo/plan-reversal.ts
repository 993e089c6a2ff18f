// Turns what one call did to one person into their job as it would be again. Whether the caller may is for the judges.
import type { Job } from '../../access/facts/facts.js';
import type { HotelAccess } from '../../access/resolve-access.js';
import { type JobFields, planJob } from '../../access/rules/plan-job.js';
import { ACCESS_CHANGE } from '../../audit/trail/undoable.js';
import type { AuditEntry } from '../../generated/prisma/client.js';
import type { AccessSnapshot } from '../staff-changes/job-snapshot.js';
import type { Deletions } from './past-changes.js';
import { planUndo, type UndoPlan } from './plan-undo.js';

export interface Reversal extends UndoPlan {
  /** A sentence on each detail that cannot go back. */
  notes: string[];
}

/** The fields that an entry changed, as they were. Undoing a hire deactivates, which loses nothing done since. */
export function fieldsBefore({ action, before }: AuditEntry): JobFields & { email?: string | null } {
  return action === 'staff.create' ? { is_active: false } : (before as JobFields);
}

/** How many of the later entries changed something that undoing `entries` sets. */
export function countOverwritten(entries: readonly AuditEntry[], later: readonly AuditEntry[]): number {
  const fields = new Set(entries.flatMap((entry) => Object.keys(fieldsBefore(entry))));
  return later.filter((entry) => Object.keys(fieldsBefore(entry)).some((field) => fields.has(field))).length;
}

export function planReversal(
  actor: HotelAccess,
  job: Job,
  entries: readonly AuditEntry[],
  deleted: Deletions,
): Reversal {
  const fields: JobFields = {};
  for (const entry of entries) if (entry.action !== ACCESS_CHANGE) Object.assign(fields, fieldsBefore(entry));

  const notes: string[] = [];
  const { department, starts_on = job.startsOn, ends_on = job.endsOn } = fields;
  const exists = actor.hotel.departments.some(({ slug }) => slug === department);
  if (department && (!exists || deleted.departments.includes(department))) {
    notes.push(`Their department stays, because "${department}" has been deleted.`);
    delete fields.department;
  }
  if (starts_on && ends_on && ends_on < starts_on) {
    notes.push(`Their dates stay, because the last working day, ${ends_on}, would be before the first, ${starts_on}.`);
    delete fields.starts_on;
    delete fields.ends_on;
  }

  const restored = planJob(actor, job, fields);
  const snapshot = entries.find(({ action }) => action === ACCESS_CHANGE)?.before as AccessSnapshot | undefined;
  return {
    notes,
    ...(snapshot ? planUndo(actor, restored, snapshot, deleted.grants) : { job: restored, skipped: [] }),
  };
}
