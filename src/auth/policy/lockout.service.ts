import { Injectable } from '@nestjs/common';
import { AccessLocks } from '../../access/access-locks.js';
import type { Origin } from '../../access/actor.js';
import type { SignInPolicy } from '../../access/facts/sign-in-policy.js';
import { AuditService } from '../../audit/audit.service.js';
import type { LoginMethod, User } from '../../generated/prisma/client.js';
import { Database } from '../../infra/database/database.js';
import { defineRefusal } from '../../infra/http/refusal.js';
import { AccountsService } from '../../users/accounts.service.js';

const accountLocked = defineRefusal({
  code: 'account_locked',
  status: 403,
  params: { minutes: 'integer' },
  sentence: ({ minutes }) =>
    `Your account is locked after too many wrong tries. Try again in ${minutes} min, or ask an admin to unlock it.`,
});

export function isLocked(user: Pick<User, 'lockedUntil'> | null): boolean {
  return !!user?.lockedUntil && user.lockedUntil.getTime() > Date.now();
}

/**
 * Locks an account after wrong tries. A guess is settled after its hashing, under the user's lock: so however many run
 * at once, only the allowed number are told the truth, and right ones never count.
 */
@Injectable()
export class LockoutService {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly accounts: AccountsService,
    private readonly audit: AuditService,
  ) {}

  /** Whether a guess gets through: it is right, and no lock got in first. Tries during a lock do not lengthen it. */
  async settle(from: Origin, userId: number, policy: SignInPolicy, isRight: boolean): Promise<boolean> {
    const { lockout_after: allowed, lockout_minutes: minutes } = policy;
    if (allowed === null) return isRight;
    return this.db.outsideHotels(async () => {
      const user = await this.lockedRow(userId);
      if (!user || isLocked(user)) return false;
      if (isRight) return true;
      const failures = user.failedLogins + 1;
      const lockedUntil = failures < allowed ? null : new Date(Date.now() + minutes * 60_000);
      const data = { failedLogins: lockedUntil ? 0 : failures, lockedUntil };
      await this.db.client.user.update({ where: { id: userId }, data });
      if (lockedUntil) {
        const after = { failures, locked_until: lockedUntil.toISOString() };
        this.audit.recordForUser(from, await this.accounts.wholePerson(userId), { action: 'account.lock', after });
      }
      return false;
    });
  }

  /** In the transaction that opens a login, for someone who has proved who they are. */
  async admit(userId: number, method: LoginMethod): Promise<void> {
    const user = await this.lockedRow(userId);
    const leftMs = (user?.lockedUntil?.getTime() ?? 0) - Date.now();
    if (leftMs > 0) throw accountLocked({ minutes: Math.ceil(leftMs / 60_000) });
    // Someone who switches in all day would otherwise keep giving a guesser new tries.
    if (user?.failedLogins && method !== 'pin')
      await this.db.client.user.update({ where: { id: userId }, data: { failedLogins: 0 } });
  }

  private async lockedRow(id: number): Promise<Pick<User, 'failedLogins' | 'lockedUntil'> | null> {
    await this.locks.lockUser(id);
    return this.db.client.user.findUnique({ where: { id }, select: { failedLogins: true, lockedUntil: true } });
  }
}
