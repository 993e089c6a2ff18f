import { Body, Controller, Get, Post, Res, UseGuards } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import type { TerminalFacts } from '../../../access/actor.js';
import { OwnCredential } from '../../../access/routes/route-policy.js';
import { Returns } from '../../../infra/http/responses.js';
import { SignedIn } from '../../sessions/sessions.dto.js';
import { PinLoginService } from './pin-login.service.js';
import { LockScreen, PinCredentials } from './pins.dto.js';
import { deliverSignIn } from './terminal-secret.js';
import { CallingTerminal, TerminalGuard } from './terminal.guard.js';

@ApiTags('Terminals')
@Controller('auth')
@OwnCredential("a terminal's secret")
@UseGuards(TerminalGuard)
export class PinLoginController {
  constructor(private readonly logins: PinLoginService) {}

  @Get('terminal')
  @Returns('Which terminal this is, and who can switch in', LockScreen)
  lockScreen(@CallingTerminal() terminal: TerminalFacts): Promise<LockScreen> {
    return this.logins.lockScreen(terminal);
  }

  @Post('pin')
  @Returns('Switch in with a PIN, which signs out whoever was using the terminal', SignedIn)
  async switchIn(
    @CallingTerminal() terminal: TerminalFacts,
    @Body() body: PinCredentials,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SignedIn> {
    return deliverSignIn(reply, await this.logins.switchIn(reply.request, terminal, body));
  }
}
