import { Body, Controller, Delete, Get, Patch, Post, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Caller, type HotelActor } from '../../../access/actor.js';
import { RequirePermissions } from '../../../access/routes/route-policy.js';
import { IfMatch, type Precondition, Tagged } from '../../../infra/http/entity-tag.js';
import { Paged, type Page, type Paging } from '../../../infra/http/paging.js';
import { IdParam } from '../../../infra/http/params.js';
import { Creates, Deletes, Returns, ReturnsPage } from '../../../infra/http/responses.js';
import { usesCookies } from '../../tokens/token-transport.js';
import { deliverSecret } from './terminal-secret.js';
import { EnrolledTerminal, NewTerminal, TERMINAL_VERSION, TerminalRecord, TerminalUpdate } from './terminals.dto.js';
import { TerminalsService } from './terminals.service.js';

@ApiTags('Terminals')
@Controller('hotels/:hotel/terminals')
@RequirePermissions('hotel.update')
export class TerminalsController {
  constructor(private readonly terminals: TerminalsService) {}

  @Get()
  @ReturnsPage("List the hotel's shared terminals", TerminalRecord)
  list(@Paged() paging: Paging): Promise<Page<TerminalRecord>> {
    return this.terminals.list(paging);
  }

  @Get(':id')
  @Tagged(TERMINAL_VERSION)
  @Returns('Read a terminal', TerminalRecord)
  read(@IdParam() id: number): Promise<TerminalRecord> {
    return this.terminals.read(id);
  }

  @Post()
  @Creates('Enrol a device as a shared terminal', EnrolledTerminal)
  async enrol(
    @Caller() actor: HotelActor,
    @Body() body: NewTerminal,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<EnrolledTerminal> {
    const isThisBrowser = usesCookies(reply.request) && body.this_browser !== false;
    const terminal = await this.terminals.enrol(actor, body, isThisBrowser);
    return isThisBrowser ? deliverSecret(reply, terminal) : terminal;
  }

  @Patch(':id')
  @Tagged(TERMINAL_VERSION)
  @Returns('Rename a terminal, or change its idle time', TerminalRecord)
  update(
    @Caller() actor: HotelActor,
    @IdParam() id: number,
    @Body() body: TerminalUpdate,
    @IfMatch(TERMINAL_VERSION) precondition: Precondition<TerminalRecord>,
  ): Promise<TerminalRecord> {
    return this.terminals.update(actor, id, body, precondition);
  }

  @Delete(':id')
  @Deletes('Revoke a terminal, and sign out whoever is using it')
  revoke(@Caller() actor: HotelActor, @IdParam() id: number): Promise<void> {
    return this.terminals.revoke(actor, id);
  }
}
