import { Injectable } from '@nestjs/common';
import { AccessLocks, type Locked } from '../access/access-locks.js';
import type { HotelActor } from '../access/actor.js';
import { isOpen, isWorking } from '../access/facts/employment.js';
import { type Employee, isPlatformUser, NOBODY, type Person } from '../access/facts/facts.js';
import { FactsReader } from '../access/facts/facts-reader.js';
import { authorizeJobEdit } from '../access/rules/authorize-job-edit.js';
import { assertMayHireWithPassword } from '../access/rules/known-passwords.js';
import { assertNotUpward } from '../access/rules/not-upward.js';
import { assertNoWiderReach } from '../access/rules/own-department.js';
import { findDepartmentId, type JobFields, planHire, planJob } from '../access/rules/plan-job.js';
import { AuditService } from '../audit/audit.service.js';
import { SessionStore } from '../auth/sessions/session-store.js';
import { Database } from '../infra/database/database.js';
import { found } from '../infra/http/api-error.js';
import type { Precondition } from '../infra/http/entity-tag.js';
import { defineRefusal } from '../infra/http/refusal.js';
import type { Done } from '../infra/http/responses.js';
import type { PasswordOutcome } from '../permissions/staff-changes/known-passwords.service.js';
import { StaffChangesService } from '../permissions/staff-changes/staff-changes.service.js';
import { AccountsService } from '../users/accounts.service.js';
import { type CredentialChanges, credentialChanges } from '../users/credential-changes.js';
import { CredentialsService } from '../users/credentials.service.js';
import { type Holder, type NewPassword, PasswordPolicyService } from '../users/passwords/password-policy.service.js';
import { presentStaff } from './directory/present-staff.js';
import { JobOffer, type NewStaff, type StaffRecord, type StaffUpdate } from './staff.dto.js';
import { TakenNamesService } from './taken-names.service.js';

