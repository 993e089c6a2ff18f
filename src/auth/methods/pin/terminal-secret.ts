// A terminal's secret travels in the body, as a bearer token or, for the dashboard, in a cookie.
import type { FastifyReply, FastifyRequest } from 'fastify';
import { randomToken } from '../../../infra/crypto/data-keys.js';
import type { SignedIn } from '../../sessions/sessions.dto.js';
import { bearerToken, deliver, readCookie, writeCookie } from '../../tokens/token-transport.js';
import type { EnrolledTerminal } from './terminals.dto.js';

const COOKIE = 'keyrack_terminal';
/** The longest that browsers keep a cookie. */
const COOKIE_LIFETIME_MS = 400 * 24 * 3_600_000;

export function newTerminalSecret(): string {
  return `krt_${randomToken()}`;
}

export function terminalCookie(request: FastifyRequest): string | null {
  return readCookie(request, COOKIE);
}

export function terminalSecretOf(request: FastifyRequest): string | null {
  const inBody = (request.body as { terminal_token?: unknown } | null | undefined)?.terminal_token;
  return typeof inBody === 'string' ? inBody : (bearerToken(request) ?? terminalCookie(request));
}

function keepInCookie(reply: FastifyReply, secret: string): void {
  writeCookie(reply, COOKIE, secret, new Date(Date.now() + COOKIE_LIFETIME_MS));
}

/** Moves the secret from the response's body into the cookie. */
export function deliverSecret(reply: FastifyReply, terminal: EnrolledTerminal): EnrolledTerminal {
  if (terminal.terminal_token === null) return terminal;
  keepInCookie(reply, terminal.terminal_token);
  return { ...terminal, terminal_token: null };
}

/** Delivers a new login's token. At a terminal it renews that cookie too, so that one in daily use never runs out. */
export function deliverSignIn(reply: FastifyReply, login: SignedIn): SignedIn {
  const secret = login.at_terminal && terminalCookie(reply.request);
  if (secret) keepInCookie(reply, secret);
  return deliver(reply, login);
}
