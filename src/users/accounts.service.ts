import { Injectable } from '@nestjs/common';
import type { Origin } from '../access/actor.js';
import { NOBODY, type Person } from '../access/facts/facts.js';
import { EMPLOYED } from '../access/facts/facts-reader.js';
import { policyFor } from '../access/rules/strictest-policy.js';
import type { AuditAction } from '../audit/actions.js';
import { AuditService } from '../audit/audit.service.js';
import type { Prisma, User } from '../generated/prisma/client.js';
import { batchesOf } from '../infra/database/batches.js';
import { insertRows, updateRows, withIds } from '../infra/database/bulk-write.js';
import { Database } from '../infra/database/database.js';
import { type ApiError, conflict, found, invalidField } from '../infra/http/api-error.js';
import type { CredentialChanges } from './credential-changes.js';
import { isNewEmail, loginKey } from './login-key.js';
import { LoginNamesService } from './login-names.service.js';
import { latestHashes, type NewPassword } from './passwords/password-policy.service.js';
import { UserTies } from './user-ties.js';

/** The database fills these. */
type SearchColumn = 'searchText' | 'nameSearchText';
/** These start at their defaults. */
type PolicyColumn =
  | 'passwordSetAt'
  | 'formerPasswordHashes'
  | 'passwordRulesMet'
  | 'passwordBreaksRules'
  | 'failedLogins'
  | 'lockedUntil'
  | 'unlockedAt'
  | 'lastUsedAt'
  | 'reopenedAt'
  | 'formerUsernames'
  | 'erasedAt';

export type NewAccount = Pick<User, 'username'> &
  Partial<Omit<User, 'usernameKey' | 'emailKey' | 'confirmedEmailKey' | SearchColumn | PolicyColumn>>;

export interface PasswordChange {
  password: NewPassword;
  /** Whether someone other than the holder chose it. */
  mustChange: boolean;
  /** The admin who chose it or issued its link; null for the command line. Left out, the one before is kept. */
  setterId?: number | null;
  action: AuditAction;
  /** The login that is making the change. Every other one ends. */
  keepSessionId?: number | null;
  /** Only where the holder showed a current password of their own choosing. */
  keepPins?: boolean;
  /** Only where nobody else knew the old password. */
  keepPasskeys?: boolean;
  /** Only where the change came through that address. */
  keepConfirmedEmail?: boolean;
}

/** Where a password came from, if from an admin. */
export interface PasswordOrigin {
  setterId: number;
  /** Null for someone who has never worked in this hotel and is not at head office: their name is another hotel's data. */
  setterName: string | null;
  /** It is still the one that they set. */
  isKnown: boolean;
}

export const FIRST_SUPERUSER = 'admin';

function nameTaken(field: 'username' | 'email', name: string): ApiError {
  return conflict(`${field}_taken`, `The ${field} "${name}" is already in use.`, field);
}

function isCalled({ username, email }: Person, name: string): boolean {
  return [username, email ?? username].map(loginKey).includes(loginKey(name));
}

function identityOf(username: string, email: string | null | undefined): Pick<User, 'usernameKey' | 'emailKey'> {
  return {
    usernameKey: loginKey(username),
    emailKey: email ? loginKey(email) : null,
  };
}

type NewUser = Omit<User, 'id' | 'confirmedEmailKey' | SearchColumn | PolicyColumn> & { id?: number };

function asUser(account: NewAccount): NewUser {
  const blank = {
    email: null,
    emailSetterId: null,
    firstName: '',
    lastName: '',
    phoneNumber: '',
    passwordHash: null,
    passwordSetterId: null,
    lastLoginAt: null,
  };
  const flags = { mustChangePassword: false, isSuperuser: false, isActive: true };
  const given = Object.fromEntries(Object.entries(account).filter(([, value]) => value !== undefined)) as NewAccount;
  return { ...blank, ...flags, createdAt: new Date(), ...given, ...identityOf(account.username, account.email) };
}

