import { Injectable } from '@nestjs/common';
import { type Account, mayLinkAtFirstUse } from '../../../access/rules/sso-accounts.js';
import type { DirectoryUser, SsoConnection } from '../../../generated/prisma/client.js';
import { Database } from '../../../infra/database/database.js';
import type { ApiError } from '../../../infra/http/api-error.js';
import { defineRefusal } from '../../../infra/http/refusal.js';
import { LoginNamesService } from '../../../users/login-names.service.js';
import { UserTies } from '../../../users/user-ties.js';
import { addressesIn, type OutsideIdentity } from './provider/presets.js';

const params = { connection_name: 'string' } as const;

const unknownPerson = defineRefusal({
  code: 'sso_unknown_person',
  status: 403,
  params,
  sentence: ({ connection_name }) =>
    `No account here goes with your ${connection_name} account. Ask your manager to add you with your work address.`,
});

const linkNeeded = defineRefusal({
  code: 'sso_link_needed',
  status: 403,
  params,
  sentence: ({ connection_name }) =>
    `An account here has your address, but ${connection_name} cannot open it until it is linked. Sign in with your password and link it under Security, or ask head office.`,
});

const accountDisabled = defineRefusal({
  code: 'sso_account_disabled',
  status: 403,
  sentence: () => 'Your account has been switched off. If that is a mistake, ask your manager.',
});

interface FirstUse {
  by: 'directory' | 'address';
  account: Account;
}

export type Match =
  { by: 'identity'; account: Account; identityId: number } | FirstUse | { by: 'nobody'; account?: undefined };

export type Verdict = Match | { by: 'refused'; account?: Account; error: ApiError };

const isLive = ({ isActive, deletedAt }: DirectoryUser): boolean => isActive && deletedAt === null;

/** Works out whose account an outside identity opens. It writes nothing. */
@Injectable()
export class MatchingService {
  constructor(
    private readonly db: Database,
    private readonly ties: UserTies,
    private readonly names: LoginNamesService,
  ) {}

  /** `nobody` is a stranger whom the connection lets ask for a job. */
  match(connection: SsoConnection, identity: OutsideIdentity): Promise<Verdict> {
    return this.db.outsideHotels(async () => {
      const match = await this.find(connection, identity);
      const error = await this.objectionTo(connection, identity, match);
      return error ? { by: 'refused', account: match.account, error } : match;
    });
  }

  private async find(connection: SsoConnection, identity: OutsideIdentity): Promise<Match> {
    const { client } = this.db;
    const known = await client.ssoIdentity.findFirst({
      where: { connectionId: connection.id, subject: identity.subject },
    });
    const provisioned = await this.provisioned(connection, identity);
    // Someone whom the directory deleted and then sent again has a new account, and the link follows them to it.
    const hasMoved = known && provisioned && isLive(provisioned) && (await this.wasDeleted(provisioned, known.userId));
    if (known && !hasMoved)
      return { by: 'identity', identityId: known.id, account: await this.ties.accountOf(known.userId) };
    if (provisioned) return { by: 'directory', account: await this.ties.accountOf(provisioned.userId) };
    for (const emailKey of addressesIn(connection, identity)) {
      const user = await client.user.findFirst({ where: { emailKey, loginNames: { some: { key: emailKey } } } });
      if (user) return { by: 'address', account: await this.ties.accountOf(user.id) };
    }
    return { by: 'nobody' };
  }

  /** The id goes before a name, and someone who is there before someone deleted. An id that two share names neither. */
  private async provisioned(
    { directoryId }: SsoConnection,
    { subject, addresses }: OutsideIdentity,
  ): Promise<DirectoryUser | undefined> {
    if (directoryId === null) return undefined;
    const rows = await this.db.client.directoryUser.findMany({
      where: { directoryId, OR: [{ externalId: subject }, { nameKey: { in: addresses } }] },
    });
    const present = rows.filter(({ deletedAt }) => deletedAt === null);
    const byId = present.filter(({ externalId }) => externalId === subject);
    const byName = present.filter(({ nameKey }) => addresses.includes(nameKey ?? ''));
    return [byId, byName].find(({ length }) => length === 1)?.[0] ?? rows.find((row) => !isLive(row));
  }

  private async wasDeleted({ directoryId }: DirectoryUser, userId: number): Promise<boolean> {
    return (await this.db.client.directoryUser.count({ where: { directoryId, userId, deletedAt: { not: null } } })) > 0;
  }

  private async objectionTo(
    connection: SsoConnection,
    identity: OutsideIdentity,
    match: Match,
  ): Promise<ApiError | null> {
    const named = { connection_name: connection.name };
    if (match.by === 'nobody') {
      const addresses = addressesIn(connection, identity);
      if (!connection.takesApplicants || (connection.domains.length > 0 && addresses.length === 0))
        return unknownPerson(named);
      const owners = await this.names.ownersOf(addresses);
      return addresses.every((address) => owners.isFree(address)) ? null : linkNeeded(named);
    }
    const { person } = match.account;
    if (match.by !== 'identity' && !(await this.mayLink(connection, identity, match))) return linkNeeded(named);
    const where = { userId: person.id, directoryId: connection.directoryId ?? 0 };
    const provisioned = await this.db.client.directoryUser.findFirst({ where });
    return person.isActive && (!provisioned || isLive(provisioned)) ? null : accountDisabled();
  }

  private async mayLink(
    connection: SsoConnection,
    { subject }: OutsideIdentity,
    { account, by }: FirstUse,
  ): Promise<boolean> {
    if (!mayLinkAtFirstUse(connection, account, by)) return false;
    const { id: userId, emailIsConfirmed } = account.person;
    // A sign-in of their own in another tab may have made this very link a moment ago.
    const where = { userId, NOT: { connectionId: connection.id, subject } };
    const identities = await this.db.client.ssoIdentity.findMany({ where });
    // An address can pass to a new employee, and must not bring the last one's account with it.
    if (identities.some(({ connectionId }) => connectionId === connection.id)) return false;
    // Whoever gets in by another connection may have typed this address in, to wait for its owner.
    return by === 'directory' || emailIsConfirmed || identities.length === 0;
  }
}
