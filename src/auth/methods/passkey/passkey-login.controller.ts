import { Body, Controller, Post, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { OwnTransactions, Public } from '../../../access/routes/route-policy.js';
import { Returns } from '../../../infra/http/responses.js';
import { SignedIn } from '../../sessions/sessions.dto.js';
import { deliverSignIn } from '../pin/terminal-secret.js';
import { PasskeyLoginService } from './passkey-login.service.js';
import { PasskeyCredentials, PasskeyOptions } from './passkeys.dto.js';

@ApiTags('Passkeys')
@Controller('auth/passkey')
@Public()
@OwnTransactions()
export class PasskeyLoginController {
  constructor(private readonly logins: PasskeyLoginService) {}

  @Post('options')
  @Returns('Start signing in with a passkey', PasskeyOptions)
  options(@Req() request: FastifyRequest): Promise<PasskeyOptions> {
    return this.logins.options(request);
  }

  @Post()
  @Returns('Sign in with a passkey', SignedIn)
  async login(@Body() body: PasskeyCredentials, @Res({ passthrough: true }) reply: FastifyReply): Promise<SignedIn> {
    return deliverSignIn(reply, await this.logins.login(reply.request, body));
  }
}
