import { Injectable } from '@nestjs/common';
import { AccessLocks } from '../../access/access-locks.js';
import type { HotelActor } from '../../access/actor.js';
import { changesBetween } from '../../access/changes.js';
import { assertAllowed } from '../../access/decide.js';
import type { GrantFacts, Job } from '../../access/facts/facts.js';
import { FactsReader } from '../../access/facts/facts-reader.js';
import { valueOf } from '../../access/facts/grants.js';
import type { HotelAccess } from '../../access/resolve-access.js';
import { changesAnything, differenceOf } from '../../access/rules/job-edit.js';
import { AuditService } from '../../audit/audit.service.js';
import { ACCESS_CHANGE, isUndoable, UNDOABLE_ACTIONS } from '../../audit/trail/undoable.js';
import type { AuditEntry } from '../../generated/prisma/client.js';
import { Database } from '../../infra/database/database.js';
import { ApiError } from '../../infra/http/api-error.js';
import type { AccessSnapshot } from '../staff-changes/job-snapshot.js';
import { StaffChangesService } from '../staff-changes/staff-changes.service.js';
import { PastChanges } from './past-changes.js';
import { planUndo, type UndoPlan } from './plan-undo.js';
import type { GrantName, UndoResult } from './undo.dto.js';

/** What one call changed about one person. */
interface PastChange {
  staffId: number;
  access?: AuditEntry;
  activity?: AuditEntry;
}

@Injectable()
export class UndoService {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly facts: FactsReader,
    private readonly past: PastChanges,
    private readonly changes: StaffChangesService,
    private readonly audit: AuditService,
  ) {}

  async undo(caller: HotelActor, entryId: number, dryRun: boolean): Promise<UndoResult> {
    const actor = await this.locks.lockHotel(caller);
    const change = await this.changeOf(entryId);
    const { person, job } = await this.facts.employee(change.staffId);
    const { job: after, skipped } = await this.plan(actor.access, job, change);
    const { added, removed, active } = differenceOf(job, after);
    if (active) assertAllowed(actor.access, { permissions: ['staff.update'] });

    const edit = { person, before: job, after };
    const effects = await this.changes.effectsOf(actor.access, [edit]);
    const { passwords } = await this.changes.apply(actor, [edit], { via: 'undo', dryRun });
    const changed = changesAnything(edit);
    if (changed && !dryRun) {
      const target = { type: 'staff', id: job.id, name: person.username };
      this.audit.record(actor, { action: 'access.undo', target, after: { entry_id: entryId, skipped } });
    }
    const named = (grant: GrantFacts): GrantName => ({ kind: grant.kind, value: valueOf(actor.access.hotel, grant) });
    return {
      staff_id: job.id,
      username: person.username,
      changed,
      access_level: after.level,
      is_active: after.isActive,
      restored: added.map(named),
      removed: removed.map(named),
      skipped,
      later_changes: await this.countLaterChanges(change),
      changes: changesBetween(...this.changes.outcomeOf(actor.access, edit)),
      ...effects,
      ...passwords,
    };
  }

  /** A call that changes both access and the active flag, as a review does, leaves two entries. Either undoes both. */
  private async changeOf(id: number): Promise<PastChange> {
    const { auditEntry } = this.db.client;
    const named = await this.past.entry(id);
    if (!isUndoable(named)) {
      const detail = `Only a change to a person's access or active flag can be undone, and this entry is ${named.action}.`;
      throw new ApiError(400, 'not_undoable', detail);
    }
    const { targetType, targetId, at, requestId } = named;
    const entries = await auditEntry.findMany({
      where: { targetType, targetId, at, requestId, action: { in: UNDOABLE_ACTIONS } },
      orderBy: { sequence: 'asc' },
    });
    return {
      staffId: targetId,
      access: entries.find((entry) => entry.action === ACCESS_CHANGE),
      activity: entries.find((entry) => entry.action !== ACCESS_CHANGE),
    };
  }

  private async plan(actor: HotelAccess, job: Job, { access, activity }: PastChange): Promise<UndoPlan> {
    const restored = { ...job, isActive: activity ? activity.action === 'staff.deactivate' : job.isActive };
    if (!access) return { job: restored, skipped: [] };
    const { grants } = await this.past.deletedSince(access);
    return planUndo(actor, restored, access.before as unknown as AccessSnapshot, grants);
  }

  private async countLaterChanges({ staffId, access }: PastChange): Promise<number> {
    if (!access) return 0;
    return this.db.client.auditEntry.count({
      where: { targetType: 'staff', targetId: staffId, action: ACCESS_CHANGE, sequence: { gt: access.sequence } },
    });
  }
}
