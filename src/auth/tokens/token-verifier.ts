import { createParamDecorator, Injectable, type ExecutionContext } from '@nestjs/common';
import { AuthGuard } from '@nestjs/passport';
import type { FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import { Config } from '../../infra/config/config.js';
import { unauthenticated } from '../../infra/http/api-error.js';
import { requestOf } from '../../infra/http/params.js';
import { intern } from '../../infra/text/intern.js';
import type { Claims } from './token-issuer.js';
import { tokenOf } from './token-transport.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** Passport's name for what the strategy returned. */
    user?: Claims;
  }
}

export const TokenClaims = createParamDecorator((_: unknown, context: ExecutionContext) => requestOf(context).user);

/** Checks a token's signature and age. Whether its login still lives is checked on every request, elsewhere. */
@Injectable()
export class TokenVerifier extends AuthGuard('jwt') {
  /** A signature that held once holds until the token expires. */
  private readonly verified: LRUCache<string, Claims>;

  constructor(config: Config) {
    super();
    this.verified = new LRUCache({ max: config.cachedPeople });
  }

  /** Of a token that has been verified before. It spares most requests a wait. */
  knownClaimsOf(request: FastifyRequest): Claims | undefined {
    const known = this.verified.get(tokenOf(request) ?? '');
    return known && known.expiresAt > Date.now() ? (request.user = known) : undefined;
  }

  async verify(context: ExecutionContext): Promise<Claims> {
    const request = requestOf(context);
    const token = tokenOf(request);
    if (token === null) throw unauthenticated('Sign in, and send the token as "Authorization: Bearer <token>".');
    await this.canActivate(context);
    const claims = request.user as Claims;
    // As it came, the token would keep its whole header in memory, with every other cookie.
    this.verified.set(intern(token), claims);
    return claims;
  }

  override handleRequest<T>(error: unknown, claims: T | false): T {
    if (error || !claims) throw unauthenticated('This token is not valid, or has expired. Sign in again.');
    return claims;
  }
}