const notYoursToSignOut = defineRefusal({
  code: 'signed_in_elsewhere',
  params: { username: 'string' },
  sentence: ({ username }) =>
    `${username} is not working here now, so none of their logins reaches this hotel. Their logins elsewhere are not yours to end.`,
});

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
    private readonly policy: PasswordPolicyService,
    private readonly sessions: SessionStore,
    private readonly audit: AuditService,
    private readonly names: TakenNamesService,
  ) {}

  /** Always a new user: an existing one joins by a registration code, or through head office. */
  async create(caller: HotelActor, { username, password: text, email, ...fields }: NewStaff): Promise<StaffRecord> {
    const holder = { hotel: caller.access.hotel, names: [username, email, fields.first_name, fields.last_name] };
    const password = text === undefined ? null : await this.policy.prepare('password', text, holder);
    return this.locked(caller, { isUrgent: false }, async (actor) => {
      // Judged before the name is looked up, so that a refused caller learns nothing of which names exist.
      const hire = planHire(actor.access, NOBODY, fields);
      authorizeJobEdit(actor.access, hire);
      if (password) assertMayHireWithPassword(actor.access, hire.after);
      await this.names.assertFree(actor.access, { username, email });
      const person = await this.accounts.create({
        username,
        email,
        emailSetterId: email ? actor.userId : null,
        password,
        mustChangePassword: password !== null,
        passwordSetterId: password ? actor.userId : null,
      });
      return presentStaff(actor.access, await this.hire(actor, person, fields, 'create'));
    });
  }

  async hire(
    actor: Locked,
    person: Person,
    fields: JobFields,
    via: string,
  ): Promise<Employee & { passwords: PasswordOutcome }> {
    const { staffIds, passwords } = await this.changes.apply(actor, [planHire(actor.access, person, fields)], { via });
    return { ...(await this.facts.employee(found(staffIds.get(person.id), 'staff member'))), passwords };
  }

  /** Hires someone who already has an account. */
  async employ(actor: Locked, person: Person, { email, ...fields }: JobOffer, via: string): Promise<StaffRecord> {
    // Someone who has worked here brings their history into the department that they join.
    const former = await this.db.client.staff.findFirst({ where: { userId: person.id }, select: { id: true } });
    const departmentId = findDepartmentId(actor.access.hotel, fields.department ?? null);
    if (former) assertNoWiderReach(actor.access, { ...former, departmentId });
    const { job, passwords } = await this.hire(actor, person, fields, via);
    // Judged after the hire, so that the job they are being given counts.
    await this.changeCredentials(actor, person, { email });
    return { ...presentStaff(actor.access, await this.facts.employee(job.id)), ...passwords };
  }

  async update(
    caller: HotelActor,
    staffId: number,
    { username, password: text, email, ...fields }: StaffUpdate,
    precondition: Precondition<StaffRecord>,
  ): Promise<StaffRecord> {
    const names = [username, email, fields.first_name, fields.last_name];
    const password = text === undefined ? null : await this.preparePassword(caller, staffId, text, names);
    return this.locked(caller, { isUrgent: fields.is_active === false }, async (actor) => {
      const { person, job } = await this.facts.employee(staffId);
      precondition(presentStaff(actor.access, { person, job }));
      // First, so that the edit is judged against the password that they end up with.
      await this.changeCredentials(actor, person, { username, email, password });
      const edit = { person, before: job, after: planJob(actor.access, job, fields) };
      const { passwords } = await this.changes.apply(actor, [edit], { via: 'edit' });
      return { ...presentStaff(actor.access, await this.facts.employee(staffId)), ...passwords };
    });
  }

  delete(caller: HotelActor, staffId: number): Promise<void> {
    return this.locked(caller, { isUrgent: true }, async (actor) => {
      const { person, job } = await this.facts.employee(staffId);
      await this.changes.apply(actor, [{ person, before: job, after: null }], { via: 'delete' });
    });
  }

  /** Ends each login that could act in this hotel. Those that serve only another hotel or head office are not its to end. */
  signOut(caller: HotelActor, staffId: number): Promise<Done> {
    return this.locked(caller, { isUrgent: true }, async (actor) => {
      const { person, job } = await this.facts.employee(staffId);
      assertNotUpward(actor.access, { person, job });
      const { id: userId, username } = person;
      const whole = await this.accounts.wholePerson(userId);
      const isOursAlone =
        !isPlatformUser(whole) && !whole.jobs.some((each) => each.id !== job.id && isOpen(each, actor.access.at));
      const reachingUs = {
        id: { gte: job.firstLoginId },
        OR: [{ everyHotel: true }, { hotelIds: { has: job.hotelId } }],
      };
      if (isOursAlone || actor.scope === 'all') await this.sessions.end({ userId });
      else if (isWorking(job, actor.access.at)) await this.sessions.end({ userId, ...reachingUs });
      else throw notYoursToSignOut({ username });
      this.audit.record(actor, { action: 'staff.sign_out', target: { type: 'staff', id: staffId, name: username } });
      return { detail: `${username} is signed out everywhere.` };
    });
  }

  private async changeCredentials(actor: Locked, person: Person, sent: CredentialChanges): Promise<void> {
    const changes = credentialChanges(person, sent);
    if (!changes) return;
    await this.credentials.assertMayChange(actor, person.id);
    await this.names.assertFree(actor.access, changes, person.id);
    await this.accounts.setCredentials(actor, person.id, changes);
  }

  private async preparePassword(
    { access: { hotel } }: HotelActor,
    staffId: number,
    text: string,
    names: Holder['names'],
  ): Promise<NewPassword> {
    const { person } = await this.db.inHotel(hotel.id, () => this.facts.employee(staffId));
    return this.policy.prepare('password', text, { userId: person.id, hotel, names });
  }

  private locked<T>(
    caller: HotelActor,
    { isUrgent }: { isUrgent: boolean },
    change: (actor: Locked) => Promise<T>,
  ): Promise<T> {
    return this.db.inHotel(caller.access.hotel.id, async () =>
      change(await (isUrgent ? this.locks.lockHotelUrgently(caller) : this.locks.lockHotel(caller))),
    );
  }
}
