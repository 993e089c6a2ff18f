import { Body, Controller, Get, Post, Res, UseGuards } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import type { TerminalFacts } from '../../access/actor.js';
import { OwnCredential } from '../../access/route-policy.js';
import { SignedIn } from '../../auth/auth.dto.js';
import { deliver } from '../../auth/tokens/token-transport.js';
import { Returns } from '../../http/responses.js';
import { LockScreen, PinCredentials } from './pins.dto.js';
import { SwitchService } from './switch.service.js';
import { renewTerminalCookie } from './terminal-secret.js';
import { CallingTerminal, TerminalGuard } from './terminal.guard.js';

@ApiTags('Terminals')
@Controller('auth')
@OwnCredential("a terminal's secret")
@UseGuards(TerminalGuard)
export class SwitchController {
  constructor(private readonly switches: SwitchService) {}

  @Get('terminal')
  @Returns('Which terminal this is, and who can switch in', LockScreen)
  lockScreen(@CallingTerminal() terminal: TerminalFacts): Promise<LockScreen> {
    return this.switches.lockScreen(terminal);
  }

  @Post('pin')
  @Returns('Switch in with a PIN, and end the login before', SignedIn)
  async switchIn(
    @CallingTerminal() terminal: TerminalFacts,
    @Body() body: PinCredentials,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SignedIn> {
    const login = await this.switches.switchIn(reply.request, terminal, body);
    renewTerminalCookie(reply);
    return deliver(reply, login);
  }
}
