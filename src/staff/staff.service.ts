import { Injectable } from '@nestjs/common';
import { AccessLocks, type Locked } from '../access/access-locks.js';
import type { HotelActor } from '../access/actor.js';
import { type Employee, NOBODY, type Person } from '../access/facts/facts.js';
import { FactsReader } from '../access/facts/facts-reader.js';
import { authorizeJobEdit } from '../access/rules/authorize-job-edit.js';
import { assertNotUpward } from '../access/rules/not-upward.js';
import { type JobFields, planHire, planJob } from '../access/rules/plan-job.js';
import { AuditService } from '../audit/audit.service.js';
import { SessionStore } from '../auth/sessions/session-store.js';
import { Database } from '../infra/database/database.js';
import { found } from '../infra/http/api-error.js';
import type { Done } from '../infra/http/responses.js';
import { StaffChangesService } from '../permissions/staff-changes/staff-changes.service.js';
import { AccountsService } from '../users/accounts.service.js';
import { CredentialsService } from '../users/credentials.service.js';
import { PasswordHasher } from '../users/password-hasher.js';
import { presentStaff } from './directory/present-staff.js';
import type { NewStaff, StaffRecord, StaffUpdate } from './staff.dto.js';

/** The life of a staff account, from hiring to leaving. */
@Injectable()
export class StaffService {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly facts: FactsReader,
    private readonly changes: StaffChangesService,
    private readonly accounts: AccountsService,
    private readonly credentials: CredentialsService,
    private readonly hasher: PasswordHasher,
    private readonly sessions: SessionStore,
    private readonly audit: AuditService,
  ) {}

  /** Always a new user: an existing one joins only by redeeming a registration code. */
  async create(caller: HotelActor, { username, password, email, ...fields }: NewStaff): Promise<StaffRecord> {
    const passwordHash = password === undefined ? null : await this.hasher.hash(password);
    return this.locked(caller, async (actor) => {
      // Judged before the name is looked up, so that a refused caller learns nothing of which names exist.
      authorizeJobEdit(actor.access, planHire(actor.access, NOBODY, fields));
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
    return this.db.inHotel(caller.access.hotel.id, async () => change(await this.locks.lockHotel(caller)));
  }
}