function asNewPerson(user: NewUser & { id: number }): Person {
  const { id, username, email, firstName, lastName, phoneNumber, isActive, isSuperuser, mustChangePassword } = user;
  return {
    ...NOBODY,
    id,
    username,
    email,
    firstName,
    lastName,
    phoneNumber,
    isActive,
    isSuperuser,
    mustChangePassword,
    passwordSetterId: user.passwordSetterId,
  };
}

/** Writes users and their credentials, in the open transaction. Whether the caller may is decided before this. */
@Injectable()
export class AccountsService {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditService,
    private readonly ties: UserTies,
    private readonly names: LoginNamesService,
  ) {}

  /** By username or email. */
  async findByName(name: string): Promise<User | null> {
    return this.db.client.user.findUnique({ where: { id: (await this.names.ownerOf(name)) ?? 0 } });
  }

  /** The person with their jobs in every hotel. Throws a 404. */
  async wholePerson(userId: number): Promise<Person> {
    return found((await this.ties.people([userId])).get(userId), 'user');
  }

  /** By user id. Call it in a hotel's scope, where a setter's jobs elsewhere do not show. */
  async passwordOrigins(userIds: number[]): Promise<Map<number, PasswordOrigin>> {
    const setter = {
      select: { id: true, username: true, isSuperuser: true, platformRoles: true, jobs: { select: { id: true } } },
    };
    const users = await this.db.client.user.findMany({
      where: { id: { in: userIds }, passwordSetterId: { not: null } },
      select: { id: true, mustChangePassword: true, passwordSetter: setter },
    });
    const origins = new Map<number, PasswordOrigin>();
    for (const { id, mustChangePassword: isKnown, passwordSetter } of users) {
      if (!passwordSetter) continue;
      const { id: setterId, username, isSuperuser, platformRoles, jobs } = passwordSetter;
      origins.set(id, {
        setterId,
        isKnown,
        setterName: isSuperuser || platformRoles.length + jobs.length > 0 ? username : null,
      });
    }
    return origins;
  }

  /** How many of this hotel's staff still have a password that this user set. */
  countPasswordsKnownTo(userId: number): Promise<number> {
    return this.db.client.staff.count({
      where: { ...EMPLOYED, user: { passwordSetterId: userId, mustChangePassword: true } },
    });
  }

  /** A bare `passwordHash` is for an account that no policy can bind yet, such as the first superuser. */
  async create({ password, ...account }: NewAccount & { password?: NewPassword | null }): Promise<Person> {
    await this.assertFree('username', account.username);
    if (account.email) await this.assertFree('email', account.email);
    const passwordHash = password?.hash ?? account.passwordHash;
    const person = found((await this.createMany([{ ...account, passwordHash }]))[0], 'user');
    if (password) await this.storePassword(person.id, password);
    return person;
  }

  /** In the order given. The caller has checked the names with `LoginNamesService`. */
  async createMany(accounts: readonly NewAccount[]): Promise<Person[]> {
    const users = await withIds(this.db.client, 'users', accounts.map(asUser));
    await insertRows(this.db.client, 'users', users);
    await this.names.storeLikenesses(users);
    await this.names.claim(
      users.flatMap(({ id: userId, username, email }) =>
        [username, email ?? username].map((name) => ({ userId, name })),
      ),
    );
    return users.map(asNewPerson);
  }

  /** An admin's edit. The holder must change a password that is set this way. */
  async setCredentials(admin: Origin, userId: number, { username, email, password }: CredentialChanges): Promise<void> {
    if (username !== undefined) await this.setUsername(admin, userId, username);
    if (email !== undefined) await this.setEmail(admin, userId, email);
    if (!password) return;
    await this.setPassword(admin, userId, {
      password,
      mustChange: true,
      setterId: admin.userId,
      action: 'password.set',
    });
  }

  async setUsername(origin: Origin, userId: number, username: string): Promise<void> {
    const person = await this.wholePerson(userId);
    // The start would make a new superuser of that name, and print its password.
    if (loginKey(person.username) === FIRST_SUPERUSER)
      throw invalidField('username', `The first superuser keeps the name "${FIRST_SUPERUSER}".`);
    await this.assertFree('username', username, userId);
    await this.db.client.user.update({
      where: { id: userId },
      data: { username, ...identityOf(username, person.email) },
    });
    await this.names.storeLikenesses([{ ...person, username }]);
    await this.names.claim([{ userId, name: username }]);
    const event = { action: 'username.change', before: { username: person.username }, after: { username } } as const;
    this.audit.recordForUser(origin, { ...person, username }, event);
  }

  async setEmail(origin: Origin, userId: number, email: string | null): Promise<void> {
    const person = await this.wholePerson(userId);
    if (!isNewEmail(person.email, email)) return;
    if (email) await this.assertFree('email', email, userId);
    await this.setEmails(origin, [{ userId, email }]);
  }

  /** The caller has checked the addresses with `LoginNamesService`. Nobody answers for one that is only `restored`. */
  async setEmails(
    origin: Origin,
    wanted: readonly { userId: number; email: string | null }[],
    { restored = false } = {},
  ): Promise<void> {
    if (wanted.length === 0) return;
    const people = await this.ties.people(wanted.map(({ userId }) => userId));
    const changes = wanted.map(({ userId, email }) => ({ person: found(people.get(userId), 'user'), email }));
    const rows = changes.map(({ person: { id, username }, email }) => ({
      id,
      email,
      ...identityOf(username, email),
      confirmedEmailKey: null,
      emailSetterId: restored ? id : origin.userId,
    }));
    await updateRows(this.db.client, 'users', rows);
    await this.names.storeLikenesses(changes.map(({ person, email }) => ({ ...person, email })));
    await this.names.claim(
      changes.flatMap(({ person, email }) =>
        email && !isCalled(person, email) ? [{ userId: person.id, name: email }] : [],
      ),
    );
    // A link may have gone to the old address.
    await this.endLinks(rows.map(({ id }) => id));
    for (const { person, email } of changes) {
      this.audit.recordForUser(origin, person, {
        action: 'email.change',
        before: { email: person.email },
        after: { email },
      });
    }
  }

  async setPassword(origin: Origin, userId: number, change: PasswordChange): Promise<void> {
    const { password, mustChange, setterId, action } = change;
    await this.db.lockRows('users', [userId]);
    const before = await this.db.client.user.findUniqueOrThrow({ where: { id: userId } });
    await this.storePassword(userId, password, {
      mustChangePassword: mustChange,
      passwordSetterId: setterId,
      formerPasswordHashes: latestHashes(before, password.formerToKeep),
    });
    if (!mustChange) await this.db.client.secondFactor.updateMany({ where: { userId }, data: { mayBeSetters: false } });
    await this.endWaysIn([userId], change);
    this.audit.recordForUser(origin, await this.wholePerson(userId), { action });
    if (!change.keepPasskeys) await this.removePasskeys(origin, [userId], 'passkey.void');
  }

  /** Leaves these users with no password, until an admin sets one or issues a link, and no factor that its setter may hold. */
  async voidPasswords(origin: Origin, userIds: readonly number[], cause?: object): Promise<void> {
    const data = { passwordHash: null, mustChangePassword: false, passwordSetterId: null };
    for (const ids of batchesOf(userIds)) {
      await this.rememberPasswords(ids);
      await this.db.client.user.updateMany({ where: { id: { in: ids } }, data });
      await this.endWaysIn(ids);
      const where = { userId: { in: ids }, mayBeSetters: true };
      const factors = await this.db.client.secondFactor.findMany({ where, select: { userId: true } });
      await this.db.client.secondFactor.deleteMany({ where });
      for (const person of (await this.ties.people(ids)).values()) {
        this.audit.recordForUser(origin, person, { action: 'password.void', after: cause });
        if (factors.some(({ userId }) => userId === person.id))
          this.audit.recordForUser(origin, person, { action: 'second_factor.reset' });
      }
      await this.removePasskeys(origin, ids, 'passkey.void');
    }
  }

  /** Gives how many of these users had any. */
  async removePasskeys(origin: Origin, userIds: number[], action: AuditAction): Promise<number> {
    const where = { userId: { in: userIds } };
    const holders = await this.db.client.passkey.groupBy({ by: ['userId'], where });
    if (holders.length === 0) return 0;
    await this.db.client.passkey.deleteMany({ where });
    for (const person of (await this.ties.people(holders.map(({ userId }) => userId))).values())
      this.audit.recordForUser(origin, person, { action });
    return holders.length;
  }

  /** `via` names a path that a reader of the trail would not assume. */
  async setActive(origin: Origin, person: Person, isActive: boolean, via?: string): Promise<void> {
    const { id } = person;
    await this.db.client.user.update({ where: { id }, data: { isActive } });
    this.audit.recordForUser(origin, person, {
      action: isActive ? 'user.reactivate' : 'user.deactivate',
      before: { is_active: !isActive },
      after: { is_active: isActive, ...(via && { via }) },
    });
    if (isActive) return;
    // Otherwise reactivating them would bring old logins and links back to life.
    await this.ties.endLogins([id]);
    await this.endLinks([id]);
    await this.db.client.passwordLink.deleteMany({ where: { issuerId: id } });
  }

  /** Every set-password link and mailed link that these users hold. */
  async endLinks(userIds: number[]): Promise<void> {
    const where = { userId: { in: userIds } };
    await this.db.client.passwordLink.deleteMany({ where });
    await this.db.client.mailToken.deleteMany({ where });
  }

  /** Puts passwords that are about to be voided into the history, where a policy keeps one. */
  private async rememberPasswords(userIds: number[]): Promise<void> {
    const { user: users } = this.db.client;
    for (const { person, hotels } of (await this.ties.withHotels(userIds)).values()) {
      const { password_history: history } = policyFor(person, hotels);
      if (history === null) continue;
      const where = { id: person.id };
      const formerPasswordHashes = latestHashes(await users.findUniqueOrThrow({ where }), history);
      await users.update({ where, data: { formerPasswordHashes } });
    }
  }

  /**
   * Ends every way in that someone who knew the old password could have left for themselves: logins, links, PINs, an
   * identity that they linked, and the confirmation of the email, which may be an address of theirs.
   */
  private async endWaysIn(userIds: number[], kept: Partial<PasswordChange> = {}): Promise<void> {
    const { client } = this.db;
    if (!kept.keepConfirmedEmail)
      await client.user.updateMany({ where: { id: { in: userIds } }, data: { confirmedEmailKey: null } });
    await this.endLinks(userIds);
    await client.secondFactor.deleteMany({ where: { userId: { in: userIds }, confirmedAt: null } });
    if (!kept.keepPins) {
      await this.ties.removePins(userIds);
      await client.ssoIdentity.deleteMany({ where: { userId: { in: userIds }, linkedBy: 'holder' } });
    }
    await this.ties.endLogins(userIds, kept.keepSessionId);
  }

  /**
   * A password that its policy refuses fails the transaction at the very end. Were it sooner, a request that is going
   * to be refused anyway could test guesses against someone's earlier passwords, and leave no trace.
   */
  private async storePassword(
    id: number,
    { hash, rulesMet, fault }: NewPassword,
    more: Prisma.UserUncheckedUpdateInput = {},
  ): Promise<void> {
    if (fault) this.db.openTransaction.beforeCommit.unshift(() => Promise.reject(fault));
    const fresh = { passwordSetAt: new Date(), passwordBreaksRules: false, failedLogins: 0, lockedUntil: null };
    const data = { ...more, ...fresh, passwordHash: hash, passwordRulesMet: rulesMet };
    await this.db.client.user.update({ where: { id }, data });
  }

  private async assertFree(field: 'username' | 'email', name: string, exceptUserId?: number): Promise<void> {
    if (!(await this.names.ownersOf([name])).isFree(name, exceptUserId)) throw nameTaken(field, name);
  }
}
