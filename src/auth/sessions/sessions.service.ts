import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Actor, Origin } from '../../access/actor.js';
import type { HotelFacts } from '../../access/facts/facts.js';
import type { Access } from '../../access/resolve-access.js';
import { type AuditEvent, AuditService, userTarget } from '../../audit/audit.service.js';
import type { Prisma, Session } from '../../generated/prisma/client.js';
import { Database } from '../../infra/database/database.js';
import { notFound } from '../../infra/http/api-error.js';
import { mapPage, type Page, type Paging } from '../../infra/http/paging.js';
import { type Claims, TokenIssuer } from '../tokens/token-issuer.js';
import { rotated, tokenEndsAt } from './lifetimes.js';
import { loginEnded } from './session-check.service.js';
import type { LoginRecord } from './sessions.dto.js';

export interface IssuedToken {
  token: string;
  expires_at: string;
}

/** The hotel whose rules bind a login: only one where the person works. */
export function employerOf({ hotel, job }: Access): HotelFacts | null {
  return job && hotel;
}

/** Files an event about a person's own login in the trail of the hotel that they are working in. */
export function aboutSelf({ person, job }: Access): Pick<AuditEvent, 'hotelId' | 'target'> {
  return {
    hotelId: job?.hotelId ?? null,
    target: job ? { type: 'staff', id: job.id, name: person.username } : userTarget(person),
  };
}

export function userAgentOf({ headers }: FastifyRequest): string {
  return (headers['user-agent'] ?? '').slice(0, 300);
}

const live = (): Prisma.SessionWhereInput => ({ endedAt: null, expiresAt: { gt: new Date() } });

/** A login belongs to its user, whichever hotel it was opened for, so all of this works across hotels. */
@Injectable()
export class SessionsService {
  constructor(
    private readonly db: Database,
    private readonly tokens: TokenIssuer,
    private readonly audit: AuditService,
  ) {}

  open(
    from: Origin,
    access: Access,
    details: Pick<Prisma.SessionCreateManyInput, 'hotelId' | 'userAgent' | 'terminalId'>,
  ): Promise<IssuedToken> {
    return this.db.acrossHotels(async () => {
      const { id: userId, username } = access.person;
      const createdAt = new Date();
      const expiresAt = tokenEndsAt({ ...details, createdAt }, employerOf(access), createdAt.getTime());
      const session = await this.db.client.session.create({
        data: { ...details, userId, ip: from.ip ?? '', createdAt, expiresAt },
      });
      const action = details.terminalId ? 'auth.pin_login' : 'auth.login';
      this.audit.record({ ...from, userId, username }, { action, ...aboutSelf(access) });
      return this.tokenFor(session);
    });
  }

  /** A token that was just replaced gets the generation that replaced it, so two tabs both stay signed in. */
  rotate({ access }: Actor, { sessionId: id, generation }: Claims): Promise<IssuedToken> {
    return this.db.acrossHotels(async () => {
      await this.db.client.$executeRaw`SELECT FROM sessions WHERE id = ${id} FOR UPDATE`;
      const session = await this.db.client.session.findFirst({ where: { id, ...live() } });
      if (!session) throw loginEnded();
      if (session.generation !== generation) return this.tokenFor(session);
      const now = Date.now();
      const data = { ...rotated(session, now), expiresAt: tokenEndsAt(session, employerOf(access), now) };
      return this.tokenFor(await this.db.client.session.update({ where: { id }, data }));
    });
  }

  async listOwn({ access, sessionId }: Actor, paging: Paging): Promise<Page<LoginRecord>> {
    const where = { userId: access.person.id, ...live() };
    const page = await this.db.acrossHotels(() =>
      paging.load(
        (window) => this.db.client.session.findMany({ where, orderBy: { id: 'desc' }, ...window }),
        () => this.db.client.session.count({ where }),
      ),
    );
    return mapPage(page, (session) => ({
      id: session.id,
      is_current: session.id === sessionId,
      ip: session.ip,
      user_agent: session.userAgent,
      created_at: session.createdAt.toISOString(),
      last_seen_at: session.lastSeenAt.toISOString(),
      expires_at: session.expiresAt.toISOString(),
    }));
  }

  endOwn(actor: Actor, id: number): Promise<void> {
    return this.db.acrossHotels(async () => {
      if ((await this.end({ id, userId: actor.access.person.id })) === 0) throw notFound('login');
      this.audit.record(actor, { action: 'auth.logout', ...aboutSelf(actor.access), after: { session_id: id } });
    });
  }

  /** Ends the login that a token belongs to, if the token is genuine. */
  async endByToken(token: string): Promise<void> {
    const id = this.tokens.sessionOf(token);
    if (id !== null) await this.end({ id });
  }

  /** Returns how many were live. */
  async end(where: Prisma.SessionWhereInput): Promise<number> {
    const data = { endedAt: new Date() };
    return (
      await this.db.acrossHotels(() => this.db.client.session.updateMany({ where: { ...where, ...live() }, data }))
    ).count;
  }

  private tokenFor({ id, userId, generation, expiresAt }: Session): IssuedToken {
    const token = this.tokens.sign({ userId, sessionId: id, generation, expiresAt: expiresAt.getTime() });
    return { token, expires_at: expiresAt.toISOString() };
  }
}
