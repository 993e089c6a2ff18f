import { Body, Controller, Post, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Caller, type Actor } from '../access/actor.js';
import {
  Authenticated,
  IgnoresHotel,
  OpenAtTerminals,
  OpenBeforeEnrolment,
  OwnTransactions,
  Public,
} from '../access/route-policy.js';
import { Done, Returns } from '../http/responses.js';
import { Credentials, PasswordUpdate, SignedIn } from './auth.dto.js';
import { LoginService } from './login.service.js';
import { presentMe } from './profile/present-me.js';
import { ProfileService } from './profile/profile.service.js';
import { SessionsService } from './sessions/sessions.service.js';
import type { Claims } from './tokens/token-issuer.js';
import { clearSessionCookie, deliver } from './tokens/token-transport.js';
import { TokenClaims } from './tokens/token-verifier.js';

@ApiTags('Auth')
@Controller()
@OwnTransactions()
export class AuthController {
  constructor(
    private readonly logins: LoginService,
    private readonly sessions: SessionsService,
    private readonly profile: ProfileService,
  ) {}

  // The second path is where a HotelMate-style frontend looks.
  @Post(['auth/login', 'staff/login'])
  @Public()
  @Returns('Sign in', SignedIn)
  async login(@Body() body: Credentials, @Res({ passthrough: true }) reply: FastifyReply): Promise<SignedIn> {
    return deliver(reply, await this.logins.login(reply.request, body));
  }

  @Post('auth/refresh')
  @Authenticated()
  @OpenAtTerminals()
  @Returns('Swap my token for a new one; the old one lives 30 more seconds', SignedIn)
  async refresh(
    @Caller() actor: Actor,
    @TokenClaims() claims: Claims,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SignedIn> {
    return deliver(reply, {
      ...(await this.sessions.rotate(actor, claims)),
      ...presentMe(actor),
    });
  }

  @Post('auth/logout')
  @Authenticated()
  @IgnoresHotel()
  @OpenAtTerminals()
  @OpenBeforeEnrolment()
  @Returns('End this login', Done)
  async logout(
    @Caller() actor: Actor,
    @TokenClaims() claims: Claims,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Done> {
    await this.sessions.endOwn(actor, claims.sessionId);
    clearSessionCookie(reply);
    return { detail: 'You are signed out.' };
  }

  @Post('auth/password')
  @Authenticated()
  @IgnoresHotel()
  @OpenBeforeEnrolment()
  @Returns('Change my password, and end my other logins', Done)
  changePassword(@Caller() actor: Actor, @Body() body: PasswordUpdate): Promise<Done> {
    return this.profile.changePassword(actor, body);
  }
}
