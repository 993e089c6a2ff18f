import { Injectable } from '@nestjs/common';
import type { Locked } from '../../access/access-locks.js';
import { AuditService } from '../../audit/audit.service.js';
import { Database } from '../../infra/database/database.js';
import { found } from '../../infra/http/api-error.js';
import { StaffChangesService } from '../../permissions/staff-changes/staff-changes.service.js';
import { AccountsService } from '../../users/accounts.service.js';
import { PasswordLinksService } from '../../users/links/password-links.service.js';
import type { RowPlan } from './plan-row.js';
import type { Report } from './progress.service.js';
import type { ImportLink } from './staff-files.dto.js';

const VIA = { via: 'import', passwordsSettled: true };

const endsAsAdmin = ({ edit: { after } }: RowPlan): number =>
  Number(after.level === 'super_staff_admin' && after.isActive);

/** Stores a plan that has no faults, in the open transaction. */
@Injectable()
export class ImportWriter {
  constructor(
    private readonly db: Database,
    private readonly accounts: AccountsService,
    private readonly changes: StaffChangesService,
    private readonly links: PasswordLinksService,
    private readonly audit: AuditService,
  ) {}

  /** It writes no row that was there before. */
  async writeHires(actor: Locked, rows: RowPlan[], report: Report): Promise<ImportLink[]> {
    const links: ImportLink[] = [];
    let done = 0;
    for await (const batch of this.db.batchesGivingWay(rows.filter(({ edit }) => !edit.before))) {
      report('saving', done, rows.length);
      links.push(...(await this.hire(actor, batch)));
      done += batch.length;
    }
    return links;
  }

  async writeUpdates(actor: Locked, rows: RowPlan[], report: Report): Promise<void> {
    // New admins come first, so that no batch seems to remove the last one.
    const updates = rows.filter(({ edit }) => edit.before).sort((a, b) => endsAsAdmin(b) - endsAsAdmin(a));
    let done = rows.length - updates.length;
    for await (const batch of this.db.batchesGivingWay(updates)) {
      report('saving', done, rows.length);
      await this.update(actor, batch);
      done += batch.length;
    }
  }

  private async hire(actor: Locked, rows: RowPlan[]): Promise<ImportLink[]> {
    const people = await this.accounts.createMany(
      rows.map(
        ({
          edit: {
            person: { username, email },
          },
        }) => ({ username, email, emailSetterId: email ? actor.userId : null }),
      ),
    );
    const hires = rows.map(({ edit, ...row }, index) => ({ ...edit, ...row, person: found(people[index], 'user') }));
    const { staffIds } = await this.changes.apply(actor, hires, VIA);

    const invited = hires.filter(({ getsLink }) => getsLink);
    const links = await this.links.store(
      actor,
      invited.map(({ person }) => person.id),
    );
    return invited.map(({ person: { id, username, email }, preview }, index) => {
      const link = found(links[index], 'link');
      const staffId = found(staffIds.get(id), 'staff member');
      const target = { type: 'staff', id: staffId, name: username };
      this.audit.record(actor, { action: 'password.link', target, after: { expires_at: link.expires_at } });
      return { row: preview.row, staff_id: staffId, username, email, ...link };
    });
  }

  private async update(actor: Locked, rows: RowPlan[]): Promise<void> {
    await this.changes.apply(
      actor,
      rows.map(({ edit }) => edit),
      VIA,
    );
    await this.accounts.setEmails(
      actor,
      rows.flatMap(({ edit, newEmail }) => (newEmail === undefined ? [] : { userId: edit.person.id, email: newEmail })),
    );
  }
}
