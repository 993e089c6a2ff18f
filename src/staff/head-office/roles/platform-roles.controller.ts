import { Body, Controller, Delete, Get, Param, Patch, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type Actor, Caller } from '../../../access/actor.js';
import { IgnoresHotel, OwnTransactions, RequirePlatform } from '../../../access/routes/route-policy.js';
import { MANAGE_USERS } from '../../../access/rules/head-office.js';
import { IfMatch, type Precondition, Tagged } from '../../../infra/http/entity-tag.js';
import { type Page, Paged, type Paging } from '../../../infra/http/paging.js';
import { Creates, Deletes, Returns, ReturnsPage } from '../../../infra/http/responses.js';
import {
  NewPlatformRole,
  PLATFORM_ROLE_VERSION,
  PlatformRoleRecord,
  PlatformRoleUpdate,
} from './platform-roles.dto.js';
import { PlatformRolesService } from './platform-roles.service.js';

@ApiTags('Head office')
@Controller('platform/roles')
@RequirePlatform(MANAGE_USERS)
@IgnoresHotel()
@OwnTransactions()
export class PlatformRolesController {
  constructor(private readonly roles: PlatformRolesService) {}

  @Get()
  @ReturnsPage('List the platform roles', PlatformRoleRecord)
  async list(@Caller() actor: Actor, @Paged() paging: Paging): Promise<Page<PlatformRoleRecord>> {
    return paging.slice(await this.roles.list(actor));
  }

  @Get(':slug')
  @Tagged(PLATFORM_ROLE_VERSION)
  @Returns('Read a platform role', PlatformRoleRecord)
  read(@Caller() actor: Actor, @Param('slug') slug: string): Promise<PlatformRoleRecord> {
    return this.roles.read(actor, slug);
  }

  @Post()
  @Creates('Define a platform role', PlatformRoleRecord)
  create(@Caller() actor: Actor, @Body() body: NewPlatformRole): Promise<PlatformRoleRecord> {
    return this.roles.create(actor, body);
  }

  @Patch(':slug')
  @Tagged(PLATFORM_ROLE_VERSION)
  @Returns('Edit a platform role, and with it everyone who holds it', PlatformRoleRecord)
  update(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Body() body: PlatformRoleUpdate,
    @IfMatch(PLATFORM_ROLE_VERSION) precondition: Precondition<PlatformRoleRecord>,
  ): Promise<PlatformRoleRecord> {
    return this.roles.update(actor, slug, body, precondition);
  }

  @Delete(':slug')
  @Deletes('Delete a platform role that nobody holds')
  delete(@Caller() actor: Actor, @Param('slug') slug: string): Promise<void> {
    return this.roles.delete(actor, slug);
  }
}
