import { Injectable } from '@nestjs/common';
import { PassportStrategy } from '@nestjs/passport';
import { Strategy, type StrategyOptionsWithoutRequest } from 'passport-jwt';
import { TOKEN_RULES, TokenIssuer, type Claims } from './token-issuer.js';
import { tokenOf } from './token-transport.js';

@Injectable()
export class JwtStrategy extends PassportStrategy(Strategy) {
  constructor({ key }: TokenIssuer) {
    const { algorithm, issuer, audience } = TOKEN_RULES;
    // passport-jwt hands the key to jsonwebtoken untouched; only its typings lack KeyObject.
    const secretOrKey = key as unknown as Buffer;
    super({
      jwtFromRequest: tokenOf,
      secretOrKey,
      algorithms: [algorithm],
      issuer,
      audience,
    } satisfies StrategyOptionsWithoutRequest);
  }

  validate({ sub, sid, gen, exp }: Record<string, unknown>): Claims | false {
    const claims = {
      userId: Number(sub),
      sessionId: Number(sid),
      generation: Number(gen),
      expiresAt: Number(exp) * 1000,
    };
    return Object.values(claims).every(Number.isSafeInteger) && claims;
  }
}
