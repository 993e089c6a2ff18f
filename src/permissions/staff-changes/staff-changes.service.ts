import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Locked } from '../../access/access-locks.js';
import { AccessService } from '../../access/access.service.js';
import { type Effects, effectsOf } from '../../access/changes.js';
import { type Employee, withJob } from '../../access/facts/facts.js';
import { EMPLOYED, FactsReader } from '../../access/facts/facts-reader.js';
import type { HotelAccess } from '../../access/resolve-access.js';
import { afterGivers, type GiverEdits, giverEditsIn } from '../../access/rules/after-givers.js';
import { assertAdminRemains, editsRemovingAdmins } from '../../access/rules/an-admin-remains.js';
import { authorizeJobEdit } from '../../access/rules/authorize-job-edit.js';
import { assertNotShutOut } from '../../access/rules/directory-owned.js';
import { changesAnything, closesJob, type JobEdit } from '../../access/rules/job-edit.js';
import { AuditService } from '../../audit/audit.service.js';
import { batchesOf } from '../../infra/database/batches.js';
import { Database } from '../../infra/database/database.js';
import { conflict } from '../../infra/http/api-error.js';
import { PasswordLinksService } from '../../users/links/password-links.service.js';
import { jobEvents } from './job-events.js';
import { JobWriter } from './job-writer.js';
import { KnownPasswordsService, type PasswordOutcome } from './known-passwords.service.js';

interface Options {
  /** The path that the change came by, for the audit trail. */
  via: string;
  dryRun?: boolean;
  /** The caller has put these edits to `KnownPasswordsService`, as part of a larger change. */
  passwordsSettled?: boolean;
}

export interface Applied {
  /** The staff id of each person changed, by user id. */
  staffIds: Map<number, number>;
  passwords: PasswordOutcome;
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
    private readonly passwords: KnownPasswordsService,
    private readonly links: PasswordLinksService,
  ) {}

  /** At most one edit a person. A dry run only judges. */
  async apply(
    actor: Locked,
    allEdits: readonly JobEdit[],
    { via, dryRun = false, passwordsSettled = false }: Options,
  ): Promise<Applied> {
    const edits = allEdits.filter(changesAnything);
    for await (const batch of this.db.batchesGivingWay(edits)) {
      for (const edit of batch) authorizeJobEdit(actor.access, edit);
      await yieldToEventLoop();
    }
    await this.assertAdminRemains(actor.access, edits);
    await this.assertNoneShutOut(actor.access, edits);
    await this.assertNumbersFree(edits);
    const passwords = passwordsSettled ? {} : await this.passwords.afterJobEdits(actor, edits, dryRun);

    const staffIds = new Map<number, number>();
    for await (const batch of this.db.batchesGivingWay(dryRun ? [] : edits)) {
      for (const [userId, staffId] of await this.writer.write(batch, actor.userId)) staffIds.set(userId, staffId);
      for (const edit of batch) {
        const target = { type: 'staff', id: staffIds.get(edit.person.id) ?? null, name: edit.person.username };
        for (const event of jobEvents(actor.access, edit, via)) this.audit.record(actor, { ...event, target });
      }
      // A transfer closes one job only to open the next.
      const leavers =
        via === 'transfer'
          ? []
          : batch.filter((edit) => closesJob(edit, actor.access.at)).map(({ person }) => person.id);
      await this.links.endFor(actor.access.hotel.id, leavers);
    }
    return { staffIds, passwords };
  }

  /** What the person's payload is before an edit, and would be after it. */
  outcomeOf({ hotel }: HotelAccess, { person, after }: JobEdit): [before: HotelAccess, after: HotelAccess] {
    return [
      this.access.resolveStaffNavigation(person, hotel),
      this.access.resolveStaffNavigation(withJob(person, hotel, after), hotel),
    ];
  }

  /** Those edited, then those to whom they passed a grant on. Call it before `apply`, which removes such grants. */
  async effectsOf(actor: HotelAccess, edits: readonly JobEdit[]): Promise<Effects> {
    const givers = giverEditsIn(edits);
    const edited = new Set(edits.map(({ person }) => person.id));
    const bystanders = (await this.receiversFrom(givers))
      .filter(({ person }) => !edited.has(person.id))
      .map(({ person, job }) => ({ person, before: job, after: job }));
    return effectsOf(
      [...edits, ...bystanders].flatMap(({ person, before: job, after: planned }) => {
        const [before, after] = this.outcomeOf(actor, {
          person,
          before: job,
          after: planned && afterGivers(planned, givers),
        });
        return job ? [{ employees: [{ person, job }], before, after }] : [];
      }),
    );
  }

  private async receiversFrom(givers: GiverEdits): Promise<Employee[]> {
    if (givers.size === 0) return [];
    return this.facts.employees({ grants: { some: { parent: { staffId: { in: [...givers.keys()] } } } } });
  }

  /** It depends on the edits as a whole. */
  async assertAdminRemains(actor: HotelAccess, edits: readonly JobEdit[]): Promise<void> {
    if (editsRemovingAdmins(actor, edits).length === 0) return;
    assertAdminRemains(actor, edits, await this.facts.employees({ accessLevel: 'super_staff_admin' }));
  }

  private async assertNoneShutOut({ hotel }: HotelAccess, edits: readonly JobEdit[]): Promise<void> {
    const opening = edits.filter(
      ({ before, after, byDirectory }) => !byDirectory && after?.isActive && !before?.isActive,
    );
    for (const batch of batchesOf(opening)) {
      const provisioned = await this.db.client.directoryUser.findMany({
        where: { userId: { in: batch.map(({ person }) => person.id) }, directory: { hotelIds: { has: hotel.id } } },
        select: { isActive: true, placements: true, directory: { select: { name: true } } },
      });
      for (const { directory, isActive, placements } of provisioned) {
        const placement = (placements as Record<number, { isMember: boolean } | undefined>)[hotel.id];
        assertNotShutOut({ directory: directory.name, isEnabled: isActive, isMember: placement?.isMember });
      }
    }
  }

  private async assertNumbersFree(edits: readonly JobEdit[]): Promise<void> {
    const wanted = edits.flatMap(({ before, after }) =>
      after?.employeeNumber === before?.employeeNumber ? [] : (after?.employeeNumber ?? []),
    );
    const givenUp = new Set(
      edits.flatMap(({ before, after }) =>
        before && after?.employeeNumber !== before.employeeNumber ? before.id : [],
      ),
    );
    const taken = new Set<string | null>();
    for (const numbers of batchesOf(wanted)) {
      const holders = await this.db.client.staff.findMany({
        where: { employeeNumber: { in: numbers }, ...EMPLOYED },
        select: { id: true, employeeNumber: true },
      });
      for (const { id, employeeNumber } of holders) if (!givenUp.has(id)) taken.add(employeeNumber);
    }
    for (const number of wanted) {
      if (taken.has(number))
        throw conflict(
          'employee_number_taken',
          `Someone else in this hotel has the employee number "${number}".`,
          'employee_number',
        );
      taken.add(number);
    }
  }
}
