import { Injectable } from '@nestjs/common';
import { AccessLocks } from '../../access/access-locks.js';
import type { HotelActor } from '../../access/actor.js';
import { Database } from '../../infra/database/database.js';
import { FileError, readTable, type Table } from '../../infra/spreadsheets/index.js';
import { KnownPasswordsService } from '../../permissions/staff-changes/known-passwords.service.js';
import { type Column, STAFF_TABLE } from './columns.js';
import { faultyRows, unreadableFile } from './faults.js';
import { ImportPlanner } from './import-planner.service.js';
import { ImportWriter } from './import-writer.service.js';
import { ImportProgressService, type Report } from './progress.service.js';
import type { ImportResult } from './staff-files.dto.js';
import { readUpload } from './upload.js';

@Injectable()
export class StaffImportService {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly planner: ImportPlanner,
    private readonly writer: ImportWriter,
    private readonly progress: ImportProgressService,
    private readonly passwords: KnownPasswordsService,
  ) {}

  /** All or nothing. The file is read before the transaction opens. */
  import(caller: HotelActor, body: unknown, dryRun: boolean): Promise<ImportResult> {
    return this.progress.track(caller, async (report) => {
      report('reading');
      const { bytes, charset } = await readUpload(body);
      const table = await readTable(bytes, { ...STAFF_TABLE, charset }).catch((error: unknown) => {
        throw error instanceof FileError ? unreadableFile(error) : error;
      });
      return this.db.inHotel(caller.access.hotel.id, () => this.importTable(caller, table, dryRun, report));
    });
  }

  private async importTable(
    caller: HotelActor,
    table: Table<Column>,
    dryRun: boolean,
    report: Report,
  ): Promise<ImportResult> {
    const actor = await this.locks.lockHotel(caller);
    const { rows, faults, warnings } = await this.planner.plan(actor, table.rows, report);
    const remarks = { ignored_columns: table.ignoredColumns, warnings: table.warnings.concat(warnings) };
    if (faults.length > 0) throw faultyRows(faults, remarks);

    // Settled for the file as a whole, since its batches are written one by one.
    const passwords = await this.passwords.afterJobEdits(
      actor,
      rows.map(({ edit }) => edit),
      dryRun,
    );
    const links = dryRun ? [] : await this.writer.write(actor, rows, report);
    // The audit entries are written as the transaction ends.
    report('finishing');
    const created = rows.filter(({ edit }) => !edit.before).length;
    return {
      created,
      updated: rows.length - created,
      unchanged: table.rows.length - rows.length,
      errors: [],
      ...remarks,
      rows: rows.map(({ preview }) => preview),
      links,
      ...passwords,
    };
  }
}
