import { Body, Controller, Get, Post, Query, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { OwnTransactions, Public } from '../../../access/routes/route-policy.js';
import { Returns } from '../../../infra/http/responses.js';
import { SignedIn } from '../../sessions/sessions.dto.js';
import { deliverSignIn } from '../pin/terminal-secret.js';
import { SsoLoginService } from './sso-login.service.js';
import { SsoFinish, SsoOptions, SsoOptionsQuery } from './sso.dto.js';

@ApiTags('Single sign-on')
@Controller('auth/sso')
@Public()
@OwnTransactions()
export class SsoLoginController {
  constructor(private readonly logins: SsoLoginService) {}

  @Get()
  @Returns("Find the connections of a hotel or of an address's domain", SsoOptions)
  options(@Req() request: FastifyRequest, @Query() query: SsoOptionsQuery): Promise<SsoOptions> {
    return this.logins.options(request, query);
  }

  @Post('finish')
  @Returns('Sign in, with the cookie that the callback set', SignedIn)
  async finish(@Body() body: SsoFinish, @Res({ passthrough: true }) reply: FastifyReply): Promise<SignedIn> {
    return deliverSignIn(reply, await this.logins.finish(reply.request, body));
  }
}
