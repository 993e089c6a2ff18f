import { Injectable } from '@nestjs/common';
import { AccessLocks, type Locked } from '../../access/access-locks.js';
import type { HotelActor } from '../../access/actor.js';
import { assertAllowed, may } from '../../access/decide.js';
import { SessionStore } from '../../auth/sessions/session-store.js';
import { Database } from '../../infra/database/database.js';
import { databaseFault } from '../../infra/database/database-fault.js';
import { ApiError, unauthenticated } from '../../infra/http/api-error.js';
import { FileError, readSheet, type Sheet } from '../../infra/spreadsheets/index.js';
import {
  KnownPasswordsService,
  type PasswordOutcome,
} from '../../permissions/staff-changes/known-passwords.service.js';
import { type Basis, ImportBasis } from './basis.service.js';
import { DefinitionCreator } from './definitions.service.js';
import { faultyRows, ImportFailure, NO_REMARKS, type Remarks, unreadableFile } from './faults.js';
import { withoutFormerStaff } from './former-staff-rows.js';
import { type ImportPlan, ImportPlanner } from './import-planner.service.js';
import { ImportWriter } from './import-writer.service.js';
import { ImportMemory } from './memory.service.js';
import type { Deactivation } from './missing-people.js';
import type { RowPlan } from './plan-row.js';
import { ImportProgressService, type Report } from './progress.service.js';
import { columnWarnings } from './reading/column-warnings.js';
import { guessColumns } from './reading/guess-columns.js';
import { STAFF_SHEET } from './reading/headers.js';
import { type Mapping, parseMapping } from './reading/mapping.js';
import { Questions } from './reading/questions.js';
import { readStaffFile, type StaffFile } from './reading/read-staff-file.js';
import { NO_SPARE_COLUMNS, type SpareColumns, spareColumns } from './reading/spare-columns.js';
import type { ImportLink, ImportOptions, ImportResult } from './staff-files.dto.js';
import { readUpload } from './upload.js';

interface Request {
  mapping: Mapping;
  createMissing: boolean;
  /** Undefined where the caller has not asked who is missing. */
  deactivation?: Deactivation;
  /** It has no option by which to answer a question. */
  isPlain: boolean;
  dryRun: boolean;
  report: Report;
}

/** A file that has no faults. */
interface Planned {
  /** With the file's new departments and roles. */
  actor: Locked;
  file: StaffFile;
  plan: ImportPlan;
  remarks: Remarks;
  basis: Basis;
}

/** Its new people are written. */
interface Draft extends Planned {
  links: ImportLink[];
}

class Outdated extends Error {}

/** Whether this may come of a change that was made while the import held no lock. */
function mayBeOvertaken(error: unknown): boolean {
  const fault = databaseFault(error);
  return (
    error instanceof Outdated ||
    fault === 'duplicate' ||
    fault === 'reference' ||
    (error instanceof ApiError && error.status === 409)
  );
}

/** Carries a dry run's result out of its transaction, which takes back the departments and roles that it tried. */
class RolledBack extends Error {
  constructor(readonly result: ImportResult) {
    super('A dry run stores nothing.');
  }
}

function deactivationOf({ list_missing, deactivate_missing = 'false' }: ImportOptions): Deactivation | undefined {
  if (deactivate_missing === 'false') return list_missing ? new Set() : undefined;
  return deactivate_missing === 'true' ? 'all' : new Set(deactivate_missing.split(',').map(Number));
}

function emptyRolesWarning({ toCreate }: StaffFile): string[] {
  const names = toCreate.filter(({ kind }) => kind === 'role').map(({ name }) => name);
  return names.length > 0
    ? [`New roles have no permissions or modules until you give them some: ${names.join(', ')}.`]
    : [];
}

const changesOf = ({ rows, leavers }: ImportPlan): RowPlan[] => [...rows, ...leavers];

