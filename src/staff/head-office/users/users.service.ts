import { Injectable } from '@nestjs/common';
import { AccessLocks, type Locked } from '../../../access/access-locks.js';
import type { Actor } from '../../../access/actor.js';
import { HeadOfficeScope } from '../../../access/cross-hotel/head-office-scope.js';
import { NOBODY, type Person, type PlatformRoleFacts } from '../../../access/facts/facts.js';
import {
  assertNotAbove,
  assertSuperuserRemains,
  authorizeActiveSwitch,
  authorizePlatformAccess,
} from '../../../access/rules/head-office.js';
import { AuditService, changedFields, userTarget } from '../../../audit/audit.service.js';
import { Database } from '../../../infra/database/database.js';
import { ApiError } from '../../../infra/http/api-error.js';
import type { Precondition } from '../../../infra/http/entity-tag.js';
import { AccountsService } from '../../../users/accounts.service.js';
import { credentialChanges } from '../../../users/credential-changes.js';
import { CredentialsService } from '../../../users/credentials.service.js';
import type { IssuedLink } from '../../../users/links/password-links.dto.js';
import { PasswordLinksService } from '../../../users/links/password-links.service.js';
import { type NewPassword, PasswordPolicyService } from '../../../users/passwords/password-policy.service.js';
import { detailsOf, platformAccessOf } from './present-user.js';
import { UserDirectoryService } from './user-directory.service.js';
import type { NewUser, UserRecord, UserUpdate } from './users.dto.js';

/** Changes to a login as a whole. */
@Injectable()
export class UsersService {
  constructor(
    private readonly db: Database,
    private readonly office: HeadOfficeScope,
    private readonly locks: AccessLocks,
    private readonly directory: UserDirectoryService,
    private readonly accounts: AccountsService,
    private readonly credentials: CredentialsService,
    private readonly links: PasswordLinksService,
    private readonly passwords: PasswordPolicyService,
    private readonly audit: AuditService,
  ) {}

  async create(caller: Actor, input: NewUser): Promise<UserRecord> {
    const { username, email = null } = input;
    const password = await this.preparePassword(input);
    return this.office.change(caller, async (actor) => {
      const blank = { ...NOBODY, username, isActive: true };
      const planned = await this.plan(blank, input);
      authorizePlatformAccess(actor.access, blank, planned);
      const { firstName, lastName, phoneNumber, isSuperuser, mustChangePassword } = planned;
      const account = { username, email, firstName, lastName, phoneNumber, isSuperuser, mustChangePassword };
      const person = await this.accounts.create({
        ...account,
        emailSetterId: email ? actor.userId : null,
        password,
        passwordSetterId: password ? actor.userId : null,
      });
      await this.assignRoles(person.id, planned.platformRoles);
      this.audit.record(actor, {
        action: 'user.create',
        target: userTarget(person),
        after: { email, ...detailsOf(planned), ...platformAccessOf(planned) },
      });
      return this.directory.read(actor, person.id);
    });
  }

  async update(
    caller: Actor,
    id: number,
    update: UserUpdate,
    precondition: Precondition<UserRecord>,
  ): Promise<UserRecord> {
    const { username, email } = update;
    const password = await this.preparePassword(update, id);
    return this.office.change(caller, async (actor) => {
      await this.locks.lockUser(id);
      precondition(await this.directory.read(actor, id));
      const before = await this.accounts.wholePerson(id);
      const after = await this.plan(before, update);
      const changes = credentialChanges(before, { username, email, password });
      if (changes) await this.credentials.assertMayChange(actor, id);
      await this.judge(actor, before, after);
      await this.store(actor, before, after);
      if (changes) await this.accounts.setCredentials(actor, id, changes);
      return this.directory.read(actor, id);
    });
  }

  issueLink(caller: Actor, id: number): Promise<IssuedLink> {
    return this.office.change(caller, (actor) => this.links.issue(actor, id));
  }

  private async preparePassword(fields: UserUpdate, userId?: number): Promise<NewPassword | null> {
    if (fields.password === undefined) return null;
    return this.passwords.prepare('password', fields.password, {
      userId,
      atHeadOffice: userId === undefined,
      names: [fields.username, fields.email, fields.first_name, fields.last_name],
    });
  }

  /** The person as they would be. */
  private async plan(person: Person, fields: UserUpdate): Promise<Person> {
    return {
      ...person,
      firstName: fields.first_name ?? person.firstName,
      lastName: fields.last_name ?? person.lastName,
      phoneNumber: fields.phone_number === undefined ? person.phoneNumber : (fields.phone_number ?? ''),
      isActive: fields.is_active ?? person.isActive,
      isSuperuser: fields.is_superuser ?? person.isSuperuser,
      mustChangePassword: person.mustChangePassword || fields.password !== undefined,
      platformRoles: fields.platform_roles ? await this.findRoles(fields.platform_roles) : person.platformRoles,
    };
  }

  private async judge({ access }: Locked<Actor>, before: Person, after: Person): Promise<void> {
    const { viewerThere, activeSuperusers } = await this.directory.viewpoint(access, [before]);
    assertNotAbove(access, before);
    if (before.isActive !== after.isActive) authorizeActiveSwitch(access, before, viewerThere);
    authorizePlatformAccess(access, before, after);
    assertSuperuserRemains(before, after, activeSuperusers);
  }

  private async store(actor: Locked<Actor>, before: Person, after: Person): Promise<void> {
    const { id, firstName, lastName, phoneNumber, isActive, isSuperuser } = after;
    const target = userTarget(after);
    await this.db.client.user.update({
      where: { id },
      data: { firstName, lastName, phoneNumber, isSuperuser },
    });

    const details = changedFields(detailsOf(before), detailsOf(after));
    if (details) this.audit.record(actor, { action: 'user.update', target, ...details });

    const access = changedFields(platformAccessOf(before), platformAccessOf(after));
    if (access) {
      await this.assignRoles(id, after.platformRoles);
      this.audit.record(actor, { action: 'platform_access.change', target, ...access });
    }

    if (isActive !== before.isActive) await this.accounts.setActive(actor, before, isActive);
  }

  private async findRoles(slugs: string[]): Promise<PlatformRoleFacts[]> {
    const roles = await this.db.client.platformRole.findMany({ where: { slug: { in: slugs } } });
    const faults = [...new Set(slugs)]
      .filter((slug) => !roles.some((role) => role.slug === slug))
      .map((slug) => `"${slug}" is not a platform role.`);
    if (faults.length > 0) throw new ApiError(400, 'invalid_roles', faults.join(' '), { platform_roles: faults });
    return roles;
  }

  private async assignRoles(userId: number, roles: readonly PlatformRoleFacts[]): Promise<void> {
    await this.db.client.platformAssignment.deleteMany({ where: { userId } });
    await this.db.client.platformAssignment.createMany({ data: roles.map(({ id }) => ({ userId, roleId: id })) });
  }
}
