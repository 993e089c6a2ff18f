import { Injectable } from '@nestjs/common';
import { AccessLocks } from '../../../../access/access-locks.js';
import type { Actor } from '../../../../access/actor.js';
import { assertProviderMayVouch, type OwnChange } from '../../../../access/rules/sso-accounts.js';
import type { Session } from '../../../../generated/prisma/client.js';
import { Database } from '../../../../infra/database/database.js';
import { defineRefusal } from '../../../../infra/http/refusal.js';
import { UserTies } from '../../../../users/user-ties.js';
import { isLive } from '../../../sessions/lifetimes.js';
import { SessionStore } from '../../../sessions/session-store.js';

const CONFIRMATION_MS = 5 * 60_000;

const confirmationNeeded = defineRefusal({
  code: 'sso_confirmation_needed',
  status: 403,
  sentence: () => 'Confirm that it is you first, by signing in again at your provider.',
});

export function isConfirmed(session: Session | null): boolean {
  const now = Date.now();
  return !!session?.confirmedAt && isLive(session, now) && now < session.confirmedAt.getTime() + CONFIRMATION_MS;
}

/** Takes a fresh visit to the provider in place of the current password. */
@Injectable()
export class ProviderProofService {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly sessions: SessionStore,
    private readonly ties: UserTies,
  ) {}

  /** Returns the same check, to run again inside the transaction that makes the change. It locks the user. */
  async check({ access, limits, sessionId }: Actor, change: OwnChange): Promise<() => Promise<void>> {
    const check = async (): Promise<void> => {
      await this.locks.lockUser(access.person.id);
      assertProviderMayVouch(limits, await this.ties.accountOf(access.person.id), change);
      if (!isConfirmed(await this.sessions.find({ id: sessionId ?? 0 }))) throw confirmationNeeded();
    };
    await this.db.outsideHotels(check);
    return check;
  }
}
