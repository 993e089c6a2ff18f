import { Injectable } from '@nestjs/common';
import { AccessLocks, type Locked } from '../../access/access-locks.js';
import type { Actor } from '../../access/actor.js';
import { FactsReader } from '../../access/facts/facts-reader.js';
import { AuditService } from '../../audit/audit.service.js';
import { Database } from '../../infra/database/database.js';
import { notFound } from '../../infra/http/api-error.js';
import { refusalField } from '../../infra/http/refusal.js';
import { AccountsService } from '../../users/accounts.service.js';
import { CredentialsService } from '../../users/credentials.service.js';
import type { SecondFactorOfUser } from '../methods/totp/totp-admin.dto.js';
import { SessionStore } from '../sessions/session-store.js';

/** A hotel's routes name a staff member, and head office's a user. */
type Whose = { staffId: number } | { userId: number };

/** How an admin lets someone back in. Each way weakens the account, so it is for those who could set its password. */
@Injectable()
export class AdminResetsService {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly facts: FactsReader,
    private readonly credentials: CredentialsService,
    private readonly accounts: AccountsService,
    private readonly sessions: SessionStore,
    private readonly audit: AuditService,
  ) {}

  async secondFactorOf(actor: Actor, whose: Whose): Promise<SecondFactorOfUser> {
    const userId = await this.userIdOf(whose);
    const { hasSecondFactor } = await this.accounts.wholePerson(userId);
    return {
      is_enabled: hasSecondFactor,
      ...refusalField('refusal', await this.credentials.refusalFor(actor, userId)),
    };
  }

  /** Their logins end too, since the lost phone may hold one. */
  async resetSecondFactor(caller: Actor, whose: Whose): Promise<void> {
    const { actor, userId } = await this.authorize(caller, whose);
    const { count } = await this.db.client.secondFactor.deleteMany({ where: { userId, confirmedAt: { not: null } } });
    if (count === 0) throw notFound('second factor');
    await this.sessions.end({ userId });
    this.audit.recordForUser(actor, await this.accounts.wholePerson(userId), { action: 'second_factor.reset' });
  }

  async resetPasskeys(caller: Actor, whose: Whose): Promise<void> {
    const { actor, userId } = await this.authorize(caller, whose);
    if ((await this.accounts.removePasskeys(actor, [userId], 'passkey.reset')) === 0) throw notFound('passkey');
    await this.sessions.end({ userId });
  }

  /** Ends a lock after wrong tries, which gives more guesses. */
  async unlock(caller: Actor, whose: Whose): Promise<void> {
    const { actor, userId } = await this.authorize(caller, whose);
    const now = new Date();
    const { count } = await this.db.client.user.updateMany({
      where: { id: userId, lockedUntil: { gt: now } },
      data: { lockedUntil: null, unlockedAt: now },
    });
    if (count === 0) throw notFound('lock');
    this.audit.recordForUser(actor, await this.accounts.wholePerson(userId), { action: 'account.unlock' });
  }

  private async authorize(caller: Actor, whose: Whose): Promise<{ actor: Locked<Actor>; userId: number }> {
    const actor = await ('staffId' in whose ? this.locks.lockHotel(caller) : this.locks.lockPlatform(caller));
    const userId = await this.userIdOf(whose);
    await this.credentials.assertMayChange(actor, userId);
    return { actor, userId };
  }

  private async userIdOf(whose: Whose): Promise<number> {
    return 'staffId' in whose ? (await this.facts.employee(whose.staffId)).person.id : whose.userId;
  }
}
