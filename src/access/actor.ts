import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { readAddress } from '../infra/http/client-address.js';
import { requestOf } from '../infra/http/params.js';
import type { Catalog } from './catalog/catalog.js';
import type { Scope } from './catalog/permit.js';
import type { Requirement } from './decide.js';
import { type HotelFacts, type Job, NOBODY } from './facts/facts.js';
import { type Access, type HotelAccess, resolveAccess } from './resolve-access.js';
import { type LoginLimits, NO_LIMITS } from './rules/login-limits.js';

/** Who did something and from where, as the audit trail records it. */
export interface Origin {
  userId: number | null;
  username: string;
  ip: string | null;
  /** What attempts are counted by: see `readAddress`. */
  addressKey: string;
  requestId: string | null;
  terminalName: string | null;
}

/** For what the server does of its own accord. */
export const KEYRACK: Origin = {
  userId: null,
  username: 'Keyrack',
  ip: null,
  addressKey: '',
  requestId: null,
  terminalName: null,
};

/** A shared device, at which every login locks when idle. */
export interface TerminalFacts {
  id: number;
  hotelId: number;
  name: string;
  idleSeconds: number;
  /** Given with a login: when that locks, if nobody uses it. */
  locksAt?: number;
}

/** A person as one login sees them. `access` and `workplaces` are already within its limits. */
export interface Viewer {
  access: Access;
  /** The hotels where they have an active profile. */
  workplaces: HotelFacts[];
  limits: LoginLimits;
  /** Set for any login at a terminal. */
  terminal?: TerminalFacts;
  isByPin?: boolean;
}

/** The caller of a service. */
export interface Actor extends Origin, Viewer {
  /** What the route asked of them, to be asked again under a lock. Null if it asked only for a login. */
  requirement: Requirement | null;
  /** The scope at which they met it. */
  scope: Scope;
  sessionId: number | null;
  /** When their login ends, unless it is refreshed or, under an idle limit, used. */
  loginEndsAt: number;
  /** Those that the login does not reach too, since their hotels' rules for signing in still bind it. */
  allJobs: readonly Job[];
  /** False where the hotel is only the one chosen at login, or their default. */
  hotelWasNamed: boolean;
}

/** The caller of a route under `/hotels/:hotel` or `/staff/:id`. */
export interface HotelActor extends Actor {
  access: HotelAccess;
}

declare module 'fastify' {
  interface FastifyRequest {
    /** Set once the caller is known, even if they are then refused. */
    actor?: Actor;
  }
}

export const Caller = createParamDecorator((_: unknown, context: ExecutionContext) => requestOf(context).actor);

export function anonymousOrigin(request: FastifyRequest): Origin {
  const { ip, key } = readAddress(request.ip);
  return { userId: null, username: 'anonymous', ip, addressKey: key, requestId: request.id, terminalName: null };
}

/** Only the origin, of what may be a whole actor. */
export function originOf({ userId, username, ip, addressKey, requestId, terminalName }: Origin): Origin {
  return { userId, username, ip, addressKey, requestId, terminalName };
}

/** For public routes, which have no actor. */
export const From = createParamDecorator((_: unknown, context: ExecutionContext) =>
  anonymousOrigin(requestOf(context)),
);

/** Whoever runs the `keyrack` command holds the database's credentials, and so acts as a superuser. */
export function commandLineActor<Hotel extends HotelFacts | null>(
  catalog: Catalog,
  hotel: Hotel,
): Actor & { access: { hotel: Hotel } } {
  const person = { ...NOBODY, username: 'command line', isActive: true, isSuperuser: true };
  return {
    userId: null,
    username: person.username,
    ip: null,
    addressKey: '',
    requestId: null,
    terminalName: null,
    access: resolveAccess(catalog, person, hotel, Date.now()),
    requirement: null,
    scope: 'all',
    sessionId: null,
    loginEndsAt: Infinity,
    allJobs: [],
    hotelWasNamed: true,
    workplaces: [],
    limits: NO_LIMITS,
  };
}
