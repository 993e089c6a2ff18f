import type { Job } from '../../access/facts/facts.js';
import type { HotelAccess } from '../../access/resolve-access.js';
import { changesAccess, differenceOf, type JobEdit } from '../../access/rules/job-edit.js';
import { changedFields, type AuditEvent } from '../../audit/audit.service.js';
import { accessSnapshot, detailsSnapshot } from './job-snapshot.js';

/** The audit entries for one edit. `via` names the path it came by, such as `editor` or `import`. */
export function jobEvents({ hotel, at }: HotelAccess, { before, after }: JobEdit, via: string): AuditEvent[] {
  const whole = (job: Job): object => ({
    ...detailsSnapshot(hotel, job),
    is_active: job.isActive,
    ...accessSnapshot(hotel, job, at),
  });
  if (!before) return after ? [{ action: 'staff.create', after: { ...whole(after), via } }] : [];
  if (!after) return [{ action: 'staff.delete', before: whole(before), after: { via } }];

  const difference = differenceOf(before, after);
  const details = changedFields(detailsSnapshot(hotel, before), detailsSnapshot(hotel, after));
  const events: AuditEvent[] = details
    ? [{ action: 'staff.update', before: details.before, after: { ...details.after, via } }]
    : [];
  if (changesAccess(difference)) {
    events.push({
      action: 'access.change',
      before: accessSnapshot(hotel, before, at),
      after: { ...accessSnapshot(hotel, after, at), via },
    });
  }
  if (difference.active) {
    const action = after.isActive ? 'staff.reactivate' : 'staff.deactivate';
    events.push({ action, before: { is_active: before.isActive }, after: { is_active: after.isActive, via } });
  }
  return events;
}
