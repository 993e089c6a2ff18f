import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { anonymousOrigin, type Origin, type TerminalFacts } from '../access/actor.js';
import { HotelLookup } from '../access/cross-hotel/hotel-lookup.js';
import { FactsCache } from '../access/facts/facts-cache.js';
import type { AuditAction } from '../audit/actions.js';
import { userTarget } from '../audit/audit.service.js';
import { RefusalsService } from '../audit/refusals.service.js';
import { Config } from '../infra/config/config.js';
import { hashToken } from '../infra/crypto/data-keys.js';
import { hotelSelectorsOf, listOf, type NamedHotel, namedHotel } from './guard/request-hotel.js';
import { terminalSecretOf } from './methods/pin/terminal-secret.js';
import { notATerminal } from './methods/pin/terminal.guard.js';

/** Where someone is signing in from. */
export interface Source {
  request: FastifyRequest;
  from: Origin;
  terminal?: TerminalFacts;
}

export interface Attempt extends Source {
  /** The hotel that they are signing in to, if they or their device named one. */
  named: NamedHotel | null;
}

/** What signing in by password, passkey or provider starts with, before anyone is proved. */
@Injectable()
export class AttemptsService {
  constructor(
    private readonly config: Config,
    private readonly cache: FactsCache,
    private readonly hotels: HotelLookup,
    private readonly refusals: RefusalsService,
  ) {}

  async begin(request: FastifyRequest, hotelSlug: unknown): Promise<Attempt> {
    return { ...(await this.sourceOf(request)), named: await this.hotelNamedBy(request, hotelSlug) };
  }

  /** A terminal's cookie outlives it, and is then ignored. A secret in the body asks for a lock, so it must be good. */
  async sourceOf(request: FastifyRequest): Promise<Source> {
    const origin = anonymousOrigin(request);
    const secret = terminalSecretOf(request);
    const terminal = secret ? await this.hotels.terminal(hashToken(secret)) : null;
    if (terminal) return { request, from: { ...origin, terminalName: terminal.name }, terminal };
    if ((request.body as { terminal_token?: string } | undefined)?.terminal_token !== undefined) throw notATerminal();
    return { request, from: origin };
  }

  async hotelNamedBy(request: FastifyRequest, slug: unknown): Promise<NamedHotel | null> {
    const selectors = hotelSelectorsOf(request, this.config, slug);
    return namedHotel(await this.cache.open(null, listOf(selectors)), selectors);
  }

  /** What was typed is never recorded: a name that matches nobody is often a password in the wrong box. */
  async recordFailure(
    { from, named }: Attempt,
    userId: number | undefined,
    action: AuditAction,
    errorCode?: string,
  ): Promise<void> {
    const person = userId === undefined ? null : await (await this.cache.open(userId)).person(userId);
    const job = person?.jobs.find(({ hotelId }) => hotelId === named?.hotel?.id) ?? person?.jobs[0];
    await this.refusals.record(`${action} ${userId} ${errorCode}`, from, {
      action,
      hotelId: job?.hotelId ?? null,
      target: person ? { ...userTarget(person), ...(job && { type: 'staff', id: job.id }) } : undefined,
      after: { error_code: errorCode },
    });
  }
}
