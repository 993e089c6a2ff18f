import { type CanActivate, createParamDecorator, type ExecutionContext, Injectable } from '@nestjs/common';
import type { TerminalFacts } from '../../../access/actor.js';
import { HotelLookup } from '../../../access/cross-hotel/hotel-lookup.js';
import { hashToken } from '../../../infra/crypto/data-keys.js';
import { type ApiError, unauthenticated } from '../../../infra/http/api-error.js';
import { requestOf } from '../../../infra/http/params.js';
import { terminalSecretOf } from './terminal-secret.js';

declare module 'fastify' {
  interface FastifyRequest {
    terminal?: TerminalFacts;
  }
}

export const CallingTerminal = createParamDecorator(
  (_: unknown, context: ExecutionContext) => requestOf(context).terminal,
);

export function notATerminal(): ApiError {
  return unauthenticated('This device is not an enrolled terminal. An admin can enrol it.', 'invalid_terminal');
}

@Injectable()
export class TerminalGuard implements CanActivate {
  constructor(private readonly hotels: HotelLookup) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = requestOf(context);
    const secret = terminalSecretOf(request);
    if (!secret) throw notATerminal();
    const terminal = await this.hotels.terminal(hashToken(secret));
    if (!terminal) throw notATerminal();
    request.terminal = terminal;
    return true;
  }
}
