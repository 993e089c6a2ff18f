import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Locked } from '../../access/access-locks.js';
import { type Employee, jobIn } from '../../access/facts/facts.js';
import { FactsReader } from '../../access/facts/facts-reader.js';
import { editsRemovingAdmins } from '../../access/rules/an-admin-remains.js';
import { batchesOf } from '../../infra/database/batches.js';
import { forbidden, refusalOf } from '../../infra/http/api-error.js';
import { assertStorable } from '../../infra/http/json-body.js';
import type { TableRow } from '../../infra/spreadsheets/index.js';
import { StaffChangesService } from '../../permissions/staff-changes/staff-changes.service.js';
import { CredentialsService } from '../../users/credentials.service.js';
import { LoginNamesService } from '../../users/login-names.service.js';
import { cellsOf, type Column } from './columns.js';
import type { Fault } from './faults.js';
import { planRow, refusalFault, type RowPlan } from './plan-row.js';
import type { Report } from './progress.service.js';
import { loginNamesOf, RowMatcher } from './row-matcher.js';
import { RowReader } from './row-reader.js';

const ROWS_PER_BATCH = 50;

export interface ImportPlan {
  /** Only the rows that change something. */
  rows: RowPlan[];
  faults: Fault[];
  warnings: string[];
}

/** Works out all that a file would do and all that is wrong with it, and stores nothing. */
@Injectable()
export class ImportPlanner {
  constructor(
    private readonly facts: FactsReader,
    private readonly names: LoginNamesService,
    private readonly changes: StaffChangesService,
    private readonly credentials: CredentialsService,
  ) {}

  async plan(actor: Locked, rows: TableRow<Column>[], report: Report): Promise<ImportPlan> {
    const { access } = actor;
    report('checking', 0, rows.length);
    const matcher = await this.matcherFor(actor, rows);
    const reader = new RowReader(access.hotel);
    const plan: ImportPlan = { rows: [], faults: [], warnings: [] };
    for (const [index, row] of rows.entries()) {
      if (index % ROWS_PER_BATCH === 0) {
        report('checking', index, rows.length);
        await yieldToEventLoop();
      }
      const { employee, taken, warning, ...match } = matcher.match(row);
      const { fields, faults } = reader.read(row, employee && cellsOf(access, employee));
      const outcome = planRow(access, row.row, employee, fields);
      plan.faults.push(...match.faults, ...faults, ...(Array.isArray(outcome) ? outcome : taken));
      if (outcome && !Array.isArray(outcome)) plan.rows.push(outcome);
      if (warning) plan.warnings.push(warning);
    }
    const numbered = rows.find(({ numeric }) => numeric.includes('username'));
    if (numbered) {
      plan.warnings.push(
        `Usernames are stored as numbers, first in row ${numbered.row}. Check that none has lost a leading 0.`,
      );
    }
    const faults = plan.faults.concat(
      await this.emailFaults(actor, plan.rows),
      await this.adminFaults(actor, plan.rows),
    );
    return { ...plan, faults };
  }

  private async matcherFor({ access }: Locked, rows: TableRow<Column>[]): Promise<RowMatcher> {
    const names = rows
      .flatMap(({ values }) => Object.values(loginNamesOf(values)))
      .filter((name) => name && !refusalOf(() => assertStorable(name)));
    const owners = await this.names.ownersOf(names);
    const employees = new Map<number, Employee>();
    for (const batch of batchesOf(names)) {
      for (const person of (await this.facts.people(batch.flatMap((name) => owners.ownerOf(name) ?? []))).values()) {
        const job = jobIn(person, access.hotel);
        if (job) employees.set(person.id, { person, job });
      }
    }
    return new RowMatcher(owners, employees);
  }

  private async emailFaults(actor: Locked, rows: RowPlan[]): Promise<Fault[]> {
    const faults: Fault[] = [];
    for (const batch of batchesOf(rows.filter(({ newEmail }) => newEmail !== undefined))) {
      const refusals = await this.credentials.lockAndCheck(
        actor,
        batch.map(({ edit }) => edit.person.id),
      );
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
      return rows.filter(({ edit }) => removals.has(edit)).map(({ preview }) => refusalFault(preview.row, null, error));
    }
  }
}
