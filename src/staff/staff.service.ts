import { Injectable } from '@nestjs/common';
import type { HotelActor } from '../access/actor.js';
import { Authority, type Locked } from '../access/authority.service.js';
import { NOBODY, type Employee, type Person } from '../access/facts/facts.js';
import { FactsReader } from '../access/facts/facts-reader.js';
import { judgeJobEdit } from '../access/rules/judge-job-edit.js';
import { assertNotUpward } from '../access/rules/not-upward.js';
import { planHire, planJob, type JobFields } from '../access/rules/plan-job.js';
import { AuditService } from '../audit/audit.service.js';
import { AccountsService } from '../auth/accounts/accounts.service.js';
import { PasswordHasher } from '../auth/accounts/password-hasher.js';
import { SessionsService } from '../auth/sessions/sessions.service.js';
import { Database } from '../database/database.js';
import { found } from '../http/api-error.js';
import type { Done } from '../http/responses.js';
import { JobChangesService } from '../permissions/job-changes/job-changes.service.js';
import { CredentialsService } from './credentials/credentials.service.js';
import { presentStaff } from './present-staff.js';
import type { NewStaff, StaffRecord, StaffUpdate } from './staff.dto.js';

/** The life of a staff account, from hiring to leaving. */
@Injectable()
export class StaffService {
  constructor(
    private readonly db: Database,
    private readonly authority: Authority,
    private readonly facts: FactsReader,
    private readonly changes: JobChangesService,
    private readonly accounts: AccountsService,
    private readonly credentials: CredentialsService,
    private readonly hasher: PasswordHasher,
    private readonly sessions: SessionsService,
    private readonly audit: AuditService,
  ) {}

  /** Always a new user: an existing one joins only by redeeming a registration code. */
  async create(caller: HotelActor, { username, password, email, ...fields }: NewStaff): Promise<StaffRecord> {
    const passwordHash = password === undefined ? null : await this.hasher.hash(password);
    return this.locked(caller, async (actor) => {
      // Judged before the name is looked up, so that a refused caller learns nothing of which names exist.
      judgeJobEdit(actor.access, planHire(actor.access, NOBODY, fields));
      const person = await this.accounts.create({
        username,
        email,
        passwordHash,
        mustChangePassword: passwordHash !== null,
      });
      return presentStaff(actor.access, await this.hire(actor, person, fields, 'create'));
    });
  }

  async hire(actor: Locked, person: Person, fields: JobFields, via: string): Promise<Employee> {
    const staffIds = await this.changes.apply(actor, [planHire(actor.access, person, fields)], { via });
    return this.facts.employee(found(staffIds.get(person.id), 'staff member'));
  }

  async update(caller: HotelActor, staffId: number, { password, email, ...fields }: StaffUpdate): Promise<StaffRecord> {
    const hash = password === undefined ? null : await this.hasher.hash(password);
    return this.locked(caller, async (actor) => {
      const { person, job } = await this.facts.employee(staffId);
      const changesEmail = email !== undefined && email !== person.email;
      if (hash || changesEmail) await this.credentials.assertMayChange(actor, person.id);
      await this.changes.apply(actor, [{ person, before: job, after: planJob(actor.access, job, fields) }], {
        via: 'edit',
      });
      if (changesEmail) await this.accounts.setEmail(actor, person.id, email);
      if (hash) await this.accounts.setPassword(actor, person.id, { hash, mustChange: true, action: 'password.set' });
      return presentStaff(actor.access, await this.facts.employee(staffId));
    });
  }

  delete(caller: HotelActor, staffId: number): Promise<void> {
    return this.locked(caller, async (actor) => {
      const { person, job } = await this.facts.employee(staffId);
      await this.changes.apply(actor, [{ person, before: job, after: null }], { via: 'delete' });
    });
  }

  /** Ends every login, since any of them could act in this hotel. */
  signOut(caller: HotelActor, staffId: number): Promise<Done> {
    return this.locked(caller, async (actor) => {
      const employee = await this.facts.employee(staffId);
      assertNotUpward(actor.access, employee);
      const { id: userId, username } = employee.person;
      await this.sessions.end({ userId });
      this.audit.record(actor, { action: 'staff.sign_out', target: { type: 'staff', id: staffId, name: username } });
      return { detail: `${username} is signed out everywhere.` };
    });
  }

  private locked<T>(caller: HotelActor, change: (actor: Locked) => Promise<T>): Promise<T> {
    return this.db.inHotel(caller.access.hotel.id, async () => change(await this.authority.lockHotel(caller)));
  }
}
