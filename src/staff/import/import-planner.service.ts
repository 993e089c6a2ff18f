import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { AccessLocks, type Locked } from '../../access/access-locks.js';
import { whereOpen } from '../../access/facts/employment.js';
import { type Employee, jobIn, type Person } from '../../access/facts/facts.js';
import { EMPLOYED, FactsReader } from '../../access/facts/facts-reader.js';
import { editsRemovingAdmins } from '../../access/rules/an-admin-remains.js';
import { batchesOf } from '../../infra/database/batches.js';
import { Database } from '../../infra/database/database.js';
import { forbidden } from '../../infra/http/api-error.js';
import { assertStorable } from '../../infra/http/json-body.js';
import { catchRefusal } from '../../infra/http/refusal.js';
import { likenessOf } from '../../infra/text/likeness.js';
import { StaffChangesService } from '../../permissions/staff-changes/staff-changes.service.js';
import { CredentialsService } from '../../users/credentials.service.js';
import { LoginNamesService } from '../../users/login-names.service.js';
import { cellsOf } from './columns.js';
import type { Fault } from './faults.js';
import { type Deactivation, type MissingPlan, planMissing } from './missing-people.js';
import { withNavsOfNewRoles } from './movers.js';
import { PersonFinder } from './person-finder.js';
import { planRow, refusalFault, type RowPlan } from './plan-row.js';
import type { Report } from './progress.service.js';
import type { Place, Questions } from './reading/questions.js';
import type { StaffFile } from './reading/read-staff-file.js';
import type { StaffRow } from './reading/row-translator.js';
import { proposeUsernames, usernameStem } from './reading/usernames.js';
import { reconcile } from './reconcile.js';
import { Roster } from './roster.js';
import { loginNamesOf, type Match, RowMatcher } from './row-matcher.js';
import { RowNotes } from './row-notes.js';
import { RowReader } from './row-reader.js';
import type { MissingPerson } from './staff-files.dto.js';

const MOST_NAMESAKES = 50;
/** Another request waits for so many rows at each of its queries. */
const ROWS_PER_YIELD = 5;
const ROWS_PER_GIVING_WAY = 1000;

export interface ImportPlan {
  /** Only the rows that change something. */
  rows: RowPlan[];
  /** The deactivations of people who are not in the file. */
  leavers: RowPlan[];
  missing?: MissingPerson[];
  faults: Fault[];
  warnings: string[];
  /** The staff whose facts were read, by user id. */
  people: Map<number, Person>;
}

interface Context {
  roster: Roster;
  questions: Questions;
  deactivation?: Deactivation;
  report: Report;
}

/** With the place to note whose facts are read. */
type Planning = Context & Pick<ImportPlan, 'people'>;

type MatchedRow = Match & { staffRow: StaffRow };

const changesEmail = ({ newEmail }: RowPlan): boolean => newEmail !== undefined;
const userIdsOf = (rows: RowPlan[]): number[] => rows.map(({ edit }) => edit.person.id);

