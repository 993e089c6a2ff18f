import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Origin, TerminalFacts } from '../../access/actor.js';
import { HotelLookup } from '../../access/cross-hotel/hotel-lookup.js';
import type { HotelFacts, Person } from '../../access/facts/facts.js';
import { FactsCache, type FreshFacts } from '../../access/facts/facts-cache.js';
import type { SignInPolicy } from '../../access/facts/sign-in-policy.js';
import { userKey } from '../../access/facts/version-reader.js';
import type { VersionedCache } from '../../access/facts/versioned-cache.js';
import { policyFor } from '../../access/rules/strictest-policy.js';
import { AuditService } from '../../audit/audit.service.js';
import { Config } from '../../infra/config/config.js';
import { hashToken } from '../../infra/crypto/data-keys.js';
import { Database } from '../../infra/database/database.js';
import { type ApiError, unauthenticated } from '../../infra/http/api-error.js';
import { workplacesOf } from '../guard/request-hotel.js';
import { terminalCookie } from '../methods/pin/terminal-secret.js';
import type { Claims } from '../tokens/token-issuer.js';
import { CachedSession } from './cached-session.js';
import { idleEndsAt, idleSecondsOf, SEEN_PRECISION_MS } from './idle-time.js';
import { IdleService } from './idle.service.js';
import { hasIssued, isGenerationLive, isLive, terminalIdOf } from './lifetimes.js';
import { SessionStore } from './session-store.js';
import { SightingsService } from './sightings.service.js';

interface LiveLogin {
  person: Person;
  session: CachedSession;
  /** The login that its user signed in to: `session` itself, unless that was made from it for an app. */
  signIn: CachedSession;
  terminal?: TerminalFacts;
  /** Every hotel where the person works, whether or not the login reaches it. */
  employers: HotelFacts[];
  /** The earliest that it can be found idle. */
  idleAt: number;
}

export function loginEnded(): ApiError {
  return unauthenticated('This login has ended. Sign in again.');
}

/** Decides, on every request, whether a token's login still lives. */
@Injectable()
export class SessionCheckService {
  private readonly sessions: VersionedCache<number, CachedSession | null>;

  constructor(
    private readonly db: Database,
    config: Config,
    cache: FactsCache,
    private readonly audit: AuditService,
    private readonly sightings: SightingsService,
    private readonly store: SessionStore,
    private readonly hotels: HotelLookup,
    private readonly idle: IdleService,
  ) {
    this.sessions = cache.cacheOf(config.cachedPeople, async (ids) => {
      const sessions = await db.client.session.findMany({ where: { id: { in: ids } } });
      return new Map(sessions.map((session) => [session.id, new CachedSession(session)]));
    });
  }

  async check(
    facts: FreshFacts,
    claims: Claims,
    from: Origin,
    request: FastifyRequest,
    isBackground = false,
  ): Promise<LiveLogin> {
    const version = await facts.version(userKey(claims.userId));
    const session = await this.sessions.get(claims.sessionId, version);
    const person = await facts.person(claims.userId);
    // A parent is the same user's, so the same version covers it.
    const signIn = session?.parentId ? await this.sessions.get(session.parentId, version) : session;
    const now = Date.now();
    if (!person?.isActive || session?.userId !== person.id || !isLive(session, now)) throw loginEnded();
    if (!signIn || !isLive(signIn, now)) throw loginEnded();
    if (!hasIssued(session, claims.generation)) throw loginEnded();
    if (!claims.followsLogin && !isGenerationLive(session, claims.generation, now)) {
      await this.endStolen(from, person, session);
      throw unauthenticated(
        'This token was replaced and then used again, so its login has been ended. Sign in again.',
        'token_reused',
      );
    }
    const isKnownAtTerminal = terminalIdOf(signIn) !== null;
    const secret = isKnownAtTerminal ? null : terminalCookie(request);
    const isAtTerminal = isKnownAtTerminal || (secret && (await this.tieToTerminal(signIn, secret)));
    // A person's apps share their one idle time: work in any of them keeps the desk awake, and all lock together.
    const countsAsUse = !isBackground && !request.headers['x-keyrack-background'];
    const employers = await workplacesOf(facts, person);
    const policy = policyFor(person, employers);
    const terminal = isAtTerminal ? await this.terminalOf(signIn, policy, countsAsUse) : undefined;
    const hasIdleLimit = policy.idle_minutes !== null;
    if (hasIdleLimit && !terminal && !(await this.idle.check(signIn, policy, { countsAsUse }))) throw loginEnded();
    const needsNoting = !isBackground && !((terminal || hasIdleLimit) && session === signIn);
    if (needsNoting && now - session.lastSeenAt.getTime() > SEEN_PRECISION_MS)
      this.sightings.add(session, new Date(now));
    const idleAt = terminal?.locksAt ?? idleEndsAt(signIn.lastSeenAt, policy);
    return { person, session, signIn, terminal, employers, idleAt };
  }

  private async terminalOf(
    { id, method }: CachedSession,
    policy: SignInPolicy,
    countsAsUse: boolean,
  ): Promise<TerminalFacts> {
    const terminal = await this.store.checkAtTerminal(id, { countsAsUse, atMostSeconds: idleSecondsOf(policy) });
    if (terminal) return terminal;
    const remedy = method === 'pin' ? 'Enter your PIN again.' : 'Sign in again.';
    throw unauthenticated(`This terminal has locked. ${remedy}`, 'terminal_locked');
  }

  /** For a login from before its browser was a terminal. False if the secret is no terminal's. */
  private async tieToTerminal({ id }: CachedSession, secret: string): Promise<boolean> {
    const terminal = await this.hotels.terminal(hashToken(secret));
    if (!terminal) return false;
    await this.store.update(id, ({ atTerminalId, lastSeenAt }) => {
      // Its last use was noted only roughly, so it locks at once only if it has certainly been idle for too long.
      const latestUse = new Date(Math.min(Date.now(), lastSeenAt.getTime() + SEEN_PRECISION_MS));
      return atTerminalId === null ? { atTerminalId: terminal.id, lastSeenAt: latestUse } : null;
    });
    return true;
  }

  /** There is no telling whether the thief holds the old token or the new one, so both die. */
  private async endStolen(from: Origin, person: Person, { id }: CachedSession): Promise<void> {
    await this.db.outsideHotels(async () => {
      const count = await this.store.end({ id });
      if (count > 0) this.audit.recordForUser(from, person, { action: 'auth.token_reuse', after: { session_id: id } });
    });
  }
}
