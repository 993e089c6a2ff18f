import { Body, Controller, Post, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { type Actor, Caller } from '../../../access/actor.js';
import {
  Authenticated,
  IgnoresHotel,
  OpenBeforeEnrolment,
  OpenBeforePasswordChange,
  OwnTransactions,
  Public,
} from '../../../access/routes/route-policy.js';
import { Done, Returns } from '../../../infra/http/responses.js';
import { SignedIn } from '../../sessions/sessions.dto.js';
import { deliverSignIn } from '../pin/terminal-secret.js';
import { PasswordChangeService } from './password-change.service.js';
import { PasswordLoginService } from './password-login.service.js';
import { Credentials, PasswordUpdate } from './password.dto.js';

@ApiTags('Auth')
@Controller()
@OwnTransactions()
export class PasswordController {
  constructor(
    private readonly logins: PasswordLoginService,
    private readonly changes: PasswordChangeService,
  ) {}

  // The second path is where a HotelMate-style frontend looks.
  @Post(['auth/login', 'staff/login'])
  @Public()
  @Returns('Sign in', SignedIn)
  async login(@Body() body: Credentials, @Res({ passthrough: true }) reply: FastifyReply): Promise<SignedIn> {
    return deliverSignIn(reply, await this.logins.login(reply.request, body));
  }

  @Post('auth/password')
  @Authenticated()
  @IgnoresHotel()
  @OpenBeforeEnrolment()
  @OpenBeforePasswordChange()
  @Returns('Change my password, and end my other logins', Done)
  changePassword(@Caller() actor: Actor, @Body() body: PasswordUpdate): Promise<Done> {
    return this.changes.change(actor, body);
  }
}
