import { Injectable } from '@nestjs/common';
import type { Origin, TerminalFacts } from '../../access/actor.js';
import type { Person } from '../../access/facts/facts.js';
import { ACTIVE_PEOPLE, FactsCache, type FreshFacts } from '../../access/facts/facts-cache.js';
import { userKey } from '../../access/facts/version-reader.js';
import type { VersionedCache } from '../../access/facts/versioned-cache.js';
import { AuditService } from '../../audit/audit.service.js';
import type { Session } from '../../generated/prisma/client.js';
import { Database } from '../../infra/database/database.js';
import { type ApiError, unauthenticated } from '../../infra/http/api-error.js';
import { Log } from '../../infra/logging/logger.js';
import type { Claims } from '../tokens/token-issuer.js';
import { hasIssued, isGenerationLive } from './lifetimes.js';
import { SessionStore } from './session-store.js';

const SEEN_PRECISION_MS = 10 * 60_000;

interface LiveLogin {
  person: Person;
  session: Session;
  terminal?: TerminalFacts;
}

export function loginEnded(): ApiError {
  return unauthenticated('This login has ended. Sign in again.');
}

/** Decides, on every request, whether a token's login still lives. */
@Injectable()
export class SessionCheckService {
  private readonly sessions: VersionedCache<number, Session | null>;

  constructor(
    private readonly db: Database,
    cache: FactsCache,
    private readonly audit: AuditService,
    private readonly log: Log,
    private readonly store: SessionStore,
  ) {
    this.sessions = cache.cacheOf(ACTIVE_PEOPLE, async (ids) => {
      const sessions = await db.client.session.findMany({ where: { id: { in: ids } } });
      return new Map(sessions.map((session) => [session.id, session]));
    });
  }

  async check(facts: FreshFacts, claims: Claims, from: Origin): Promise<LiveLogin> {
    const version = await facts.version(userKey(claims.userId));
    const [session, person] = await Promise.all([
      this.sessions.get(claims.sessionId, version),
      facts.person(claims.userId),
    ]);
    const now = Date.now();
    if (!person?.isActive || session?.userId !== person.id || session.endedAt || session.expiresAt.getTime() <= now) {
      throw loginEnded();
    }
    if (!hasIssued(session, claims.generation)) throw loginEnded();
    if (!isGenerationLive(session, claims.generation, now)) {
      await this.endStolen(from, person, session);
      throw unauthenticated(
        'This token was replaced and then used again, so its login has been ended. Sign in again.',
        'token_reused',
      );
    }
    if (session.terminalId !== null) return { person, session, terminal: await this.terminalOf(session) };
    if (now - session.lastSeenAt.getTime() > SEEN_PRECISION_MS) this.noteSeen(session, new Date(now));
    return { person, session };
  }

  private async terminalOf({ id }: Session): Promise<TerminalFacts> {
    const terminal = await this.store.touchAtTerminal(id);
    if (!terminal) throw unauthenticated('This terminal has locked. Enter your PIN again.', 'terminal_locked');
    return terminal;
  }

  /** There is no telling whether the thief holds the old token or the new one, so both die. */
  private async endStolen(from: Origin, person: Person, { id }: Session): Promise<void> {
    await this.db.outsideHotels(async () => {
      const count = await this.store.end({ id });
      if (count > 0) this.audit.recordForUser(from, person, { action: 'auth.token_reuse', after: { session_id: id } });
    });
  }

  /** Not awaited: it is only shown in the list of logins, and no request should wait for it. */
  private noteSeen(session: Session, lastSeenAt: Date): void {
    session.lastSeenAt = lastSeenAt;
    this.store
      .noteSeen(session.id, lastSeenAt)
      .catch((err: unknown) => this.log.pino.warn({ err }, 'the last use of a login could not be noted'));
  }
}