function resultOf(
  { file, plan: { rows, leavers }, remarks }: Planned,
  links: ImportLink[],
  passwords: PasswordOutcome,
): ImportResult {
  const created = rows.filter(({ edit }) => !edit.before).length;
  return {
    created,
    updated: rows.length - created,
    unchanged: file.rows.length - rows.length,
    deactivated: leavers.length,
    errors: [],
    ...remarks,
    new_definitions: file.toCreate,
    rows: rows.map(({ preview }) => preview),
    links,
    ...passwords,
  };
}

@Injectable()
export class StaffImportService {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly memory: ImportMemory,
    private readonly definitions: DefinitionCreator,
    private readonly planner: ImportPlanner,
    private readonly writer: ImportWriter,
    private readonly progress: ImportProgressService,
    private readonly passwords: KnownPasswordsService,
    private readonly basis: ImportBasis,
    private readonly sessions: SessionStore,
  ) {}

  /** All or nothing. The file is read before the transaction opens. */
  import(caller: HotelActor, body: unknown, options: ImportOptions, dryRun: boolean): Promise<ImportResult> {
    return this.progress.track(caller, async (report) => {
      report('reading');
      const { bytes, charset } = await readUpload(body);
      const request: Request = {
        mapping: parseMapping(options.mapping),
        createMissing: options.create_missing ?? false,
        deactivation: deactivationOf(options),
        isPlain: Object.values(options).every((option) => option === undefined),
        dryRun,
        report,
      };
      try {
        const sheet = await readSheet(bytes, { ...STAFF_SHEET, charset });
        return await this.inTurn(caller, () => this.lockingLate(caller, sheet, request)).catch((error: unknown) => {
          if (!mayBeOvertaken(error)) throw error;
          return this.inTurn(caller, () => this.lockingFirst(caller, sheet, request));
        });
      } catch (error) {
        if (error instanceof RolledBack) return error.result;
        throw error instanceof FileError ? unreadableFile(error) : error;
      }
    });
  }

  /** A hotel's imports go one at a time, since two would wait for each other's usernames. */
  private inTurn({ access }: HotelActor, work: () => Promise<ImportResult>): Promise<ImportResult> {
    return this.db.inHotel(access.hotel.id, async () => {
      await this.db.lock('long_change', access.hotel.id);
      return work();
    });
  }

  /** Other changes go on while the file is planned and its new people are written. */
  private async lockingLate(caller: HotelActor, sheet: Sheet, request: Request): Promise<ImportResult> {
    const versions = await this.basis.versions(caller.access.hotel.id);
    return this.locks.lockHotelLate(
      caller,
      (actor) => this.draft(actor, sheet, request),
      async (actor, draft) => {
        if (!(await this.basis.holds(actor, versions, draft.basis))) throw new Outdated();
        return this.finish({ ...draft, actor }, request);
      },
    );
  }

  private async lockingFirst(caller: HotelActor, sheet: Sheet, request: Request): Promise<ImportResult> {
    return this.finish(await this.draft(await this.locks.lockHotel(caller), sheet, request), request);
  }

  private async draft(caller: Locked, sheet: Sheet, request: Request): Promise<Draft> {
    const planned = await this.db.withFreshPlans(() => this.planOrSpare(caller, sheet, request));
    const { actor, plan } = planned;
    if (request.dryRun) throw new RolledBack(resultOf(planned, [], await this.settlePasswords(planned, true)));
    return { ...planned, links: await this.writer.writeHires(actor, changesOf(plan), request.report) };
  }

  private async finish(draft: Draft, { report }: Request): Promise<ImportResult> {
    const { actor, plan, remarks, links } = draft;
    if (actor.sessionId !== null && (await this.sessions.findLive({ id: actor.sessionId })).length === 0)
      throw unauthenticated('This login ended while the import ran, so nothing was stored.');
    const faults = await this.planner.lateFaults(actor, plan);
    if (faults.length > 0) throw faultyRows(faults, remarks);
    const passwords = await this.settlePasswords(draft, false);
    await this.writer.writeUpdates(actor, changesOf(plan), report);
    await this.memory.remember(actor, remarks.columns, remarks.answers);
    // The audit entries are written as the transaction ends.
    report('finishing');
    return resultOf(draft, links, passwords);
  }

  /** For the file as a whole, since its batches are written one by one. */
  private settlePasswords({ actor, plan }: Planned, dryRun: boolean): Promise<PasswordOutcome> {
    const edits = changesOf(plan).map(({ edit }) => edit);
    return this.passwords.afterJobEdits(actor, edits, dryRun);
  }

  /** A plain call that is refused has stored nothing, so it can be tried again with fewer columns. */
  private async planOrSpare(caller: Locked, sheet: Sheet, request: Request): Promise<Planned> {
    const attempt = (spare = NO_SPARE_COLUMNS): Promise<Planned | ImportFailure> =>
      this.planSheet(caller, sheet, request, spare).catch((error: unknown) => {
        if (error instanceof ImportFailure) return error;
        throw error;
      });
    const first = await attempt();
    if (!(first instanceof ImportFailure)) return first;
    for (const spare of request.isPlain ? spareColumns(sheet, first.result, new Date(caller.access.at)) : []) {
      const next = await attempt(spare);
      if (!(next instanceof ImportFailure)) return next;
    }
    throw first;
  }

  private async planSheet(caller: Locked, sheet: Sheet, request: Request, spare: SpareColumns): Promise<Planned> {
    const { access } = caller;
    const { mapping, createMissing, deactivation, report } = request;
    if (deactivation) assertAllowed(access, { permissions: ['staff.read'] });
    const remembered = await this.memory.recall(sheet.columns.map(({ title }) => title));
    const { layout, fault, ...guess } = guessColumns(sheet, mapping.columns, remembered.columns, spare.titles);
    const ofColumns: Remarks = {
      ...NO_REMARKS,
      columns: layout.columns.map(({ title, field, source, samples }) => ({ title, field, source, samples })),
      ignored_columns: layout.columns.filter(({ field }) => !field).map(({ title }) => title),
      warnings: [
        ...sheet.warnings,
        ...spare.warnings,
        ...guess.warnings,
        ...columnWarnings(sheet, layout, access.hotel),
      ],
    };
    if (fault) throw unreadableFile(fault, ofColumns);

    const roster = await this.planner.roster('current');
    await this.db.giveWayIfAsked();
    const questions = new Questions(mapping.answers, remembered.answers);
    const isKnownUser = (name: string): boolean => !!roster.withLogin(name);
    const listed = await readStaffFile(sheet, layout, { access, questions, createMissing, isKnownUser }).catch(
      (error: unknown) => {
        throw error instanceof FileError ? unreadableFile(error, ofColumns) : error;
      },
    );
    await this.db.giveWayIfAsked();
    // Only those who may hire see who the former staff are.
    const former = may(access, 'staff.create') ? await this.planner.roster('former') : undefined;
    const file = former ? withoutFormerStaff(listed, { access, current: roster, former, questions }) : listed;
    const remarksAfter = (plan?: ImportPlan): Remarks => ({
      ...ofColumns,
      warnings: [
        ofColumns.warnings,
        file.warnings,
        questions.warnings(),
        emptyRolesWarning(file),
        plan?.warnings ?? [],
      ].flat(),
      questions: questions.list().filter(({ answer }) => answer === null),
      answers: questions.list().filter(({ answer }) => answer !== null),
      missing: plan?.missing,
    });
    const refusals = this.definitions.refusals(caller, file.toCreate);
    if (refusals.length > 0) throw faultyRows(refusals, remarksAfter());

    const actor = await this.definitions.create(caller, file.toCreate);
    const plan = await this.planner.plan(actor, file, { roster, questions, deactivation, report });
    const remarks = remarksAfter(plan);
    if (plan.faults.length > 0) throw faultyRows(plan.faults, remarks);
    const basis = {
      access,
      created: file.toCreate,
      current: roster,
      former,
      people: plan.people,
      listsMissing: !!deactivation,
    };
    return { actor, file, plan, remarks, basis };
  }
}
