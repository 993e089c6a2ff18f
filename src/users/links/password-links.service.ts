import { Injectable } from '@nestjs/common';
import { AccessLocks, type Locked } from '../../access/access-locks.js';
import type { Actor, HotelActor, Origin } from '../../access/actor.js';
import { AT_HEAD_OFFICE, EMPLOYED, FactsReader } from '../../access/facts/facts-reader.js';
import { AuditService } from '../../audit/audit.service.js';
import type { PasswordLink, User } from '../../generated/prisma/client.js';
import { Config } from '../../infra/config/config.js';
import { hashToken, randomToken } from '../../infra/crypto/data-keys.js';
import { batchesOf } from '../../infra/database/batches.js';
import { insertRows } from '../../infra/database/bulk-write.js';
import { Database } from '../../infra/database/database.js';
import { ApiError, found, invalidField } from '../../infra/http/api-error.js';
import type { Done } from '../../infra/http/responses.js';
import { AccountsService } from '../accounts.service.js';
import { CredentialsService } from '../credentials.service.js';
import { PasswordHasher } from '../password-hasher.js';
import { UserTies } from '../user-ties.js';
import type { IssuedLink, LinkRedemption } from './password-links.dto.js';

const LINK_LIFETIME_MS = 72 * 3_600_000;

const deadLink = (): ApiError =>
  invalidField('token', 'This link is used, replaced or out of date. Ask your admin for a new one.', 'invalid_link');

/** One-time links with which people choose their own password. */
@Injectable()
export class PasswordLinksService {
  constructor(
    private readonly config: Config,
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly facts: FactsReader,
    private readonly credentials: CredentialsService,
    private readonly accounts: AccountsService,
    private readonly hasher: PasswordHasher,
    private readonly audit: AuditService,
    private readonly ties: UserTies,
  ) {}

  async issueForStaff(caller: HotelActor, staffId: number): Promise<IssuedLink> {
    const actor = await this.locks.lockHotel(caller);
    return this.issue(actor, (await this.facts.employee(staffId)).person.id);
  }

  async issue(actor: Locked<Actor>, userId: number): Promise<IssuedLink> {
    await this.credentials.assertMayChange(actor, userId);
    const link = found((await this.store(actor, [userId]))[0], 'link');
    this.audit.recordForUser(actor, await this.accounts.wholePerson(userId), {
      action: 'password.link',
      after: { expires_at: link.expires_at },
    });
    return link;
  }

  /** One link for each user, in order. The caller has judged, and audits, the issuing. */
  async store({ access }: Locked<Actor>, userIds: readonly number[]): Promise<IssuedLink[]> {
    const expiresAt = new Date(Date.now() + LINK_LIFETIME_MS);
    const links = userIds.map((userId) => ({ userId, token: randomToken() }));
    for (const batch of batchesOf(links)) {
      await this.db.client.passwordLink.deleteMany({ where: { userId: { in: batch.map(({ userId }) => userId) } } });
      await insertRows(
        this.db.client,
        'password_links',
        batch.map(({ userId, token }) => ({
          userId,
          tokenHash: hashToken(token),
          issuerId: access.person.id,
          expiresAt,
        })),
      );
    }
    // In the fragment, the token reaches no server's log and no Referer header.
    return links.map(({ token }) => ({
      token,
      url: `${this.config.publicUrl}/dashboard/set-password#token=${token}`,
      expires_at: expiresAt.toISOString(),
    }));
  }

  async redeem(from: Origin, { token, new_password }: LinkRedemption): Promise<Done> {
    await this.db.outsideHotels(() => this.find(token));
    const hash = await this.hasher.hash(new_password);
    await this.db.outsideHotels(async () => {
      const { userId, issuerId, tokenHash, user } = await this.find(token);
      // The holder may have gained access since, or the issuer lost theirs.
      await this.credentials.assertMayBeChangedBy(issuerId, userId, null).catch((error: unknown) => {
        throw error instanceof ApiError ? deadLink() : error;
      });
      const { count } = await this.db.client.passwordLink.deleteMany({ where: { tokenHash } });
      if (count === 0) throw deadLink();
      await this.accounts.setPassword({ ...from, userId, username: user.username }, userId, {
        hash,
        mustChange: false,
        setterId: issuerId,
        action: 'password.link_redeem',
      });
    });
    return { detail: 'Your password is set. Sign in with it.' };
  }

  /** For people whose job in this hotel has just been closed: the links that they held, or issued here, end for good. */
  async endFor(hotelId: number, userIds: number[]): Promise<void> {
    if (userIds.length === 0) return;
    await this.accounts.endLinks(await this.ties.withoutAnyPost(userIds));
    const issuer = { id: { in: userIds }, NOT: AT_HEAD_OFFICE };
    await this.db.client.passwordLink.deleteMany({
      where: { issuer, user: { jobs: { some: { hotelId, ...EMPLOYED } } } },
    });
  }

  private async find(token: string): Promise<PasswordLink & { user: User }> {
    const where = { tokenHash: hashToken(token), expiresAt: { gt: new Date() }, user: { isActive: true } };
    const link = await this.db.client.passwordLink.findFirst({ where, include: { user: true } });
    if (!link) throw deadLink();
    return link;
  }
}
