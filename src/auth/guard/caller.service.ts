import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { AccessService } from '../../access/access.service.js';
import { type Actor, anonymousOrigin } from '../../access/actor.js';
import { HotelLookup } from '../../access/cross-hotel/hotel-lookup.js';
import { type HotelFacts, isPlatformUser } from '../../access/facts/facts.js';
import { FactsCache, type FreshFacts } from '../../access/facts/facts-cache.js';
import type { RoutePolicy } from '../../access/routes/route-policy.js';
import { limitsOf, workplacesWithin } from '../../access/rules/login-limits.js';
import { Config } from '../../infra/config/config.js';
import { isId } from '../../infra/http/params.js';
import { loginEndsAt } from '../sessions/lifetimes.js';
import { loginEnded, SessionCheckService } from '../sessions/session-check.service.js';
import { employerOf } from '../sessions/sessions.service.js';
import type { Claims } from '../tokens/token-issuer.js';
import { defaultHotel, hotelChoiceOf, hotelSelectorsOf, listOf, namedHotel, type NamedHotel } from './request-hotel.js';

/** Works out who is calling, in which hotel, and what they hold there. It judges nothing but their login. */
@Injectable()
export class CallerService {
  constructor(
    private readonly config: Config,
    private readonly cache: FactsCache,
    private readonly sessions: SessionCheckService,
    private readonly access: AccessService,
    private readonly hotels: HotelLookup,
  ) {}

  /** An actor whose hotel was named, yet who has none, named a hotel or a staff member that does not exist. */
  async identify(request: FastifyRequest, claims: Claims, { hotelFrom, isBackground }: RoutePolicy): Promise<Actor> {
    // Read before any wait: a socket that has closed no longer has an address.
    const from = anonymousOrigin(request);
    const params = request.params as { hotel?: string; id?: string };
    const slug = params.hotel ?? (hotelFrom === 'query' ? (request.query as { hotel?: unknown }).hotel : undefined);
    const selectors = hotelSelectorsOf(request, this.config, slug);
    const addresses = listOf(selectors);
    const facts = await this.cache.open(claims.userId, addresses);
    const { person, session, signIn, terminal, employers, idleAt } = await this.sessions.check(
      facts,
      claims,
      from,
      request,
      isBackground,
    );

    let named: NamedHotel<HotelFacts> | null = null;
    if (addresses.length > 0 || hotelFrom === 'staff') {
      const staffsHotel = hotelFrom === 'staff' ? await this.hotelOfStaff(facts, params.id) : undefined;
      named = staffsHotel === null ? { hotel: null } : await namedHotel(facts, selectors, staffsHotel);
      request.hotelChoice = await hotelChoiceOf(facts, selectors, this.config, Boolean(slug || staffsHotel));
    }
    const limits = limitsOf(session, person, employers, signIn);
    if (limits.passkeyDemand === 'show') throw loginEnded();
    const workplaces = workplacesWithin(person, employers, limits);
    const chosenId = limits.bars.some(({ hotelId }) => hotelId === session.hotelId) ? null : session.hotelId;
    const hotel = named ? named.hotel : await defaultHotel(facts, person, workplaces, chosenId);
    const access = this.access.resolveWithin(person, hotel, limits);
    // It has no job left to act in, and either a new login would have one or this one was for nothing else.
    const isSpent = workplaces.length === 0 && (!limits.everyHotel || employers.length > 0);
    if (isSpent && !isPlatformUser(access.person)) throw loginEnded();
    const endsAt = Math.min(
      session.expiresAt.getTime(),
      signIn.expiresAt.getTime(),
      loginEndsAt(signIn.createdAt, employerOf(access)),
    );
    if (endsAt <= Date.now()) throw loginEnded();

    // Spreading `from` here would make V8 build a new hidden class for every request.
    return {
      ip: from.ip,
      addressKey: from.addressKey,
      requestId: from.requestId,
      userId: person.id,
      username: person.username,
      terminalName: terminal?.name ?? null,
      access,
      requirement: null,
      scope: 'assigned',
      sessionId: session.id,
      loginEndsAt: Math.min(endsAt, idleAt),
      allJobs: person.jobs,
      hotelWasNamed: named !== null,
      workplaces,
      terminal,
      isByPin: signIn.method === 'pin',
      limits,
    };
  }

  private async hotelOfStaff(facts: FreshFacts, id: string | undefined): Promise<HotelFacts | null> {
    if (!isId(id)) return null;
    const hotelId = await this.hotels.hotelIdOfStaff(Number(id));
    return hotelId === null ? null : facts.hotel(hotelId);
  }
}