/** Works out all that a file would do and all that is wrong with it, and stores nothing. */
@Injectable()
export class ImportPlanner {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly facts: FactsReader,
    private readonly names: LoginNamesService,
    private readonly changes: StaffChangesService,
    private readonly credentials: CredentialsService,
  ) {}

  async roster(of: 'current' | 'former', userIds?: number[]): Promise<Roster> {
    const where = { ...(of === 'current' ? EMPLOYED : { NOT: EMPLOYED }), ...(userIds && { userId: { in: userIds } }) };
    const user = { select: { username: true, email: true } };
    const select = { userId: true, firstName: true, lastName: true, employeeNumber: true, user };
    return new Roster(await this.db.client.staff.findMany({ where, select, orderBy: { id: 'asc' } }));
  }

  async plan(actor: Locked, file: StaffFile, given: Context): Promise<ImportPlan> {
    const context: Planning = { ...given, people: new Map() };
    context.report('checking', 0, file.rows.length);
    const matches = await this.matchRows(actor, file.rows, context);
    const { rows, faults, warnings } = await this.planRows(actor, matches, context);
    const missing = context.deactivation && (await this.missing(actor, file, matches, context, context.deactivation));
    const leavers = missing?.leavers ?? [];
    return {
      rows,
      leavers,
      missing: missing?.people,
      faults: [
        file.faults,
        faults,
        missing?.faults ?? [],
        await this.emailFaults(actor, rows),
        await this.adminFaults(actor, [...rows, ...leavers]),
      ].flat(),
      warnings: warnings.concat(missing?.warnings ?? []),
      people: context.people,
    };
  }

  /** Judges again what depends on other hotels, or on people outside the file. Locks those whose email changes. */
  async lateFaults(actor: Locked, { rows, leavers }: ImportPlan): Promise<Fault[]> {
    for (const batch of batchesOf(rows.filter(changesEmail))) await this.locks.lockUser(...userIdsOf(batch));
    return [...(await this.emailFaults(actor, rows)), ...(await this.adminFaults(actor, [...rows, ...leavers]))];
  }

  private async planRows(
    { access }: Locked,
    matches: MatchedRow[],
    { questions, report }: Context,
  ): Promise<Pick<ImportPlan, 'rows' | 'faults' | 'warnings'>> {
    const proposals = await this.proposals(matches);
    const reader = new RowReader(access.hotel);
    const notes = new RowNotes(access.at);
    const rows: RowPlan[] = [];
    const faults: Fault[] = [];
    for (const [index, match] of matches.entries()) {
      report('checking', index, matches.length);
      await this.letOthersBy(index);
      const { staffRow, employee } = match;
      const stored = employee && cellsOf(access, employee);
      const { values, note } = reconcile(staffRow, stored);
      if (match.dropsNumber) values.employee_number = '';
      values.username = proposals.get(staffRow) ?? values.username;
      const read = reader.read({ ...staffRow, values }, stored);
      const { row } = staffRow;
      const place: Place = { row, complain: (column, message) => faults.push({ row, column, message }) };
      const leavesNavsOpen = employee && values.navs === '';
      const fields = leavesNavsOpen
        ? withNavsOfNewRoles(access, employee.job, read.fields, { questions, place })
        : read.fields;
      const outcome = planRow(access, row, employee, fields, staffRow.hasPlainStatus);
      faults.push(...match.faults, ...read.faults, ...(Array.isArray(outcome) ? outcome : match.taken));
      const plan = Array.isArray(outcome) ? null : outcome;
      if (plan) rows.push(plan);
      notes.add(staffRow, match, plan, note);
    }
    return { rows, faults, warnings: notes.warnings() };
  }

  private async matchRows(
    { access }: Locked,
    rows: StaffRow[],
    { roster, questions, people }: Planning,
  ): Promise<MatchedRow[]> {
    const names = rows
      .flatMap(({ values }) => Object.values(loginNamesOf(values)))
      .filter((name) => name && !catchRefusal(() => assertStorable(name)));
    const owners = await this.names.ownersOf(names);
    const colleagues = rows.flatMap(({ values }) =>
      values.username || values.email.includes('@')
        ? roster.identifiedBy(values)
        : [...roster.identifiedBy(values), ...roster.namesakesOf(values).slice(0, MOST_NAMESAKES)],
    );
    const userIds = new Set([
      ...names.flatMap((name) => owners.ownerOf(name) ?? []),
      ...colleagues.map(({ userId }) => userId),
    ]);
    const employees = new Map<number, Employee>();
    for await (const batch of this.db.batchesGivingWay([...userIds])) {
      for (const person of (await this.facts.people(batch)).values()) {
        const job = jobIn(person, access.hotel);
        if (job) employees.set(person.id, { person, job });
        people.set(person.id, person);
      }
    }
    const matcher = new RowMatcher(owners, employees, new PersonFinder(rows, roster, employees, questions));
    const matches: MatchedRow[] = [];
    for (const [index, staffRow] of rows.entries()) {
      await this.letOthersBy(index);
      matches.push({ ...matcher.match(staffRow), staffRow });
    }
    return matches;
  }

  private async letOthersBy(rowsDone: number): Promise<void> {
    if (rowsDone % ROWS_PER_YIELD === 0) await yieldToEventLoop();
    if (rowsDone > 0 && rowsDone % ROWS_PER_GIVING_WAY === 0) await this.db.giveWayIfAsked();
  }

  private async proposals(matches: MatchedRow[]): Promise<Map<StaffRow, string | undefined>> {
    const rows = matches.filter(({ needsUsername }) => needsUsername).map(({ staffRow }) => staffRow);
    if (rows.length === 0) return new Map();
    const inFile = new Set(matches.map(({ staffRow }) => likenessOf(staffRow.values.username)));
    const usernames = await proposeUsernames(
      rows.map(({ values }) => usernameStem(values, values.employee_number)),
      async (names) => {
        const owners = await this.names.ownersOf(names);
        return new Set(names.filter((name) => owners.isFree(name) && !inFile.has(likenessOf(name))));
      },
    );
    return new Map(rows.map((row, index) => [row, usernames[index]]));
  }

  private async missing(
    { access }: Locked,
    { rows, passedOver }: StaffFile,
    matches: MatchedRow[],
    { roster, people }: Planning,
    deactivation: Deactivation,
  ): Promise<MissingPlan> {
    const skipped = passedOver.flatMap((values) => {
      const identified = roster.identifiedBy(values);
      return identified.length > 0 ? identified : roster.namesakesOf(values);
    });
    const listed = new Set([
      ...matches.map(({ employee }) => employee?.person.id),
      ...skipped.map(({ userId }) => userId),
    ]);
    const open = await this.db.client.staff.findMany({
      where: { ...EMPLOYED, ...whereOpen(new Date(access.at)) },
      select: { id: true, userId: true },
      orderBy: { id: 'asc' },
    });
    const unlisted: Employee[] = [];
    for await (const batch of this.db.batchesGivingWay(open.filter(({ userId }) => !listed.has(userId))))
      unlisted.push(...(await this.facts.employees({ id: { in: batch.map(({ id }) => id) } })));
    for (const { person } of unlisted) if (!people.has(person.id)) people.set(person.id, person);
    const plan = planMissing(access, unlisted, deactivation);
    if (rows.length === 0 && plan.leavers.length > 0)
      plan.faults.push({ row: null, column: null, message: 'The file lists nobody, so it cannot say who has left.' });
    return plan;
  }

  private async emailFaults(actor: Locked, rows: RowPlan[]): Promise<Fault[]> {
    const faults: Fault[] = [];
    for await (const batch of this.db.batchesGivingWay(rows.filter(changesEmail))) {
      const refusals = await this.credentials.refusalsFor(actor, userIdsOf(batch));
      for (const { edit, preview } of batch) {
        const refusal = refusals.get(edit.person.id);
        if (refusal)
          faults.push(refusalFault(preview.row, 'email', Object.assign(forbidden(refusal.detail), { refusal })));
      }
    }
    return faults;
  }

  /** Whether an admin remains depends on the file as a whole. */
  private async adminFaults(actor: Locked, rows: RowPlan[]): Promise<Fault[]> {
    const removals = new Set(
      editsRemovingAdmins(
        actor.access,
        rows.map(({ edit }) => edit),
      ),
    );
    try {
      await this.changes.assertAdminRemains(
        actor.access,
        rows.map(({ edit }) => edit),
      );
      return [];
    } catch (error) {
      return rows
        .filter(({ edit }) => removals.has(edit))
        .map(({ preview }) => refusalFault(preview.row || null, null, error));
    }
  }
}
