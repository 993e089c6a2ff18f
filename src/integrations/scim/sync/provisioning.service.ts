import { Injectable } from '@nestjs/common';
import { isPlatformUser, type Person } from '../../../access/facts/facts.js';
import { AuditService, userTarget } from '../../../audit/audit.service.js';
import { Database } from '../../../infra/database/database.js';
import { ApiError, forbidden } from '../../../infra/http/api-error.js';
import { Username } from '../../../infra/http/fields.js';
import { parseInput } from '../../../infra/http/parse-input.js';
import { AccountsService } from '../../../users/accounts.service.js';
import { CredentialsService } from '../../../users/credentials.service.js';
import { loginKey } from '../../../users/login-key.js';
import { LoginNamesService } from '../../../users/login-names.service.js';
import { UserTies } from '../../../users/user-ties.js';
import { quoted, scimError } from '../protocol/errors.js';
import type { Attributes } from '../protocol/schemas.js';
import { detailsOf, emailOf } from './person-details.js';
import { ProblemsService } from './problems.service.js';
import type { Syncing } from './sync.service.js';

class AccountName {
  @Username() userName!: string;
}

const usernameOf = ({ userName }: Attributes): string => parseInput(AccountName, { userName }).userName;

/** The sentence of the refusal that `work` ends in, or null. */
function whyRefused(work: Promise<unknown>): Promise<string | null> {
  return work.then(
    () => null,
    (error: unknown) => (error instanceof ApiError ? error.message : Promise.reject(error as Error)),
  );
}

/** The account behind a SCIM User. All hotels share accounts, so a directory touches one only while it is wholly its own. */
@Injectable()
export class ProvisioningService {
  constructor(
    private readonly db: Database,
    private readonly accounts: AccountsService,
    private readonly names: LoginNamesService,
    private readonly credentials: CredentialsService,
    private readonly ties: UserTies,
    private readonly problems: ProblemsService,
    private readonly audit: AuditService,
  ) {}

  /** A new account, or one that the directory may adopt. Gives its id. */
  async open(syncing: Syncing, attributes: Attributes): Promise<number> {
    const username = usernameOf(attributes);
    let email = emailOf(attributes);
    const names = email === null ? [username] : [username, email];
    for (const name of names) {
      const holder = await this.holderOf(syncing, name);
      if (!holder) continue;
      if (!holder.isOurs) return this.adopt(syncing, holder.person, name, names);
      if (name === username) throw scimError('uniqueness', `The name ${quoted(name)} is that of another user.`);
      const problem = `${username} was created without the address ${name}, which ${holder.person.username} has.`;
      await this.problems.note(syncing.directory.id, [problem]);
      email = null;
    }
    const person = await this.accounts.create({ username, email, ...detailsOf(attributes) });
    this.audit.record(syncing.origin, { action: 'directory.provision', hotelId: null, target: userTarget(person) });
    return person.id;
  }

  /** A name that cannot follow is noted and not refused: the same request may be the one that disables them. */
  async follow(syncing: Syncing, userId: number, before: Attributes, after: Attributes): Promise<void> {
    const { directory, origin } = syncing;
    const email = emailOf(after);
    const changes: [what: string, change: () => Promise<void>][] = [];
    if (after.userName !== before.userName) {
      changes.push(['username', () => this.accounts.setUsername(origin, userId, usernameOf(after))]);
    }
    if (email !== emailOf(before)) changes.push(['email', () => this.accounts.setEmail(origin, userId, email)]);
    for (const [what, change] of changes) {
      const refusal = await whyRefused(this.assertWhollyOurs(syncing, userId).then(change));
      if (refusal)
        await this.problems.note(directory.id, [
          `The ${what} of ${before.userName as string} stays as it was. ${refusal}`,
        ]);
    }
  }

  /** Closing their jobs is enough to refuse them. With nothing else left, they are signed out as well. */
  async signOut(userId: number): Promise<void> {
    await this.ties.endLogins(await this.ties.withoutAnyPost([userId]));
  }

  /** Null if the name is free, or was a leaver's and has just been freed. A newcomer never gets a leaver's account. */
  private async holderOf(syncing: Syncing, name: string): Promise<{ person: Person; isOurs: boolean } | null> {
    const [userId] = (await this.names.ownersOf([name])).candidatesFor(name);
    if (userId === undefined) return null;
    const person = await this.accounts.wholePerson(userId);
    const link = await this.db.client.directoryUser.findUnique({ where: { userId } });
    if (link?.directoryId !== syncing.directory.id) return { person, isOurs: false };
    const hasLeft = !link.isActive && (await this.ties.withoutAnyPost([userId])).length > 0;
    if (!hasLeft || (await whyRefused(this.assertWhollyOurs(syncing, userId)))) return { person, isOurs: true };

    const isIt = (held: string | null): boolean => held !== null && loginKey(held) === loginKey(name);
    if (isIt(person.email)) await this.accounts.setEmail(syncing.origin, userId, null);
    if (isIt(person.username)) {
      await this.accounts.setUsername(
        syncing.origin,
        userId,
        `${[...person.username].slice(0, 130).join('')} (left ${userId})`,
      );
    }
    return null;
  }

  /** `name` is the one of the `sent` names that the account has. */
  private async adopt(syncing: Syncing, person: Person, name: string, sent: string[]): Promise<number> {
    const { directory, origin } = syncing;
    const address = loginKey(person.email ?? '');
    const isOffered =
      sent.map(loginKey).includes(address) && directory.adoptDomains.includes(address.split('@').at(-1) ?? '');
    const isAnothers = await this.db.client.directoryUser.count({ where: { userId: person.id } });
    const refusal =
      isOffered && !isAnothers
        ? await whyRefused(this.assertWhollyOurs(syncing, person.id))
        : "A directory adopts only an account whose email is the same, is in one of the directory's domains, and is no other directory's.";
    if (refusal) throw scimError('uniqueness', `Keyrack already has an account called ${quoted(name)}. ${refusal}`);
    // Anyone can type a colleague's address into their own profile, and wait for the colleague's groups.
    if (!person.emailIsConfirmed) {
      await this.accounts.voidPasswords(origin, [person.id], { via: 'directory' });
      // Whoever owns the address is linked again at their next sign-in.
      await this.db.client.ssoIdentity.deleteMany({ where: { userId: person.id } });
    }
    this.audit.recordForUser(origin, person, { action: 'directory.adopt' });
    return person.id;
  }

  private async assertWhollyOurs({ directory }: Syncing, userId: number): Promise<void> {
    await this.credentials.assertMayBeChangedBy(directory.managerId, userId, null);
    const { person, hotels } = await this.ties.accountOf(userId);
    if (isPlatformUser(person) || hotels.some(({ id }) => !directory.hotelIds.includes(id))) {
      throw forbidden("The account holds something outside this directory's hotels.");
    }
  }
}
