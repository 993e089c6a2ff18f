import { Body, Controller, Get, Patch, Post, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Caller, type HotelActor } from '../../access/actor.js';
import { FactsReader } from '../../access/facts/facts-reader.js';
import { HotelFrom, OrPermission, OwnTransactions, RequirePermissions } from '../../access/routes/route-policy.js';
import { IfMatch, type Precondition } from '../../infra/http/entity-tag.js';
import { DryRun, IdParam } from '../../infra/http/params.js';
import { Returns } from '../../infra/http/responses.js';
import { accessOptions } from './access-options.js';
import { BulkService } from './bulk.service.js';
import { AccessOptions, AccessUpdate, BulkResult, BulkUpdate, StaffAccess, StaffAccessChange } from './editor.dto.js';
import { ACCESS_VERSION, EditorService, type StoredAccess, type WithTag } from './editor.service.js';

function withEtag<T>(reply: FastifyReply, { body, etag }: WithTag<T>): T {
  void reply.header('etag', etag);
  return body;
}

@ApiTags('Access')
@Controller()
@RequirePermissions('permission.manage')
export class EditorController {
  constructor(
    private readonly editor: EditorService,
    private readonly bulk: BulkService,
    private readonly facts: FactsReader,
  ) {}

  @Get('staff/:id/permissions')
  @HotelFrom('staff')
  @Returns("Read a staff member's access, with an ETag", StaffAccess)
  async read(
    @Caller() actor: HotelActor,
    @IdParam() id: number,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<StaffAccess> {
    return withEtag(reply, await this.editor.read(actor, id));
  }

  @Patch('staff/:id/permissions')
  @HotelFrom('staff')
  @Returns("Change a staff member's navs, level and roles", StaffAccessChange)
  async update(
    @Caller() actor: HotelActor,
    @IdParam() id: number,
    @Body() body: AccessUpdate,
    @DryRun() dryRun: boolean,
    @IfMatch(ACCESS_VERSION) precondition: Precondition<StoredAccess>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<StaffAccessChange> {
    return withEtag(reply, await this.editor.update(actor, id, body, dryRun, precondition));
  }

  @Get('staff/:id/permissions/options')
  @HotelFrom('staff')
  @Returns('List what I may give to, or take from, this staff member', AccessOptions)
  async options(@Caller() actor: HotelActor, @IdParam() id: number): Promise<AccessOptions> {
    return accessOptions(actor.access, await this.facts.employee(id));
  }

  @Get('hotels/:hotel/staff/options')
  @OrPermission('staff.create')
  @OrPermission('registration.manage')
  @OwnTransactions()
  @Returns('List what I may give to a new staff member', AccessOptions)
  hiringOptions(@Caller() actor: HotelActor): AccessOptions {
    return accessOptions(actor.access, null);
  }

  @Post('hotels/:hotel/staff/bulk')
  @Returns('Add or remove navs and roles for many people, all or nothing', BulkResult)
  updateMany(@Caller() actor: HotelActor, @Body() body: BulkUpdate, @DryRun() dryRun: boolean): Promise<BulkResult> {
    return this.bulk.update(actor, body, dryRun);
  }
}
