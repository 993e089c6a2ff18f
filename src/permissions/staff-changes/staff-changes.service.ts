import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Locked } from '../../access/access-locks.js';
import { AccessService } from '../../access/access.service.js';
import { type AffectedEmployee, changesBetween, ifAffected } from '../../access/changes.js';
import { type Employee, withJob } from '../../access/facts/facts.js';
import { FactsReader } from '../../access/facts/facts-reader.js';
import type { HotelAccess } from '../../access/resolve-access.js';
import { afterGivers, type GiverEdits, giverEditsIn } from '../../access/rules/after-givers.js';
import { editsRemovingAdmins, lastAdminRefusal } from '../../access/rules/an-admin-remains.js';
import { authorizeJobEdit } from '../../access/rules/authorize-job-edit.js';
import { changesAnything, type JobEdit } from '../../access/rules/job-edit.js';
import { AuditService } from '../../audit/audit.service.js';
import { batchesOf } from '../../infra/database/batches.js';
import { Database } from '../../infra/database/database.js';
import { jobEvents } from './job-events.js';
import { JobWriter } from './job-writer.js';

interface Options {
  /** The path that the change came by, for the audit trail. */
  via: string;
  dryRun?: boolean;
}

/** The one door through which staff and their access change: judged, written and audited, all or nothing. */
@Injectable()
export class StaffChangesService {
  constructor(
    private readonly db: Database,
    private readonly access: AccessService,
    private readonly facts: FactsReader,
    private readonly writer: JobWriter,
    private readonly audit: AuditService,
  ) {}

  /** At most one edit a person. Returns the staff id of each one changed, by user id; a dry run only judges. */
  async apply(
    actor: Locked,
    allEdits: readonly JobEdit[],
    { via, dryRun = false }: Options,
  ): Promise<Map<number, number>> {
    const edits = allEdits.filter(changesAnything);
    for (const batch of batchesOf(edits)) {
      for (const edit of batch) authorizeJobEdit(actor.access, edit);
      await yieldToEventLoop();
    }
    await this.assertAdminRemains(actor.access, edits);

    const staffIds = new Map<number, number>();
    for (const batch of batchesOf(dryRun ? [] : edits)) {
      for (const [userId, staffId] of await this.writer.write(batch, actor.userId)) staffIds.set(userId, staffId);
      for (const edit of batch) {
        const target = { type: 'staff', id: staffIds.get(edit.person.id) ?? null, name: edit.person.username };
        for (const event of jobEvents(actor.access, edit, via)) this.audit.record(actor, { ...event, target });
      }
    }
    return staffIds;
  }

  /** What the person's payload is before an edit, and would be after it. */
  outcomeOf({ hotel }: HotelAccess, { person, after }: JobEdit): [before: HotelAccess, after: HotelAccess] {
    return [
      this.access.resolveStaffNavigation(person, hotel),
      this.access.resolveStaffNavigation(withJob(person, hotel, after), hotel),
    ];
  }

  /** Those edited, then those to whom they passed a grant on. Call it before `apply`, which removes such grants. */
  async affectedBy(actor: HotelAccess, edits: readonly JobEdit[]): Promise<AffectedEmployee[]> {
    const givers = giverEditsIn(edits);
    const edited = new Set(edits.map(({ person }) => person.id));
    const bystanders = (await this.receiversFrom(givers))
      .filter(({ person }) => !edited.has(person.id))
      .map(({ person, job }) => ({ person, before: job, after: job }));
    return [...edits, ...bystanders].flatMap(({ person, before, after }) => {
      const outcome = this.outcomeOf(actor, { person, before, after: after && afterGivers(after, givers) });
      return before ? ifAffected({ person, job: before }, changesBetween(...outcome)) : [];
    });
  }

  private async receiversFrom(givers: GiverEdits): Promise<Employee[]> {
    if (givers.size === 0) return [];
    return this.facts.employees({ grants: { some: { parent: { staffId: { in: [...givers.keys()] } } } } });
  }

  private async assertAdminRemains(actor: HotelAccess, edits: readonly JobEdit[]): Promise<void> {
    const removals = editsRemovingAdmins(actor, edits);
    if (removals.length === 0) return;
    const leaving = removals.map(({ person }) => person.id);
    const remaining = await this.db.client.staff.count({
      where: { accessLevel: 'super_staff_admin', isActive: true, user: { isActive: true }, userId: { notIn: leaving } },
    });
    if (remaining === 0) throw lastAdminRefusal(actor, removals);
  }
}
